// Package testdesk owns a private desktop for the end-to-end tests and the
// benchmark: an X server, a home folder, and whichever services are asked for.
package testdesk

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Timeout is the time-out of every wait.
const Timeout = 20 * time.Second

// Options describes a desktop.
type Options struct {
	Size  image.Point
	Depth int // 24 if zero
	// Without names an X extension to turn off.
	Without string
	// ServerFlags are added to the X server's.
	ServerFlags []string
}

// Desk is a running desktop.
type Desk struct {
	Options
	Home    string
	Display string
	// Env is the whole environment of the desktop's programs.
	Env []string

	Conn *xgb.Conn
	Root xproto.Window

	Server    *Process
	processes []*Process
	pipes     []*os.File
	events    events
	// On a desktop of another user, runAs starts programs as that user, and chownHome makes the home folder theirs.
	runAs     *syscall.SysProcAttr
	chownHome func() error
}

// Process is a program on the desktop.
type Process struct {
	*exec.Cmd
	// Ended is closed when it has exited.
	Ended chan struct{}
}

// Start brings up an X server with nothing on it.
func Start(opts Options) (*Desk, error) {
	d, err := newDesk(opts)
	if err != nil {
		return nil, err
	}
	if err := d.startServer(); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func newDesk(opts Options) (*Desk, error) {
	xgb.Logger.SetOutput(io.Discard)
	opts.Depth = cmp.Or(opts.Depth, 24)
	home, err := os.MkdirTemp("", "desk")
	if err != nil {
		return nil, err
	}
	d := &Desk{Options: opts, Home: home}
	d.Env = []string{
		"HOME=" + home,
		"XDG_RUNTIME_DIR=" + d.Path("run"),
		"TMPDIR=" + d.Path("run"),
		"LANG=C",
		"DBUS_SYSTEM_BUS_ADDRESS=disabled:",
		"PATH=" + d.Path("bin") + ":" + os.Getenv("PATH"),
	}
	if err = errors.Join(os.Mkdir(d.Path("run"), 0o700), os.Mkdir(d.Path("bin"), 0o700)); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

func (d *Desk) startServer() error {
	geometry := fmt.Sprintf("%dx%dx%d", d.Size.X, d.Size.Y, d.Depth)
	args := []string{"-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0", geometry}
	if d.Without != "" {
		args = append(args, "-extension", d.Without)
	}
	server, number, err := d.launchAndRead("Xvfb", append(args, d.ServerFlags...)...)
	if err != nil {
		return err
	}
	d.Server = server
	d.Display = ":" + number
	d.Env = append(d.Env, "DISPLAY="+d.Display)
	d.Conn, err = xgb.NewConnDisplay(d.Display)
	if err != nil {
		return err
	}
	d.Root = xproto.Setup(d.Conn).DefaultScreen(d.Conn).Root
	// Only its number is needed; shape.Init would also write to tables that other connections read.
	extension, err := xproto.QueryExtension(d.Conn, 5, "SHAPE").Reply()
	if err != nil {
		return err
	}
	d.Conn.Extensions["SHAPE"] = extension.MajorOpcode
	go d.events.collect(d.Conn) // ends when Close closes the connection
	return nil
}

// Path returns a path inside the home folder.
func (d *Desk) Path(parts ...string) string {
	return filepath.Join(append([]string{d.Home}, parts...)...)
}

// WriteFile puts an executable file into the home folder.
func (d *Desk) WriteFile(name, content string) error {
	if err := os.MkdirAll(filepath.Dir(d.Path(name)), 0o700); err != nil {
		return err
	}
	// A child that another test starts meanwhile would inherit the open file, and running that would fail as "busy".
	syscall.ForkLock.RLock()
	err := os.WriteFile(d.Path(name), []byte(content), 0o700)
	syscall.ForkLock.RUnlock()
	if err != nil || d.chownHome == nil {
		return err
	}
	return d.chownHome()
}

// SkipWelcome keeps Snapfall from opening its first-start window.
func (d *Desk) SkipWelcome() error {
	return d.WriteFile(".local/state/snapfall/memory.json", `{"version": 1, "welcomed": true, "set_up": true}`)
}

// Command prepares a program to run on the desktop.
func (d *Desk) Command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Env = slices.Clone(d.Env)
	cmd.Dir = d.Home
	cmd.SysProcAttr = d.runAs
	return cmd
}

// Run runs a program to its end.
func (d *Desk) Run(program string, args ...string) error {
	if out, err := d.Command(program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s %s: %w: %s", program, strings.Join(args, " "), err, out)
	}
	return nil
}

// Launch starts a program, which Close will end.
func (d *Desk) Launch(cmd *exec.Cmd) (*Process, error) {
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p := &Process{Cmd: cmd, Ended: make(chan struct{})}
	go func() {
		_ = cmd.Wait() // the status is in ProcessState
		close(p.Ended)
	}()
	d.processes = append(d.processes, p)
	return p, nil
}

// launchAndRead starts a server that prints its address once it is ready.
func (d *Desk) launchAndRead(program string, args ...string) (*Process, string, error) {
	out, in, err := os.Pipe()
	if err != nil {
		return nil, "", err
	}
	d.pipes = append(d.pipes, out) // kept open, or a later line would end the server
	cmd := d.Command(program, args...)
	cmd.Stdout = in
	p, err := d.Launch(cmd)
	if err = errors.Join(err, in.Close(), out.SetReadDeadline(time.Now().Add(Timeout))); err != nil {
		return nil, "", err
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return nil, "", fmt.Errorf("%s did not start: %w", program, err)
	}
	return p, strings.TrimSpace(line), nil
}

// Stop ends a process, by force if it must.
func (p *Process) Stop() {
	resume(p.Process)
	_ = p.Process.Signal(syscall.SIGTERM)
	select {
	case <-p.Ended:
	case <-time.After(5 * time.Second):
		_ = p.Process.Kill()
		<-p.Ended
	}
}

// Close ends all that was launched, and removes the home folder.
func (d *Desk) Close() {
	if d.Conn != nil {
		d.Conn.Close()
	}
	for _, p := range slices.Backward(d.processes) {
		p.Stop()
	}
	for _, pipe := range d.pipes {
		_ = pipe.Close()
	}
	_ = os.RemoveAll(d.Home)
}

// Await polls until done reports true.
func Await(what string, done func() bool) error {
	for limit := time.Now().Add(Timeout); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(limit) {
			return fmt.Errorf("waited %v for %s", Timeout, what)
		}
	}
	return nil
}

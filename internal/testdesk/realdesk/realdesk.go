// Package realdesk runs real desktops for the end-to-end tests. Each lives in a Debian root that
// scripts/desktop-roots makes, without a network, with Snapfall installed from its .deb, and shows
// itself on a private X server from which the tests read pixels and to which they send input.
package realdesk

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"snapfall/internal/testdesk"
)

//go:embed box
var scripts embed.FS

// Timeout is how long a desktop may take for anything, on a machine that is busy.
const Timeout = 90 * time.Second

// Desktop is a desktop that can be started.
type Desktop struct {
	// Session names a start_ function of box/session.sh.
	Session string
	// Layer names a list in the folder packages.
	Layer string
}

// Box is a machine with one user, whose home folder lasts from one login to the next.
type Box struct {
	// Desk is the X server. Its programs, such as xdotool, run outside the box.
	*testdesk.Desk
	desktop Desktop
	uid     int

	// login is nil while the user is logged out. Closing its input ends it.
	login *testdesk.Process
	input io.Closer
}

// New prepares a box with a fresh home folder. deb is the path of Snapfall's package.
func New(desktop Desktop, size image.Point, deb string) (*Box, error) {
	if _, err := os.Stat(filepath.Join(roots(), desktop.Layer+".sum")); err != nil {
		return nil, fmt.Errorf("there is no root for %s (%w); run scripts/desktop-roots", desktop.Layer, err)
	}
	desk, err := testdesk.Start(testdesk.Options{Size: size})
	if err != nil {
		return nil, err
	}
	const userInPlaceOfRoot = 1500
	b := &Box{Desk: desk, desktop: desktop, uid: cmp.Or(os.Getuid(), userInPlaceOfRoot)}
	if err := b.writeFiles(deb); err != nil {
		desk.Close()
		return nil, err
	}
	return b, nil
}

func roots() string {
	return cmp.Or(os.Getenv("SNAPFALL_ROOTS"), "/var/cache/snapfall-desktops")
}

func (b *Box) writeFiles(deb string) error {
	content, err := os.ReadFile(deb)
	if err != nil {
		return err
	}
	return errors.Join(
		os.CopyFS(b.Home, scripts),
		os.WriteFile(b.Path("box", "snapfall.deb"), content, 0o644),
		os.Mkdir(b.UserPath(), 0o755),
	)
}

// UserPath returns where a file of the user's home folder lies outside the box.
func (b *Box) UserPath(parts ...string) string {
	return filepath.Join(b.Path("home"), filepath.Join(parts...))
}

// asRoot prepares a command that needs root's rights.
func asRoot(args ...string) *exec.Cmd {
	if os.Geteuid() != 0 {
		return exec.Command("sudo", args...)
	}
	return exec.Command(args[0], args[1:]...)
}

func (b *Box) cgroup() string { return "snapfall-" + filepath.Base(b.Home) }

// Login starts the desktop, and returns once that has run its autostart entries.
func (b *Box) Login() error {
	log, err := os.OpenFile(b.Path("session.log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		return err
	}
	defer log.Close()
	socket := "/tmp/.X11-unix/X" + strings.TrimPrefix(b.Display, ":")
	size := fmt.Sprintf("%dx%d", b.Size.X, b.Size.Y)
	cmd := asRoot("unshare", "--mount", "--pid", "--net", "--fork", "--kill-child", "bash", b.Path("box", "boot.sh"),
		roots(), b.desktop.Layer, b.desktop.Session, b.Home, socket, strconv.Itoa(b.uid), size, b.cgroup())
	cmd.Stdout = log
	cmd.Stderr = log
	b.input, err = cmd.StdinPipe()
	if err != nil {
		return err
	}
	b.login, err = b.Launch(cmd)
	if err != nil {
		return err
	}
	return b.awaitSession()
}

func (b *Box) awaitSession() error {
	deadline := time.After(Timeout)
	for b.Inside("true").Run() != nil {
		select {
		case <-b.login.Ended:
			return fmt.Errorf("the box for %s ended:\n%s", b.desktop.Session, b.SessionLog())
		case <-deadline:
			return fmt.Errorf("%s did not start in %v:\n%s", b.desktop.Session, Timeout, b.SessionLog())
		case <-time.After(250 * time.Millisecond):
		}
	}
	return nil
}

// SessionLog returns the end of what the desktop has printed.
func (b *Box) SessionLog() string { return logTail(b.Path("session.log")) }

// CompositorLog returns the end of what GNOME Shell, or KWin on Wayland, has printed.
func (b *Box) CompositorLog() string { return logTail(b.UserPath(".compositor.log")) }

func logTail(path string) string {
	const most = 4000
	log, _ := os.ReadFile(path)
	return string(log[max(0, len(log)-most):])
}

// initPID returns the box's first process, which is the last in a line of only children of the login.
// It is empty while nobody is logged in.
func (b *Box) initPID() string {
	if b.login == nil {
		return ""
	}
	pid := strconv.Itoa(b.login.Process.Pid)
	for {
		children, _ := os.ReadFile(fmt.Sprintf("/proc/%s/task/%s/children", pid, pid))
		pid, _, _ = strings.Cut(string(children), " ")
		status, err := os.ReadFile("/proc/" + pid + "/status")
		if pid == "" || err != nil || isFirstProcess(string(status)) {
			return pid
		}
	}
}

func isFirstProcess(status string) bool {
	for line := range strings.Lines(status) {
		if strings.HasPrefix(line, "NSpid:") {
			return strings.HasSuffix(line, "\t1\n")
		}
	}
	return false
}

// Inside prepares a command of the user's, with the environment that the desktop gives its programs.
func (b *Box) Inside(program string, args ...string) *exec.Cmd {
	uid := strconv.Itoa(b.uid)
	// The portal cannot look at a process outside the box's control groups.
	const enter = `echo 0 >/sys/fs/cgroup/init.scope/cgroup.procs &&
		exec nsenter --target 1 --cgroup setpriv --reuid "$0" --regid "$0" --clear-groups "$@"`
	const run = `. "/run/user/$UID/env" && cd && exec "$@"`
	return asRoot(append([]string{
		"nsenter", "--target", b.initPID(), "--mount", "--pid", "--net", "--root", "--wd",
		"env", "-i", "PATH=/usr/bin", "bash", "-c", enter, uid, "bash", "-c", run, "inside", program,
	}, args...)...)
}

// Logout ends the desktop and all that runs in it.
func (b *Box) Logout() error {
	if b.login == nil {
		return nil
	}
	_ = b.input.Close() // it is closed already if the box has ended by itself
	select {
	case <-b.login.Ended:
	case <-time.After(Timeout):
		return errors.New("the desktop did not end")
	}
	b.login = nil
	return b.removeCgroup()
}

func (b *Box) removeCgroup() error {
	const remove = `mount -t cgroup2 cgroup2 "$0" && find "$0/$1" -depth -type d -delete`
	out, err := asRoot("unshare", "--mount", "bash", "-c", remove, b.Path("root"), b.cgroup()).CombinedOutput()
	if err != nil {
		return fmt.Errorf("cannot remove the box's control group: %w: %s", err, out)
	}
	return nil
}

// Close logs out, and removes the home folder.
func (b *Box) Close() error {
	err := b.Logout()
	b.Desk.Close()
	return err
}

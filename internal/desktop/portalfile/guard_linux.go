package portalfile

import (
	"errors"
	"io"
	"net"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// socketFD is the guard's descriptor of the connection. The program to run is the next one.
const socketFD = 3

// waitThenSweep runs the program only once its input ends, which saves loading that for each screenshot.
const waitThenSweep = `read -r line; exec /proc/self/fd/4 "$@"`

// Guard is the second process. Call one of its methods, once.
type Guard struct {
	cmd *exec.Cmd
	// input is also closed by the kernel if this process is killed.
	input io.Closer
}

// Start has a guard stand by for a connection to the bus. sender is the portal's unique name.
func Start(socket *net.UnixConn, sender string) (*Guard, error) {
	shared, err := duplicate(socket)
	if err != nil {
		return nil, err
	}
	defer shared.Close()
	program, err := os.Open("/proc/self/exe")
	if err != nil {
		return nil, err
	}
	defer program.Close()

	cmd := exec.Command("/bin/sh", "-c", waitThenSweep, "snapfall", SweepArgument, sender)
	cmd.ExtraFiles = []*os.File{shared, program}
	// Ctrl+C goes to all processes of the terminal's job.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	input, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return &Guard{cmd: cmd, input: input}, nil
}

// duplicate does not use socket.File, whose result would put both descriptors into blocking mode when passed on.
func duplicate(socket *net.UnixConn) (*os.File, error) {
	raw, err := socket.SyscallConn()
	if err != nil {
		return nil, err
	}
	var copied int
	var copyErr error
	err = raw.Control(func(fd uintptr) { copied, copyErr = unix.FcntlInt(fd, unix.F_DUPFD_CLOEXEC, 0) })
	if err := errors.Join(err, copyErr); err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), "bus"), nil
}

// Dismiss ends the guard, when no file is to come.
func (g *Guard) Dismiss() {
	_ = g.cmd.Process.Kill() // it may have ended already
	_ = g.cmd.Wait()
}

// HandOver leaves the answer to the guard. Close the connection first.
func (g *Guard) HandOver() {
	_ = g.input.Close()
	// This only reaps the process, which ends by itself within sweepTimeout and may outlive ours.
	go func() { _ = g.cmd.Wait() }()
}

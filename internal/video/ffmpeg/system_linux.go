package ffmpeg

import (
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

const (
	installProgram  = `install it with "sudo apt install ffmpeg", or as ffmpeg-free on Fedora and ffmpeg on Arch`
	installEncoders = `install a full build, such as Debian's package ffmpeg, or RPM Fusion's on Fedora`
)

func usualPlaces() []string { return nil }

func startTied(cmd *exec.Cmd) (release func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	return func() {}, cmd.Start()
}

// framePipe is a pair of sockets. Frames take half the processor time through those that they take through a pipe.
func framePipe() (read, write *os.File, err error) {
	ends, err := unix.Socketpair(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC, 0)
	if err != nil {
		return nil, nil, err
	}
	// It works without either: the first saves time, and the second allows for deadlines.
	_ = unix.SetsockoptInt(ends[1], unix.SOL_SOCKET, unix.SO_SNDBUF, 512<<10)
	_ = unix.SetNonblock(ends[1], true)
	return os.NewFile(uintptr(ends[0]), "frames"), os.NewFile(uintptr(ends[1]), "frames"), nil
}

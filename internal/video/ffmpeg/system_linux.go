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

// widen lets a pipe take a frame in a few steps instead of dozens. The system may refuse.
func widen(pipe *os.File) {
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) })
	}
}

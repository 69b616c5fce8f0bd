package ffmpeg

import (
	"os"
	"os/exec"
	"syscall"
)

const (
	installProgram  = `install it with "brew install ffmpeg"`
	installEncoders = `install a full build with "brew install ffmpeg"`
)

// usualPlaces are Homebrew's folders, which an app started from the Finder lacks in its PATH.
func usualPlaces() []string { return []string{"/opt/homebrew/bin/ffmpeg", "/usr/local/bin/ffmpeg"} }

// startTied relies on ffmpeg ending when its pipes close, since macOS cannot tie a child to its parent.
func startTied(cmd *exec.Cmd) (release func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return func() {}, cmd.Start()
}

func framePipe() (read, write *os.File, err error) { return os.Pipe() }

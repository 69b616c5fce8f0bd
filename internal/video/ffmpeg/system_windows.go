package ffmpeg

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

const (
	installProgram  = `install it with "winget install Gyan.FFmpeg"`
	installEncoders = `install a full build with "winget install Gyan.FFmpeg"`
)

// usualPlaces are where winget puts it. A process that was running before has an older PATH.
func usualPlaces() []string {
	winget := filepath.Join(os.Getenv("LOCALAPPDATA"), "Microsoft", "WinGet")
	if !filepath.IsAbs(winget) {
		return nil
	}
	unpacked, _ := filepath.Glob(filepath.Join(winget, "Packages", "Gyan.FFmpeg*", "*", "bin", "ffmpeg.exe"))
	return append(unpacked, filepath.Join(winget, "Links", "ffmpeg.exe"))
}

// startTied puts the program in a job, which Windows ends when we do. If that fails, it still ends with its pipes.
func startTied(cmd *exec.Cmd) (release func(), err error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.CREATE_NEW_PROCESS_GROUP}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	job, err := win32.NewJob()
	if err != nil {
		return func() {}, nil
	}
	_ = cmd.Process.WithHandle(func(process uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	return func() { _ = windows.CloseHandle(job) }, nil
}

func framePipe() (read, write *os.File, err error) { return os.Pipe() }

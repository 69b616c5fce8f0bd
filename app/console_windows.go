package app

import (
	"os"
	"slices"

	"golang.org/x/sys/windows"

	"snapfall/app/cli"
	"snapfall/internal/win32"
)

// joinConsole lets a command print to the terminal that it was typed in. A
// resident process that nobody waits for stays out, or it would end with that terminal.
func joinConsole() {
	if slices.Contains(os.Args, "--"+cli.BackgroundFlag) || len(os.Args) == 1 && kindOf(os.Stderr) == windows.FILE_TYPE_UNKNOWN {
		return
	}
	const parent = 1<<32 - 1
	if !win32.True(win32.AttachConsole, parent) {
		return
	}
	os.Stdin, os.Stdout, os.Stderr = orConsole(os.Stdin, "CONIN$"), orConsole(os.Stdout, "CONOUT$"), orConsole(os.Stderr, "CONOUT$")
}

func kindOf(stream *os.File) uint32 {
	kind, _ := windows.GetFileType(windows.Handle(stream.Fd())) // unknown if there is no such stream
	return kind
}

// orConsole keeps a stream that is redirected. One that leads to the console is
// opened anew, since Go decided at start-up that it was none, and would garble all but ASCII.
func orConsole(stream *os.File, device string) *os.File {
	var mode uint32
	if kindOf(stream) != windows.FILE_TYPE_UNKNOWN && windows.GetConsoleMode(windows.Handle(stream.Fd()), &mode) != nil {
		return stream
	}
	if console, err := os.OpenFile(device, os.O_RDWR, 0); err == nil {
		return console
	}
	return stream
}

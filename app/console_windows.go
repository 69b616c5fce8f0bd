package app

import (
	"io"
	"os"
	"slices"
	"syscall"
	"time"

	"snapfall/app/cli"
	"snapfall/app/flow"
	"snapfall/internal/system/win32"

	"golang.org/x/sys/windows"
)

// joinConsole lets a command print to the terminal that it was typed in. A
// background process that nobody waits for stays out, or it would end with that terminal.
func joinConsole(caught chan<- os.Signal) {
	if slices.Contains(os.Args, "--"+cli.BackgroundFlag) || doubleClicked() {
		return
	}
	const parent = 1<<32 - 1
	if !win32.True(win32.AttachConsole, parent) {
		return
	}
	os.Stdin = reopenIfConsole(os.Stdin, "CONIN$")
	os.Stdout = reopenIfConsole(os.Stdout, "CONOUT$")
	os.Stderr = reopenIfConsole(os.Stderr, "CONOUT$")
	// Attaching drops Go's own handler, without which Ctrl+C would cut a save short.
	win32.Call(win32.SetConsoleCtrlHandler, windows.NewCallback(func(event uint32) uintptr {
		if event == windows.CTRL_C_EVENT || event == windows.CTRL_BREAK_EVENT {
			caught <- os.Interrupt
		} else {
			caught <- syscall.SIGTERM
			time.Sleep(flow.Timeout) // the process is killed as soon as this returns
		}
		return 1
	}), 1)
}

func doubleClicked() bool {
	return len(os.Args) == 1 && fileType(os.Stderr) == windows.FILE_TYPE_UNKNOWN
}

// errorOutput is a dialog after a double click. A command gets none, since its script would wait for it.
func errorOutput(title string) io.Writer {
	if doubleClicked() {
		return messageBox{title}
	}
	return os.Stderr
}

type messageBox struct{ title string }

func (b messageBox) Write(text []byte) (int, error) {
	const style = windows.MB_ICONERROR | windows.MB_SETFOREGROUND
	_, err := windows.MessageBox(0, win32.Text(string(text)), win32.Text(b.title), style)
	return len(text), err
}

func fileType(stream *os.File) uint32 {
	kind, _ := windows.GetFileType(windows.Handle(stream.Fd())) // unknown if there is no such stream
	return kind
}

// reopenIfConsole keeps a stream that is redirected. One that leads to the console is
// opened anew, since Go decided at start-up that it was none, and would garble all but ASCII.
func reopenIfConsole(stream *os.File, device string) *os.File {
	var mode uint32
	isConsole := windows.GetConsoleMode(windows.Handle(stream.Fd()), &mode) == nil
	if fileType(stream) != windows.FILE_TYPE_UNKNOWN && !isConsole {
		return stream
	}
	if console, err := os.OpenFile(device, os.O_RDWR, 0); err == nil {
		return console
	}
	return stream
}

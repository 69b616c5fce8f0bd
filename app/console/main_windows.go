// Console is built as snapfall.com. Shells do not wait for snapfall.exe, which has no console of its
// own, but they prefer a .com of the same name. This one runs the .exe beside it, and passes on its status.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
)

func main() {
	status, err := run()
	if err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
	}
	os.Exit(status)
}

func run() (status int, err error) {
	self, err := os.Executable()
	if err != nil {
		return 1, err
	}
	program := strings.TrimSuffix(self, filepath.Ext(self)) + ".exe"
	if strings.EqualFold(program, self) {
		return 1, fmt.Errorf("%s would start itself; name it snapfall.com", self)
	}
	// The program gets Ctrl+C too, and decides when to end.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cmd := exec.Command(program, os.Args[1:]...)
	cmd.Stdin = os.Stdin
	cmd.Stdout = os.Stdout
	cmd.Stderr = os.Stderr
	err = cmd.Run()
	if cmd.ProcessState == nil { // it did not start
		return 1, fmt.Errorf("%w; keep snapfall.com and snapfall.exe in one folder", err)
	}
	return cmd.ProcessState.ExitCode(), nil
}

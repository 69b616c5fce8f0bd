//go:build unix

package app

import (
	"io"
	"os"
)

// joinConsole has nothing to do, since a process inherits its terminal.
func joinConsole(chan<- os.Signal) {}

func errorOutput(string) io.Writer { return os.Stderr }

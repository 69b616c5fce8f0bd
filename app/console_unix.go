//go:build unix

package app

import "os"

// joinConsole has nothing to do, since a process inherits its terminal.
func joinConsole(chan<- os.Signal) {}

// Package autostart starts a program when the user logs in. It keeps no state of its own and reads
// the desktop's, so it sees changes that were made with the desktop's tools.
package autostart

import "strings"

// Entry describes the program.
type Entry struct {
	// ID is the application's, which also names its icon.
	ID, Name string
	// Program is an absolute path.
	Program string
	// Flag, if there is one, is passed to it. It needs no quoting.
	Flag string
}

// withFlag completes a command line.
func (e Entry) withFlag(program string) string { return strings.TrimSpace(program + " " + e.Flag) }

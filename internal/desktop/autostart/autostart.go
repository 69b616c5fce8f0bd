// Package autostart owns starting a program when the user logs in. What the
// desktop has on record is the truth, so a change made with its own tools shows.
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

// Package autostart owns starting a program when the user logs in. What the
// desktop has on record is the truth, so a change made with its own tools shows.
package autostart

// Entry describes the program.
type Entry struct {
	// ID is the application's, which also names its icon.
	ID, Name string
	// Program is an absolute path.
	Program string
}

//go:build unix

package library

// inName returns what stands for a character in a file's name.
func inName(r rune) rune { return withoutControls(r) }

//go:build unix

package library

// safeRune replaces a character that must not be in a file name.
func inName(r rune) rune { return withoutControls(r) }

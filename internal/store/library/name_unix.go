//go:build unix

package library

// safeRune replaces a character that must not be in a file name.
func safeRune(r rune) rune { return controlToSpace(r) }

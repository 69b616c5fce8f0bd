package library

import "strings"

// safeRune replaces a character that must not be in a file name. A colon, as in %H:%M, would hide the picture in an
// alternate data stream of an empty file.
func safeRune(r rune) rune {
	if strings.ContainsRune(`<>:"\|?*`, r) {
		return '_'
	}
	return controlToSpace(r)
}

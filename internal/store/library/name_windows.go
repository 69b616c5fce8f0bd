package library

import "strings"

// inName returns what stands for a character in a file's name. A colon, as
// in %H:%M, would hide the picture in a stream of an empty file.
func inName(r rune) rune {
	if strings.ContainsRune(`<>:"\|?*`, r) {
		return '_'
	}
	return withoutControls(r)
}

package i18n

import (
	"slices"
	"strings"
)

// commonWords are those that our errors start with and that no program, setting or file is likely to be called.
const commonWords = "a an another ask cannot changing chords close could create dragging give images it its line " +
	"no not notifications on one only open read reading screenshots sending single taking that the there this too " +
	"unknown with"

// Capitalize makes sentences of the lines of an error's text, which is English. A line gets a capital letter if it
// starts with a common word. A path, a setting's key or a program's name at the start stays as it is.
func Capitalize(text string) string {
	words := strings.Fields(commonWords)
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		first, _, hasMore := strings.Cut(line, " ")
		if hasMore && slices.Contains(words, first) {
			lines[i] = strings.ToUpper(line[:1]) + line[1:]
		}
	}
	return strings.Join(lines, "\n")
}

package settings

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	// stringOrComment also matches single-quoted strings and comments, so that a double quote in them starts no string.
	stringOrComment = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^'\n]*'|#.*`)
	windowsPath     = regexp.MustCompile(`^"(?:\S*=)?(?:(?:[A-Za-z]:|~|\.\.?|%\w+%|\$\{?\w+\}?)\\|\\\\\w)`)
)

// checkBackslashes refuses a TOML value with a path such as "C:\tools\x64", which is valid but means something else.
func checkBackslashes(literal string) error {
	stripIntended := strings.NewReplacer(`\\`, "", `\"`, "")
	for _, text := range stringOrComment.FindAllString(literal, -1) {
		if windowsPath.MatchString(text) && strings.Contains(stripIntended.Replace(text), `\`) {
			return fmt.Errorf("the backslashes in %s would be read as escapes; put the path in single quotes", text)
		}
	}
	return nil
}

// controlCharacterError names the likeliest cause, a backslash in a path that was read as an escape.
func controlCharacterError(text string) error {
	return fmt.Errorf("%q holds a control character; if it is a path with backslashes, put it in single quotes", text)
}

package settings

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	// stringOrComment keeps a double quote inside the other two from being taken for a string's start.
	stringOrComment = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^'\n]*'|#.*`)
	windowsPath     = regexp.MustCompile(`^"(?:\S*=)?(?:(?:[A-Za-z]:|~|\.\.?|%\w+%|\$\{?\w+\}?)\\|\\\\\w)`)
)

// checkBackslashes refuses a TOML value with a path such as "C:\tools\x64", which is valid but means something else.
func checkBackslashes(literal string) error {
	meant := strings.NewReplacer(`\\`, "", `\"`, "")
	for _, text := range stringOrComment.FindAllString(literal, -1) {
		if windowsPath.MatchString(text) && strings.Contains(meant.Replace(text), `\`) {
			return fmt.Errorf("the backslashes in %s would be read as escapes; put the path in single quotes", text)
		}
	}
	return nil
}

package trash

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

const maxName = 255

// numbered returns the nth name to try for a file, cut to limit bytes between characters.
func numbered(name string, n, limit int) string {
	extension := filepath.Ext(name)
	if extension == name || len(extension) > limit/2 {
		extension = ""
	}
	stem := strings.TrimSuffix(name, extension)
	if n > 1 {
		extension = fmt.Sprintf("_%d%s", n, extension)
	}
	for len(stem)+len(extension) > limit {
		_, size := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-size]
	}
	return stem + extension
}

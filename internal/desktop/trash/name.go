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
	ending := filepath.Ext(name)
	if ending == name || len(ending) > limit/2 {
		ending = ""
	}
	stem := strings.TrimSuffix(name, ending)
	if n > 1 {
		ending = fmt.Sprintf("_%d%s", n, ending)
	}
	for len(stem)+len(ending) > limit {
		_, size := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-size]
	}
	return stem + ending
}

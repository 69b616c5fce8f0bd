package library

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

func FuzzPattern(f *testing.F) {
	f.Add(string(DefaultPattern), "")
	f.Add("%Y/{app}/{title} {width}x{height}.png", "../../x")
	f.Add("%D%n%%%-d", "nul.txt")
	f.Add(".{title}/.jpg", "\xff\u202e")
	f.Add("{title}{title}{title}", strings.Repeat("😀", 40))
	f.Fuzz(func(t *testing.T, text, title string) {
		pattern, err := ParsePattern(text)
		if err != nil {
			return
		}
		shot := shotTo(nil)
		shot.Title = title
		shot.App = title
		name, err := pattern.expand(shot)
		printable := utf8.ValidString(name) && !strings.ContainsFunc(name, unicode.IsControl)
		if err != nil || !filepath.IsLocal(name) || !printable {
			t.Fatalf("%q gives %q, %v", pattern, name, err)
		}
		for part := range strings.SplitSeq(name, "/") {
			fits := part != "" && len(part+"_99999.webp") <= 255
			if !fits || reservedName.MatchString(part) || strings.TrimRight(part, ". ") != part {
				t.Errorf("%q gives the part %q", pattern, part)
			}
		}
	})
}

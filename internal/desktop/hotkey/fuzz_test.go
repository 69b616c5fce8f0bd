package hotkey

import (
	"strings"
	"testing"
)

func FuzzParse(f *testing.F) {
	seeds := []string{
		"Print", "PrtSc", "ctrl + shift + s", "Win+Alt+F12", "F9&F10", "a & a",
		"Ctrl++", "Ctrl+&", "Shift+ä", "Page_Up", "\xff\n", "",
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		combo, err := Parse(text)
		if err != nil {
			if strings.Contains(err.Error(), "\n") {
				t.Errorf("the error is not one line: %v", err)
			}
			return
		}
		again, err := Parse(combo.String())
		isBlank := strings.TrimSpace(text) == ""
		if err != nil || again != combo || combo.Off() != isBlank {
			t.Errorf("%q gives %q, and then %q, %v", text, combo, again, err)
		}
	})
}

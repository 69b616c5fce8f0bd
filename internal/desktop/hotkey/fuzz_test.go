package hotkey

import (
	"strings"
	"testing"
)

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"Print", "PrtSc", "ctrl + shift + s", "Win+Alt+F12", "F9&F10", "a & a", "Ctrl++", "Ctrl+&", "Shift+ä", "Page_Up", "\xff\n", ""} {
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
		if again, err := Parse(combo.String()); err != nil || again != combo || combo.Off() != (strings.TrimSpace(text) == "") {
			t.Errorf("%q gives %q, and then %q, %v", text, combo, again, err)
		}
	})
}

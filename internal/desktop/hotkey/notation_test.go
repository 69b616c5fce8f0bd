package hotkey

import "testing"

func TestTriggersAreReadOrLeftAlone(t *testing.T) {
	for text, want := range map[string]string{
		"Meta+Shift+Print, F9":   "Super+Shift+Print",
		"Press <Primary><Alt>s":  "Ctrl+Alt+S",
		"Press Print":            "Print",
		"<Shift>Page_Up drücken": "Shift+PageUp",
		"Press <Hyper>Print":     "",
		"Umschalt+Druck":         "",
		"Umschalt + Druck":       "",
		"Hold a key":             "",
		"":                       "",
	} {
		if got := readTrigger(text).String(); got != want {
			t.Errorf("%q is read as %q, not %q", text, got, want)
		}
	}
}

func TestEveryKeysSymbolNamesItAgain(t *testing.T) {
	for key := range keyNames {
		if got := keyNamed(key.Symbol()); got != key {
			t.Errorf("%v is written %q, which is %v", key, key.Symbol(), got)
		}
	}
}

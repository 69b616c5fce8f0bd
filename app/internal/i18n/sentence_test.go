package i18n

import "testing"

func TestErrorsGetCapitalsButNamesDoNot(t *testing.T) {
	for text, want := range map[string]string{
		"":                                    "",
		"the display server gave no answer":   "The display server gave no answer",
		"cannot save\nanother program has it": "Cannot save\nAnother program has it",
		"ffmpeg gave no answer":               "ffmpeg gave no answer",
		"privacy.protected: no such window":   "privacy.protected: no such window",
		"/tmp/a b.png is too large":           "/tmp/a b.png is too large",
		"the.png is too large":                "the.png is too large",
		"#ff0000":                             "#ff0000",
	} {
		if got := Capitalize(text); got != want {
			t.Errorf("%q becomes %q, want %q", text, got, want)
		}
	}
}

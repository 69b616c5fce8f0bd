package spelling

import (
	"testing"

	"pgregory.net/rapid"
)

func TestKeywordsAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"ｐｎｇ。": "png", "\u00a0jpeg.\u200b": "jpeg", "“top left”": "top left", "−１０": "-10", ".5": ".5",
	} {
		if got := Keyword(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestDistanceCountsTypos(t *testing.T) {
	for word, want := range map[string]int{"signal": 0, "singal": 1, "sinal": 1, "sígnal": 1, "signals!": 2, "": 6} {
		if got := Distance(word, "signal"); got != want {
			t.Errorf("%q is %d from signal, want %d", word, got, want)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		word := rapid.StringMatching(`[abé]{0,5}`)
		a := word.Draw(t, "a")
		b := word.Draw(t, "b")
		if d := Distance(a, b); d != Distance(b, a) || (d == 0) != (a == b) {
			t.Fatalf("the distance is %d", d)
		}
	})
}

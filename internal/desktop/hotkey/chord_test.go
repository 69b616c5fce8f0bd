package hotkey

import (
	"testing"
	"time"
)

func TestAChordFiresOnlyIfBothKeysArePressedAndHeldInTime(t *testing.T) {
	start := time.Now()
	// A capital goes down and a small letter comes up. A and B are the chord.
	for _, c := range []struct {
		keys      string
		at        []uint32
		hold, now time.Duration
		want      chordDecision
	}{
		{"A", []uint32{0}, 0, 100, undecided},
		{"A", []uint32{0}, 0, 150, replayKey},
		{"Aa", []uint32{0, 20}, 0, 20, replayKey},
		{"AB", []uint32{0, 150}, 0, 150, fireChord},
		{"AB", []uint32{0, 151}, 0, 151, replayKey},
		{"ABab", []uint32{0, 1, 1, 1}, 0, 5, fireChord},
		{"AcB", []uint32{0, 5, 10}, 0, 10, fireChord},
		{"ACB", []uint32{0, 5, 10}, 0, 10, replayKey},
		{"AB", []uint32{0, 50}, 300, 349, undecided},
		{"AB", []uint32{0, 50}, 300, 350, fireChord},
		{"ABb", []uint32{0, 50, 349}, 300, 400, replayKey},
		{"ABC", []uint32{0, 50, 100}, 300, 100, replayKey},
		{"ABa", []uint32{0, 50, 350}, 300, 400, fireChord},
		{"", nil, 0, 10, replayKey}, // a repeat
	} {
		var h keyHistory
		for i, letter := range []byte(c.keys) {
			seen := start.Add(time.Duration(c.at[i]) * time.Millisecond)
			h.add(keyChange{code: letter &^ ' ', down: letter < 'a', at: c.at[i], seen: seen})
		}
		isB := func(code byte) bool { return code == 'B' }
		press := keyChange{code: 'A', down: true, seen: start}
		now := start.Add(c.now * time.Millisecond)
		if got := h.decide(press, isB, c.hold*time.Millisecond, now).decision; got != c.want {
			t.Errorf("%+v gives %d", c, got)
		}
	}
}

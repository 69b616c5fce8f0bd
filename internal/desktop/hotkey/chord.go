package hotkey

import (
	"slices"
	"time"
)

// chordWindow is how soon after the first key of a chord the second must go down.
const chordWindow = 150 * time.Millisecond

// keyChange is a key going down or up. at is the server's clock, and seen ours.
type keyChange struct {
	code byte
	down bool
	at   uint32
	seen time.Time
}

// verdict is what becomes of a press of one of a chord's keys.
type verdict int

const (
	undecided verdict = iota
	// passOn gives the key to the focused program after all.
	passOn
	fire
)

// history is the latest changes of all keys, oldest first.
type history []keyChange

func (h *history) add(change keyChange) {
	const kept = 64
	*h = append((*h)[max(0, len(*h)-kept+1):], change)
}

func (h history) isDown(code byte) bool {
	for _, change := range slices.Backward(h) {
		if change.code == code {
			return change.down
		}
	}
	return false
}

// judge decides about a press from what the keys did after it. If it is
// undecided, it must be asked again at the next change, or else at until.
func (h history) judge(press keyChange, isPartner func(code byte) bool, hold time.Duration, now time.Time) (v verdict, partner byte, until time.Time) {
	decide := func(deadline time.Time, then verdict) (verdict, byte, time.Time) {
		if now.Before(deadline) {
			return undecided, 0, deadline
		}
		return then, partner, time.Time{}
	}
	between := func(a, b keyChange) time.Duration { return time.Duration(b.at-a.at) * time.Millisecond }

	i := slices.IndexFunc(h, func(c keyChange) bool { return c.down && c.code == press.code && c.at == press.at })
	if i < 0 {
		// Either its report is a moment behind, or it is a key that repeats, which has none.
		return decide(press.seen.Add(10*time.Millisecond), passOn)
	}
	first := h[i]
	second := keyChange{}
	for _, c := range h[i+1:] {
		switch {
		case !c.down && c.code != first.code && (partner == 0 || c.code != partner):
			// Letting go of a key from before is no part of it.
		case partner == 0 && c.down && isPartner(c.code) && between(first, c) <= chordWindow:
			partner = c.code
			second = c
		case partner != 0 && between(second, c) >= hold:
			return fire, partner, time.Time{}
		default:
			return passOn, 0, time.Time{}
		}
	}
	if partner != 0 {
		return decide(second.seen.Add(hold), fire)
	}
	// The margin is for passing the key on within the window.
	return decide(first.seen.Add(chordWindow-3*time.Millisecond), passOn)
}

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

// chordDecision is what becomes of a press of one of a chord's keys.
type chordDecision int

const (
	undecided chordDecision = iota
	// replayKey gives the key to the focused program after all.
	replayKey
	fireChord
)

// keyHistory is the latest changes of all keys, oldest first.
type keyHistory []keyChange

func (h *keyHistory) add(change keyChange) {
	const maxEntries = 64
	*h = append((*h)[max(0, len(*h)-maxEntries+1):], change)
}

func (h keyHistory) isDown(code byte) bool {
	for _, change := range slices.Backward(h) {
		if change.code == code {
			return change.down
		}
	}
	return false
}

// decide decides about a press from what the keys did after it. If it is
// undecided, it must be asked again at the next change, or else at until.
func (h keyHistory) decide(press keyChange, isPartner func(code byte) bool, hold time.Duration, now time.Time) (v chordDecision, partner byte, until time.Time) {
	atDeadline := func(deadline time.Time, then chordDecision) (chordDecision, byte, time.Time) {
		if now.Before(deadline) {
			return undecided, 0, deadline
		}
		return then, partner, time.Time{}
	}
	between := func(a, b keyChange) time.Duration { return time.Duration(b.at-a.at) * time.Millisecond }

	i := slices.IndexFunc(h, func(c keyChange) bool { return c.down && c.code == press.code && c.at == press.at })
	if i < 0 {
		// Either its report is a moment behind, or it is a key that repeats, which has none.
		return atDeadline(press.seen.Add(10*time.Millisecond), replayKey)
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
			return fireChord, partner, time.Time{}
		default:
			return replayKey, 0, time.Time{}
		}
	}
	if partner != 0 {
		return atDeadline(second.seen.Add(hold), fireChord)
	}
	// The margin is for passing the key on within the window.
	return atDeadline(first.seen.Add(chordWindow-3*time.Millisecond), replayKey)
}

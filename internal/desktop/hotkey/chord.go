package hotkey

import (
	"slices"
	"time"
)

// chordWindow is how soon after the first key of a chord the second must go down.
const chordWindow = 150 * time.Millisecond

// keyChange is a key going down or up.
type keyChange struct {
	code byte
	down bool
	// at is the X server's time in milliseconds, and seen is when the change arrived here.
	at   uint32
	seen time.Time
}

// since returns the time from an earlier change to this one, by the X server's clock.
func (c keyChange) since(earlier keyChange) time.Duration {
	return time.Duration(c.at-earlier.at) * time.Millisecond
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

// chordResult is the answer of keyHistory.decide.
type chordResult struct {
	decision chordDecision
	// partner is the chord's second key, if the decision is fireChord.
	partner byte
	// deadline is when to ask again if the press is undecided and no key changes before then.
	deadline time.Time
}

// notBefore returns the result once the deadline has passed, and an undecided one until then.
func (r chordResult) notBefore(deadline, now time.Time) chordResult {
	if now.Before(deadline) {
		return chordResult{decision: undecided, deadline: deadline}
	}
	return r
}

// decide tells from what the keys did after a press whether it starts a chord.
func (h keyHistory) decide(press keyChange, isPartner func(byte) bool, hold time.Duration, now time.Time) chordResult {
	const (
		// rawEventDelay is how much later than the grabbed press its raw event may arrive.
		rawEventDelay = 10 * time.Millisecond
		// replayMargin leaves time to replay the key within chordWindow.
		replayMargin = 3 * time.Millisecond
	)
	replay := chordResult{decision: replayKey}
	i := slices.IndexFunc(h, func(c keyChange) bool { return c.down && c.code == press.code && c.at == press.at })
	if i < 0 {
		// Either the raw event is late, or this is an auto-repeat, which has none.
		return replay.notBefore(press.seen.Add(rawEventDelay), now)
	}
	first := h[i]
	var second keyChange
	for _, c := range h[i+1:] {
		hasSecond := second.code != 0
		isChordKey := c.code == first.code || hasSecond && c.code == second.code
		switch {
		case !c.down && !isChordKey:
			// The release of a key that was pressed earlier does not matter.
		case !hasSecond && c.down && isPartner(c.code) && c.since(first) <= chordWindow:
			second = c
		case hasSecond && c.since(second) >= hold:
			return chordResult{decision: fireChord, partner: second.code}
		default:
			return replay
		}
	}
	if second.code != 0 {
		return chordResult{decision: fireChord, partner: second.code}.notBefore(second.seen.Add(hold), now)
	}
	return replay.notBefore(first.seen.Add(chordWindow-replayMargin), now)
}

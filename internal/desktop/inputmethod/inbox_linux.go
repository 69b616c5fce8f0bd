package inputmethod

import (
	"sync"

	"github.com/godbus/dbus/v5"
	"github.com/jezek/xgb/xproto"
)

// inbox collects an input context's signals. It gets each as it is read from the connection, so when a call returns
// it holds all the signals that came before the reply.
type inbox struct {
	protocol protocol
	updated  func()

	mu      sync.Mutex
	updates []Update
	// composition and candidates are the latest, for an input method that hides them and shows them again.
	composition, candidates Update
	// offered is the key that the input method is deciding on. returned is set if it has handed that back.
	offered  xproto.Keysym
	returned bool
}

// DeliverSignal implements dbus.SignalHandler.
func (b *inbox) DeliverSignal(_, _ string, signal *dbus.Signal) {
	b.mu.Lock()
	b.protocol.handleSignal(signal, b)
	hasUpdates := len(b.updates) > 0
	b.mu.Unlock()
	if hasUpdates {
		b.updated()
	}
}

func (b *inbox) take() []Update {
	b.mu.Lock()
	defer b.mu.Unlock()
	updates := b.updates
	b.updates = nil
	return updates
}

// setOfferedKey notes the key that is about to be offered, and reports whether the one before was handed back.
func (b *inbox) setOfferedKey(symbol xproto.Keysym) (returned bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	returned = b.returned
	b.offered = symbol
	b.returned = false
	return returned
}

// The methods below are for a protocol's handleSignal, which runs under the lock.

func (b *inbox) commit(text string) {
	b.updates = append(b.updates, Update{Action: Commit, Text: text})
}

func (b *inbox) compose(text string, caret int, visible bool) {
	b.composition = Update{Action: Compose, Text: text, Caret: caret}
	b.showComposition(visible)
}

func (b *inbox) showComposition(visible bool) {
	if visible {
		b.updates = append(b.updates, b.composition)
	} else {
		b.updates = append(b.updates, Update{Action: Compose})
	}
}

func (b *inbox) offer(candidates []string, chosen int, visible bool) {
	b.candidates = Update{Action: Offer, Candidates: candidates, Caret: chosen}
	b.showCandidates(visible)
}

func (b *inbox) showCandidates(visible bool) {
	if visible {
		b.updates = append(b.updates, b.candidates)
	} else {
		b.updates = append(b.updates, Update{Action: Offer})
	}
}

// forward takes a key that the input method sends. Korean ones hand back the key that ends a syllable in this way,
// and Vietnamese ones correct the text with Backspace.
func (b *inbox) forward(symbol uint32, down bool) {
	switch {
	case !down:
	case symbol == uint32(b.offered):
		b.returned = true
	case symbol == symBackspace:
		b.updates = append(b.updates, Update{Action: Backspace})
	case charOf(symbol) != 0:
		b.commit(string(charOf(symbol)))
	}
}

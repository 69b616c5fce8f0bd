package selector

import (
	"sync"

	"snapfall/internal/selection"
)

// inbox passes the desktop's input on in its order. Adding to it never blocks.
type inbox struct {
	wake chan struct{}

	mu     sync.Mutex
	events []selection.Event
}

func (in *inbox) add(event selection.Event) {
	in.mu.Lock()
	in.events = append(in.events, event)
	in.mu.Unlock()
	in.signal()
}

func (in *inbox) signal() {
	select {
	case in.wake <- struct{}{}:
	default:
	}
}

func (in *inbox) take() []selection.Event {
	in.mu.Lock()
	defer in.mu.Unlock()
	events := in.events
	in.events = nil
	return events
}

package inputmethod

import (
	"errors"
	"image"
	"time"
)

// retryDelay keeps an input method that hangs from delaying every key.
const retryDelay = 30 * time.Second

// Field is a text field's connection to whichever input method runs. It finds one that starts or restarts later.
// It serves one goroutine, and a call may block for some seconds if the input method hangs.
type Field struct {
	opts Options
	// client is nil while no input method is connected.
	client  *client
	retryAt time.Time
	// caret is empty while the field lacks the keyboard.
	caret   image.Rectangle
	pending []Update
}

// NewField connects to nothing until the field gets the keyboard.
func NewField(opts Options) *Field { return &Field{opts: opts} }

// SetCaret says where in its window the caret is, in pixels. An empty caret says that the field has lost the keyboard,
// which also drops the composition.
func (f *Field) SetCaret(caret image.Rectangle) {
	before := f.caret
	f.caret = caret
	switch {
	case caret == before:
	case caret.Empty():
		f.Reset()
		f.withClient((*client).focusOut)
		f.Updates() // discards them
	case before.Empty():
		f.withClient((*client).focusIn)
		f.connect()
		f.placeCandidates()
	default:
		f.placeCandidates()
	}
}

// Filter offers a key to the input method, and reports whether that has used it.
// The caller then applies Updates, before it acts on a key that was not used.
func (f *Field) Filter(key Key) (used bool) {
	if f.caret.Empty() {
		return false
	}
	offer := func(c *client) (err error) {
		used, err = c.filter(key)
		return err
	}
	if key.Down {
		f.placeCandidates() // the window may have moved
	}
	f.withClient(offer)
	if f.client == nil && key.Down {
		f.connect()
		f.placeCandidates()
		f.withClient(offer)
	}
	return used
}

// Updates returns what the input method has asked for since the last call.
func (f *Field) Updates() []Update {
	updates := f.pending
	f.pending = nil
	if f.client != nil {
		updates = append(updates, f.client.inbox.take()...)
	}
	return updates
}

// Reset makes the input method forget the composition.
func (f *Field) Reset() {
	f.withClient((*client).reset)
	f.Updates() // discards them
}

// Close ends the connection.
func (f *Field) Close() {
	if f.client != nil {
		f.client.close()
		f.client = nil
	}
}

func (f *Field) placeCandidates() {
	f.withClient(func(c *client) error { return c.placeCandidates(f.opts.Window, f.caret) })
}

// connect looks for an input method, unless there is one.
func (f *Field) connect() {
	if f.client != nil || time.Now().Before(f.retryAt) {
		return
	}
	var err error
	f.client, err = dial(f.opts)
	f.delayRetryIfHung(err)
	f.withClient((*client).focusIn)
}

// withClient makes a call if an input method is connected, and disconnects if the call fails.
func (f *Field) withClient(call func(*client) error) {
	if f.client == nil {
		return
	}
	err := call(f.client)
	if err != nil {
		f.pending = append(f.Updates(), Update{Action: Abandon})
		f.Close()
		f.delayRetryIfHung(err)
	}
}

func (f *Field) delayRetryIfHung(err error) {
	if errors.Is(err, errNoAnswer) {
		f.retryAt = time.Now().Add(retryDelay)
	}
}

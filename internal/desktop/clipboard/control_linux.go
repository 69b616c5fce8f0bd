package clipboard

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"snapfall/internal/wayland"
)

// The two protocols differ only in name. Unlike Wayland's own clipboard, they serve a program without the focus.
const extControl, wlrControl = "ext_data_control_manager_v1", "zwlr_data_control_manager_v1"

// control is the clipboard of a Wayland compositor with data control.
type control struct {
	open    context.Context
	end     context.CancelFunc
	serving sync.WaitGroup

	mu    sync.Mutex
	order order
	held  *source
}

// source is one copy. It has a connection of its own, whose end takes it off the clipboard.
type source struct {
	content
	// offered ends when another copy takes its place, and wanted when its pastes under way are to be cut off too.
	offered, wanted context.Context
	withdraw        context.CancelFunc
}

func newControl() *control {
	c := &control{}
	c.open, c.end = context.WithCancel(context.Background())
	return c
}

func (c *control) close() {
	c.end()
	c.serving.Wait()
}

func (c *control) hold(ctx context.Context, next content, since time.Time) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.order.admits(since) {
		return nil
	}
	return c.offer(ctx, next)
}

func (c *control) offer(ctx context.Context, next content) error {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return err
	}
	managers, hasControl := conn.Find(extControl, wlrControl)
	seats, hasSeat := conn.Find("wl_seat")
	if !hasControl || !hasSeat {
		conn.Close()
		return errors.New("this Wayland compositor offers its clipboard only through XWayland; install or enable that")
	}
	s := &source{content: next}
	s.wanted, s.withdraw = context.WithCancel(c.open)
	var replace context.CancelFunc
	s.offered, replace = context.WithCancel(s.wanted)

	const createSource, getDevice, offer, setSelection, send = 0, 1, 0, 0, 0
	manager, forms := conn.Bind(managers, 1, nil), next.forms()
	var pasting sync.WaitGroup
	id := conn.Create(manager, createSource, func(e *wayland.Event) {
		if e.Opcode != send {
			replace()
		} else if form, paste := forms[e.Text()], s.receiver(e); paste != nil {
			pasting.Go(func() { paste(form) })
		}
	}, wayland.NewID{})
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		conn.Send(id, offer, wayland.Text(name))
	}
	conn.Send(conn.Create(manager, getDevice, nil, wayland.NewID{}, conn.Bind(seats, 1, nil)), setSelection, id)
	if err = conn.Sync(ctx); err == nil {
		c.held = s
	} else {
		replace()
	}
	c.serving.Go(func() {
		_ = conn.Until(s.offered, func() bool { return s.offered.Err() != nil }) // either way the copy is gone
		conn.Close()
		pasting.Wait()
		s.withdraw()
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.held == s {
			c.held = nil
		}
	})
	return err
}

// receiver returns a function that writes to the program that pastes, or nil.
func (s *source) receiver(e *wayland.Event) func(form func() []byte) {
	pipe, ok := e.File()
	if !ok {
		return nil
	}
	return func(form func() []byte) {
		defer pipe.Close()
		// A program may lose interest in the middle, which is its own affair.
		const patience = time.Minute
		_ = pipe.SetWriteDeadline(time.Now().Add(patience))
		defer context.AfterFunc(s.wanted, func() { _ = pipe.Close() })()
		if form != nil {
			_, _ = pipe.Write(form())
		}
	}
}

func (c *control) forget(matches func(Picture) bool) {
	c.mu.Lock()
	held := c.held
	c.mu.Unlock()
	if held != nil && matches(held.Picture) {
		held.withdraw()
	}
}

// unlink copies the picture again, since an offer cannot be changed.
func (c *control) unlink(path string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if held := c.held; held != nil && held.Path == path && held.offered.Err() == nil {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		next := held.content
		next.unlinked = true
		_ = c.offer(ctx, next) // or else the old offer stays
	}
}

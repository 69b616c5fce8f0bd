package clipboard

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"snapfall/internal/jobs"
	"snapfall/internal/system/wayland"
)

// The two protocols differ only in name. Unlike Wayland's own clipboard, they serve a program without the focus.
const (
	extControl = "ext_data_control_manager_v1"
	wlrControl = "zwlr_data_control_manager_v1"
)

// getDevice is a request to the manager.
const getDevice = 1

// control is the clipboard of a Wayland compositor with data control.
type control struct {
	open    context.Context
	end     context.CancelFunc
	serving jobs.Group

	mu sync.Mutex
	// sources holds the copies that are on the clipboard or are still being pasted. The last is the newest.
	sources []*source
}

// source is one copy. It has a connection of its own, whose end takes it off the clipboard.
type source struct {
	*offered
	// listed ends when another copy takes its place, and wanted when its pastes under way are to be cut off too.
	listed, wanted context.Context
	withdraw       context.CancelFunc
}

func newControl() *control {
	c := &control{}
	c.open, c.end = context.WithCancel(context.Background())
	return c
}

// close has no manager to ask: on Wayland one copies what it wants as soon as that is offered.
func (c *control) close(context.Context) {
	c.end()
	c.serving.Close()
}

// dialControl connects, and returns the data control manager and the seat.
func dialControl(ctx context.Context) (conn *wayland.Conn, manager, seat wayland.Object, err error) {
	conn, err = wayland.Dial(ctx)
	if err != nil {
		return nil, 0, 0, err
	}
	managers, hasControl := conn.Find(extControl, wlrControl)
	seats, hasSeat := conn.Find("wl_seat")
	if !hasControl || !hasSeat {
		conn.Close()
		const advice = "this Wayland compositor offers its clipboard only through XWayland; install or enable that"
		return nil, 0, 0, errors.New(advice)
	}
	return conn, conn.Bind(managers, 1, nil), conn.Bind(seats, 1, nil), nil
}

func (c *control) offer(ctx context.Context, next *offered) error {
	conn, manager, seat, err := dialControl(ctx)
	if err != nil {
		return err
	}
	s := &source{offered: next}
	s.wanted, s.withdraw = context.WithCancel(c.open)
	var replace context.CancelFunc
	s.listed, replace = context.WithCancel(s.wanted)

	const (
		createSource = 0
		offer        = 0
		setSelection = 0
		send         = 0
	)
	forms := next.forms()
	var pasting sync.WaitGroup
	id := conn.Create(manager, createSource, func(e *wayland.Event) {
		if e.Opcode != send {
			replace()
		} else if form, paste := forms[e.Text()], s.receiver(e); paste != nil {
			next.pasted.Store(true)
			pasting.Go(func() { paste(form) })
		}
	}, wayland.NewID{})
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		conn.Send(id, offer, wayland.Text(name))
	}
	conn.Send(conn.Create(manager, getDevice, nil, wayland.NewID{}, seat), setSelection, id)
	err = conn.Sync(ctx)
	if err != nil {
		replace()
	}
	c.mu.Lock()
	c.sources = append(c.sources, s)
	c.mu.Unlock()
	serve := func() {
		_ = conn.Until(s.listed, func() bool { return s.listed.Err() != nil }) // either way the copy is gone
		replace()
		conn.Close()
		pasting.Wait()
		s.withdraw()
		c.mu.Lock()
		defer c.mu.Unlock()
		c.sources = slices.DeleteFunc(c.sources, func(other *source) bool { return other == s })
	}
	if !c.serving.Go(serve) {
		serve() // which ends at once after close
	}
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

func (c *control) current() *offered {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.sources) == 0 || c.sources[len(c.sources)-1].listed.Err() != nil {
		return nil
	}
	return c.sources[len(c.sources)-1].offered
}

func (c *control) release(old *offered) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.sources {
		if s.offered == old {
			s.withdraw()
		}
	}
}

func (*control) read(ctx context.Context, kind string) []byte {
	conn, manager, seat, err := dialControl(ctx)
	if err != nil {
		return nil
	}
	defer conn.Close()
	const (
		dataOffer = 0
		selected  = 1
		receive   = 0
	)
	var clipboard wayland.Object
	types := map[wayland.Object][]string{}
	conn.Create(manager, getDevice, func(e *wayland.Event) {
		switch e.Opcode {
		case dataOffer:
			id := wayland.Object(e.Uint())
			conn.Handle(id, func(e *wayland.Event) { types[id] = append(types[id], e.Text()) })
		case selected:
			clipboard = wayland.Object(e.Uint())
		}
	}, wayland.NewID{}, seat)
	if conn.Sync(ctx) != nil || !slices.Contains(types[clipboard], kind) {
		return nil
	}
	ours, theirs, err := os.Pipe()
	if err != nil {
		return nil
	}
	defer ours.Close()
	conn.Send(clipboard, receive, wayland.Text(kind), wayland.File(theirs.Fd()))
	_ = theirs.Close()
	defer context.AfterFunc(ctx, func() { _ = ours.Close() })()
	data, err := io.ReadAll(io.LimitReader(ours, mostPasted))
	if err != nil {
		return nil
	}
	return data
}

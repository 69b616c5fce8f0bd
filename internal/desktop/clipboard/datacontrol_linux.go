package clipboard

import (
	"context"
	"errors"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"snapfall/internal/jobs"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// Unlike Wayland's own clipboard, the data control protocols serve a program without the focus.
// The two have the same messages, so the bindings of the ext one are used for both.
const (
	extDataControl = protocol.ExtDataControlManagerInterface
	wlrDataControl = protocol.WlrDataControlManagerInterface
)

// pasteWriteTimeout ends a paste by a program that has stopped reading.
const pasteWriteTimeout = time.Minute

// dataControl is the clipboard of a Wayland compositor with a data control protocol.
type dataControl struct {
	// ctx ends with close.
	ctx     context.Context
	cancel  context.CancelFunc
	serving jobs.Group

	mu sync.Mutex
	// sources holds the copies that are on the clipboard or are still being pasted. The last is the newest.
	sources []*dataSource
}

// dataSource is one copy. It has a connection of its own, and closing that takes it off the clipboard.
type dataSource struct {
	*offered
	conn *dataControlConn
	// selectionCtx ends when the copy is no longer on the clipboard. Pastes that are under way go on.
	selectionCtx context.Context
	deselect     context.CancelFunc
	// pasteCtx ends those pastes too. It is the parent of selectionCtx.
	pasteCtx context.Context
	withdraw context.CancelFunc
	pastes   sync.WaitGroup
}

// dataControlConn is a connection with the globals that the clipboard needs.
type dataControlConn struct {
	*wayland.Conn
	manager protocol.ExtDataControlManager
	seat    protocol.Seat
}

func newDataControl() *dataControl {
	c := &dataControl{}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	return c
}

// close does not ask a clipboard manager to save anything. On Wayland, managers copy content as soon as it is offered.
func (c *dataControl) close(context.Context) {
	c.cancel()
	c.serving.Close()
}

func dialDataControl(ctx context.Context) (*dataControlConn, error) {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return nil, err
	}
	managerGlobal, hasManager := conn.Find(extDataControl, wlrDataControl)
	seatGlobal, hasSeat := conn.Find(protocol.SeatInterface)
	if !hasManager || !hasSeat {
		conn.Close()
		const advice = "this Wayland compositor offers its clipboard only through XWayland; install or enable that"
		return nil, errors.New(advice)
	}
	return &dataControlConn{
		Conn:    conn,
		manager: wayland.Bind[protocol.ExtDataControlManager](conn, managerGlobal, 1),
		seat:    wayland.Bind[protocol.Seat](conn, seatGlobal, 1),
	}, nil
}

func (c *dataControl) offer(ctx context.Context, next *offered) error {
	conn, err := dialDataControl(ctx)
	if err != nil {
		return err
	}
	s := &dataSource{offered: next, conn: conn}
	s.pasteCtx, s.withdraw = context.WithCancel(c.ctx)
	s.selectionCtx, s.deselect = context.WithCancel(s.pasteCtx)
	err = s.setSelection(ctx)
	if err != nil {
		s.deselect()
	}
	c.mu.Lock()
	c.sources = append(c.sources, s)
	c.mu.Unlock()
	started := c.serving.Go(func() { c.serve(s) })
	if !started {
		c.serve(s) // after close, this only cleans up
	}
	return err
}

// serve answers pastes until the copy is off the clipboard, waits for those under way, and then drops the source.
func (c *dataControl) serve(s *dataSource) {
	// With or without an error, the copy is gone.
	_ = s.conn.DispatchUntil(s.selectionCtx, func() bool { return s.selectionCtx.Err() != nil })
	s.deselect()
	s.conn.Close()
	s.pastes.Wait()
	s.withdraw()
	c.mu.Lock()
	defer c.mu.Unlock()
	c.sources = slices.DeleteFunc(c.sources, func(other *dataSource) bool { return other == s })
}

// setSelection puts the copy on the clipboard.
func (s *dataSource) setSelection(ctx context.Context) error {
	formats := s.formats()
	source := s.conn.manager.CreateDataSource()
	source.SetHandlers(protocol.ExtDataControlSourceHandlers{
		Send: func(e protocol.ExtDataControlSourceSendEvent) {
			s.pasted.Store(true)
			s.pastes.Go(func() { s.writePaste(e.FD, formats[e.MimeType]) })
		},
		Cancelled: func(protocol.ExtDataControlSourceCancelledEvent) { s.deselect() },
	})
	for _, mimeType := range slices.Sorted(maps.Keys(formats)) {
		source.Offer(mimeType)
	}
	s.conn.manager.GetDataDevice(s.conn.seat).SetSelection(source)
	return s.conn.Sync(ctx)
}

// writePaste writes to the program that pastes, and closes the pipe. encode is nil for a type that was not offered.
func (s *dataSource) writePaste(pipe *os.File, encode func() []byte) {
	defer pipe.Close()
	_ = pipe.SetWriteDeadline(time.Now().Add(pasteWriteTimeout))
	stop := context.AfterFunc(s.pasteCtx, func() { _ = pipe.Close() })
	defer stop()
	if encode != nil {
		_, _ = pipe.Write(encode()) // the program may stop reading at any point
	}
}

func (c *dataControl) current() *offered {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.sources) == 0 || c.sources[len(c.sources)-1].selectionCtx.Err() != nil {
		return nil
	}
	return c.sources[len(c.sources)-1].offered
}

func (c *dataControl) release(old *offered) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.sources {
		if s.offered == old {
			s.withdraw()
		}
	}
}

package x11

import (
	"context"
	"fmt"
	"image"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/randr"
	"github.com/jezek/xgb/xfixes"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"
)

// streamPoll is how often a waiting stream asks where a moving pointer is, or reads a server that lacks DAMAGE.
const streamPoll = 16 * time.Millisecond

// screenSource follows an area of the root window, on a connection of its own.
//
// A job on that connection may outlast its caller's context. So the fields below the atomic ones are used only in
// a job, or right after one has returned.
type screenSource struct {
	screen  *Screen
	area    image.Rectangle
	pointer bool
	// wake holds a token after an event that may matter.
	wake chan struct{}

	root         atomic.Uint32
	rootDamage   atomic.Uint32
	painted      atomic.Bool
	monitorEvent atomic.Bool
	cursor       cursorFollower
	events       windowLog
	windows      windowCopies
	stored       *storedWindows

	conn     *xconn.Conn
	format   raster.Format
	displays capture.Displays
	// shown is the part of the area that a monitor shows, and unread the part of that which has changed.
	shown, unread capture.Region
	log           damageLog
	cursorChanged bool
	// fresh is set if Wait has just asked the server for changes.
	fresh  bool
	survey live.Survey
	// wallpaper is the part of the background that was read at wallpaperRead.
	wallpaper     capture.Frame
	wallpaperRead time.Time
	// ended is why the stream gives no more frames.
	ended error
}

// Stream follows an area through DAMAGE, and reads only what has changed.
func (*Screen) Stream(ctx context.Context, area image.Rectangle, pointer bool) (capture.Stream, error) {
	s := &screenSource{area: area, pointer: pointer, wake: make(chan struct{}, 1), stored: newStoredWindows()}
	s.windows.redirected = map[capture.WindowID]bool{}
	s.windows.copies = map[capture.WindowID]*windowCopy{}
	s.screen = newListening(s)
	if err := s.do(ctx, s.open); err != nil {
		s.Close()
		return nil, err
	}
	return &live.Stream{Source: s, Area: area}, nil
}

// do runs a job on the stream's connection.
func (s *screenSource) do(ctx context.Context, job func() error) error {
	_, err := withConn(ctx, s.screen, func() (none struct{}, err error) {
		if s.ended != nil {
			return none, s.ended
		}
		err = job()
		if err != nil && s.conn != nil {
			s.conn.CatchUp()
			if !s.conn.Alive() {
				err = xconn.ErrLost
			}
		}
		return none, err
	})
	return err
}

func (s *screenSource) open() (err error) {
	s.conn = s.screen.conn
	s.root.Store(uint32(s.conn.Root))
	s.format, err = formatOf(s.conn, s.conn.Screen.RootVisual)
	if err != nil {
		return fmt.Errorf("cannot read the X server's screen: %w", err)
	}
	selectEvents(s.conn, s.conn.Root, xproto.EventMaskStructureNotify|xproto.EventMaskSubstructureNotify)
	if s.conn.Has(xconn.RandR) {
		randr.SelectInput(s.conn.Conn, s.conn.Root, randr.NotifyMaskScreenChange|randr.NotifyMaskCrtcChange)
	}
	s.displays, err = listDisplays(s.conn)
	if err != nil {
		return err
	}
	if err := live.CheckArea(s.area, s.displays); err != nil {
		return err
	}
	s.shown = live.Shown(s.area, s.displays)
	s.unread = s.shown
	if reportsDamage(s.conn) {
		if err := s.followDamage(); err != nil {
			return err
		}
	}
	if s.pointer {
		return followCursor(s.conn, &s.cursor)
	}
	return nil
}

func (s *screenSource) followDamage() error {
	s.log = newDamageLog(s.conn, s.conn.Root)
	s.rootDamage.Store(uint32(s.log.id))
	s.painted.Store(true)
	stack, err := readStack(s.conn)
	for _, top := range stack {
		if top.viewable {
			s.stored.checkLater(top.id)
		}
	}
	return err
}

// handleEvent only notes what has happened, because xgb delivers no replies while its events wait.
func (s *screenSource) handleEvent(event xgb.Event) {
	matters := true
	switch e := event.(type) {
	case damage.NotifyEvent:
		box := xconn.Rect(e.Area.X, e.Area.Y, e.Area.Width, e.Area.Height)
		if uint32(e.Damage) == s.rootDamage.Load() && box.Overlaps(s.area) {
			s.painted.Store(true)
		} else {
			matters = s.windows.noteDamage(e)
		}
	case xfixes.CursorNotifyEvent:
		s.cursor.reshaped.Store(true)
	case randr.ScreenChangeNotifyEvent, randr.NotifyEvent:
		s.monitorEvent.Store(true)
	case xproto.ConfigureNotifyEvent:
		if uint32(e.Window) == s.root.Load() {
			s.monitorEvent.Store(true)
		} else {
			matters = s.events.note(e)
		}
	default:
		matters = s.events.note(e)
	}
	if !s.stored.note(event) && !matters {
		return
	}
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// Wait returns once there is something to read.
func (s *screenSource) Wait(ctx context.Context, due <-chan time.Time) error {
	longer, cancel := live.WithGrace(ctx)
	defer cancel()
	for {
		if err := s.do(longer, s.collect); err != nil {
			return err
		}
		polled := s.log.id == 0
		changed := len(s.unread) > 0 || s.cursorChanged || s.events.hasChanged() || s.windows.anyPainted()
		if changed && !polled {
			s.fresh = true
			return nil
		}
		var poll <-chan time.Time
		if polled {
			poll = time.After(streamPoll)
		} else if s.pointer {
			poll = time.After(s.cursor.pollDelay())
		}
		select {
		case <-s.wake:
		case <-s.conn.Lost():
		case <-poll:
			if polled {
				return nil
			}
		case <-due:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

// collect asks the server what has changed.
func (s *screenSource) collect() error {
	if s.monitorEvent.Swap(false) {
		if err := s.checkMonitors(); err != nil {
			return err
		}
	}
	if s.log.id == 0 {
		s.unread = s.shown
	}
	if s.painted.Swap(false) {
		painted, err := s.log.take(s.conn)
		if err != nil {
			return fmt.Errorf("ask the X server what has changed: %w", err)
		}
		s.markUnread(painted)
	}
	if s.log.id != 0 && s.shown != nil {
		s.markUnread(s.stored.take(s.conn))
	}
	if s.pointer && s.cursor.update(s.conn, s.area) {
		s.cursorChanged = true
	}
	return nil
}

// markUnread adds rectangles, which may overlap, to what the next Read reads.
func (s *screenSource) markUnread(changed capture.Region) {
	if len(changed) > 0 {
		s.unread = live.Merge(append(changed.Within(s.shown...), s.unread...)).Within(s.shown...)
	}
}

func (s *screenSource) checkMonitors() error {
	displays, err := listDisplays(s.conn)
	if err == nil && !live.SameMonitors(displays, s.displays) {
		s.ended = live.ErrMonitorsChanged
		return s.ended
	}
	return err
}

// Read reads what has changed.
func (s *screenSource) Read(ctx context.Context, dst *image.RGBA) (capture.Region, error) {
	var pieces [][]byte
	err := s.do(ctx, func() (err error) {
		pieces, err = s.fetchUnread()
		return err
	})
	if err != nil {
		return nil, err
	}
	changed := s.unread
	s.unread = nil
	s.cursorChanged = false
	decodeRegion(dst, changed, pieces, s.format)
	return changed, nil
}

func (s *screenSource) fetchUnread() ([][]byte, error) {
	if !s.fresh {
		if err := s.collect(); err != nil {
			return nil, err
		}
	}
	s.fresh = false
	pieces, err := s.screen.fetchRegion(xproto.Drawable(s.conn.Root), s.unread, s.format)
	if err == nil {
		return pieces, nil
	}
	if err := s.checkMonitors(); err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("the X server did not give the pixels of %s: %w", capture.FormatGeometry(s.area), err)
}

// Cursor returns the pointer as it was at the last Read.
func (s *screenSource) Cursor() *image.RGBA { return s.cursor.sprite }

// Close ends the connection, and with it all that the server keeps for the stream.
func (s *screenSource) Close() { s.screen.closeAfter(func() {}) }

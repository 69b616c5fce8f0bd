package x11

import (
	"image"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/system/xconn"
)

// windowLog gathers from the server's events what happens to the windows between two frames of a stream.
// It does nothing until it is started.
type windowLog struct {
	mu   sync.Mutex
	conn *xconn.Conn
	// properties are those that change how a window is listed.
	properties []xproto.Atom
	// places holds the extent of each top-level window, since most events do not tell it.
	places map[xproto.Window]image.Rectangle
	moves  live.Moves
	// shown holds the windows of moves that were mapped, and hidden the windows, of any level, that were unmapped.
	shown, hidden map[xproto.Window]bool
	// frames holds the windows that a window manager has put a program's window into.
	frames map[xproto.Window]bool
	// changed is set if the windows must be listed again.
	changed bool
}

func (log *windowLog) start(conn *xconn.Conn) error {
	var properties []xproto.Atom
	for _, name := range []string{
		"WM_CLASS", "WM_STATE", "WM_TRANSIENT_FOR", "_NET_WM_STATE", "_NET_WM_DESKTOP", "_NET_WM_WINDOW_TYPE",
		"_NET_WM_WINDOW_OPACITY", "_NET_FRAME_EXTENTS", "_GTK_FRAME_EXTENTS",
		"_NET_CLIENT_LIST", "_NET_CURRENT_DESKTOP", "_XROOTPMAP_ID",
	} {
		properties = append(properties, conn.Atom(name))
	}
	log.mu.Lock()
	log.conn = conn
	log.properties = properties
	log.places = map[xproto.Window]image.Rectangle{}
	log.frames = map[xproto.Window]bool{}
	log.mu.Unlock()
	log.take()
	log.markChanged()

	selectEvents(conn, conn.Root,
		xproto.EventMaskStructureNotify|xproto.EventMaskSubstructureNotify|xproto.EventMaskPropertyChange)
	stack, err := readStack(conn)
	log.mu.Lock()
	defer log.mu.Unlock()
	for _, top := range stack {
		if _, known := log.places[top.id]; !known {
			log.places[top.id] = top.extent
		}
	}
	return err
}

func selectEvents(conn *xconn.Conn, window xproto.Window, mask uint32) {
	xproto.ChangeWindowAttributes(conn.Conn, window, xproto.CwEventMask, []uint32{mask})
}

// listenTo asks for the events of a listed window that its top-level one does not send to the root.
func listenTo(conn *xconn.Conn, w capture.Window) {
	selectEvents(conn, xproto.Window(w.Outer), xproto.EventMaskPropertyChange)
	if w.ID != w.Outer {
		selectEvents(conn, xproto.Window(w.ID), xproto.EventMaskPropertyChange|xproto.EventMaskStructureNotify)
	}
	if conn.Has(xconn.Shape) {
		shape.SelectInput(conn.Conn, xproto.Window(w.Outer), true)
	}
}

// note takes in an event, and reports whether the windows must be listed again.
func (log *windowLog) note(event xgb.Event) bool {
	log.mu.Lock()
	defer log.mu.Unlock()
	if log.conn == nil {
		return false
	}
	var window xproto.Window
	switch e := event.(type) {
	case xproto.CreateNotifyEvent:
		log.places[e.Window] = xconn.Rect(e.X, e.Y, e.Width+2*e.BorderWidth, e.Height+2*e.BorderWidth)
	case xproto.DestroyNotifyEvent:
		delete(log.places, e.Window)
	case xproto.ReparentNotifyEvent:
		delete(log.places, e.Window)
		log.frames[e.Parent] = true
	case xproto.ConfigureNotifyEvent:
		window = e.Window
		if e.Event == log.conn.Root {
			log.notePlace(window, xconn.Rect(e.X, e.Y, e.Width+2*e.BorderWidth, e.Height+2*e.BorderWidth))
		}
	case xproto.MapNotifyEvent:
		window = e.Window
		if e.Event == log.conn.Root {
			log.noteMove(window, true)
			log.shown[window] = true
		}
	case xproto.UnmapNotifyEvent:
		window = e.Window
		log.hidden[window] = true
		if e.Event == log.conn.Root {
			log.noteMove(window, false)
		}
	case xproto.CirculateNotifyEvent:
		window = e.Window
		log.noteMove(window, false)
	case shape.NotifyEvent:
		window = e.AffectedWindow
		log.noteMove(window, false)
	case xproto.PropertyNotifyEvent:
		if slices.Contains(log.properties, e.Atom) {
			window = e.Window
		}
	}
	// The stream makes a window of its own to read the wallpaper.
	matters := window != 0 && !log.isOwn(window)
	log.changed = log.changed || matters
	return matters
}

func (log *windowLog) isOwn(window xproto.Window) bool {
	return log.conn.SameProgram(window, xproto.Window(xproto.Setup(log.conn.Conn).ResourceIdBase))
}

func (log *windowLog) notePlace(window xproto.Window, place image.Rectangle) {
	before, known := log.places[window]
	if known {
		log.noteMove(window, false)
	}
	log.places[window] = place
	log.noteMove(window, place.Size() != before.Size())
}

func (log *windowLog) noteMove(window xproto.Window, unpainted bool) {
	if log.isOwn(window) {
		return
	}
	place, known := log.places[window]
	if !known {
		place = image.Rect(0, 0, 1<<15, 1<<15)
	}
	now := time.Now()
	log.moves.Add(capture.WindowID(window), live.Move{Path: place, Unpainted: unpainted, At: now})

	// No frame is asked for while a recording is paused.
	const (
		many   = 4096
		maxAge = time.Minute
	)
	if len(log.moves) > many {
		maps.DeleteFunc(log.moves, func(id capture.WindowID, move live.Move) bool {
			old := now.Sub(move.At) > maxAge
			if old {
				delete(log.shown, xproto.Window(id))
				delete(log.hidden, xproto.Window(id))
				delete(log.frames, xproto.Window(id))
			}
			return old
		})
	}
}

func (log *windowLog) markChanged() {
	log.mu.Lock()
	defer log.mu.Unlock()
	log.changed = true
}

func (log *windowLog) hasChanged() bool {
	log.mu.Lock()
	defer log.mu.Unlock()
	return log.changed
}

// take returns the moves so far, those of their windows that were mapped, and the new frames, and starts anew.
func (log *windowLog) take() (moves live.Moves, shown, frames map[xproto.Window]bool) {
	log.mu.Lock()
	defer log.mu.Unlock()
	moves = log.moves
	shown = log.shown
	frames = log.frames
	log.frames = map[xproto.Window]bool{}
	log.moves = live.Moves{}
	log.shown = map[xproto.Window]bool{}
	log.hidden = map[xproto.Window]bool{}
	log.changed = false
	return moves, shown, frames
}

// lostPixels reports whether a window was hidden or given new storage since the last take.
func (log *windowLog) lostPixels(w capture.Window) bool {
	log.mu.Lock()
	defer log.mu.Unlock()
	return log.moves[w.Outer].Unpainted || log.hidden[xproto.Window(w.Outer)] || log.hidden[xproto.Window(w.ID)]
}

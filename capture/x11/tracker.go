package x11

import (
	"crypto/rand"
	"errors"
	"image"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
)

// Tracker follows the managed windows for snapshots. A window that is minimised
// or closed has no pixels by the time we hear of it, so each is given storage
// of its own, on which the tracker keeps a handle.
type Tracker struct {
	// screen reads in small bands, between which the server serves others.
	screen *Screen
	conn   *xconn.Conn
	left   func(capture.Still)
	gone   func(token string)

	mu      sync.Mutex
	pending map[xproto.Window]change
	wake    chan struct{}
	jobs    chan func()
	stopped chan struct{}

	windows map[xproto.Window]*trackedWindow // belongs to the goroutine of run
}

// change is a set of things that have happened to a window.
type change uint8

const (
	changed change = 1 << iota
	// lostFocus also stands for being minimised or closed.
	lostFocus
)

type trackedWindow struct {
	capture.Window
	// storage holds the pixels of the window, whose geometry is in own. content is the part without its shadow.
	storage xproto.Pixmap
	own     topLevel
	content image.Rectangle
	// family only grows, so that a dialog stays protected after its owner has closed.
	family []string
	// hasChildren is set if it has child windows, which the server destroys, and so erases, before the window.
	hasChildren bool
}

// Track calls left when a window loses the focus, is minimised or closes, and gone after it has closed.
func Track(left func(capture.Still), gone func(token string)) (*Tracker, error) {
	t := &Tracker{
		screen:  NewBrief(),
		left:    left,
		gone:    gone,
		pending: map[xproto.Window]change{},
		wake:    make(chan struct{}, 1),
		jobs:    make(chan func()),
		stopped: make(chan struct{}),
		windows: map[xproto.Window]*trackedWindow{},
	}
	conn, err := xconn.Dial(t.recordEvent)
	if err != nil {
		return nil, err
	}
	if !canRedirect(conn) {
		conn.Close()
		return nil, errors.New("this X server lacks the Composite extension, which window snapshots need")
	}
	t.conn = conn
	t.screen.conn = conn
	xproto.ChangeWindowAttributes(conn.Conn, conn.Root, xproto.CwEventMask, []uint32{xproto.EventMaskPropertyChange})
	go t.run()
	return t, nil
}

// Track is the function Track. The tracker has its own connection, and outlives the screen.
func (*Screen) Track(left func(capture.Still), gone func(token string)) (capture.Tracker, error) {
	tracker, err := Track(left, gone)
	if err != nil {
		return nil, err
	}
	return tracker, nil
}

// Close stops tracking, which frees the windows' storage.
func (t *Tracker) Close() {
	t.conn.Close()
	<-t.stopped
}

// EachVisible calls take for every window that is on the screen, from the bottom up, and then returns.
func (t *Tracker) EachVisible(take func(capture.Still)) {
	done := make(chan struct{})
	job := func() {
		defer close(done)
		all, _ := listWindows(t.conn) // fails only on a lost connection, which ends the tracker
		for _, listed := range all {
			w := t.windows[xproto.Window(listed.ID)]
			if w == nil || !listed.Visible() || listed.Content.Empty() {
				continue
			}
			if t.refresh(w) {
				take(t.still(w))
			}
		}
	}
	select {
	case t.jobs <- job:
		<-done
	case <-t.stopped:
	}
}

// recordEvent only queues what has happened, because xgb delivers no replies while its events wait.
func (t *Tracker) recordEvent(event xgb.Event) {
	var window xproto.Window
	what := changed
	switch e := event.(type) {
	case xproto.FocusOutEvent:
		withinWindow := e.Detail == xproto.NotifyDetailInferior || e.Detail == xproto.NotifyDetailPointer
		if e.Mode == xproto.NotifyModeGrab || withinWindow {
			return // a hotkey or a menu, not another window
		}
		window = e.Event
		what = lostFocus
	case xproto.UnmapNotifyEvent:
		window = e.Window
		what = lostFocus
	case xproto.DestroyNotifyEvent:
		window = e.Window
	case xproto.ConfigureNotifyEvent:
		window = e.Window
	case xproto.VisibilityNotifyEvent:
		window = e.Window
	case xproto.PropertyNotifyEvent:
		window = e.Window
	default:
		return
	}
	t.mu.Lock()
	t.pending[window] |= what
	t.mu.Unlock()
	select {
	case t.wake <- struct{}{}:
	default:
	}
}

func (t *Tracker) run() {
	defer close(t.stopped)
	defer t.screen.dropSegment()
	t.trackNewWindows()
	for {
		select {
		case <-t.conn.Lost():
			return
		case <-t.wake:
			t.handlePending()
		case job := <-t.jobs:
			t.handlePending()
			job()
		}
	}
}

func (t *Tracker) handlePending() {
	t.mu.Lock()
	pending := t.pending
	t.pending = map[xproto.Window]change{}
	t.mu.Unlock()
	for id, what := range pending {
		w := t.windows[id]
		if w == nil {
			continue
		}
		open := t.refresh(w)
		if what&lostFocus != 0 && w.storage != 0 {
			still := t.still(w)
			still.Torn = !open && w.hasChildren
			t.left(still)
		}
		if !open {
			t.conn.FreePixmap(w.storage)
			delete(t.windows, id)
			t.gone(w.Token)
		}
	}
	if pending[t.conn.Root] != 0 {
		t.trackNewWindows()
	}
}

var validToken = regexp.MustCompile(`^w[a-z2-7]{9}$`)

// trackNewWindows starts following the managed windows that are new.
func (t *Tracker) trackNewWindows() {
	const listen = xproto.EventMaskFocusChange | xproto.EventMaskStructureNotify |
		xproto.EventMaskPropertyChange | xproto.EventMaskVisibilityChange
	for _, number := range t.conn.Numbers(t.conn.Root, "_NET_CLIENT_LIST") {
		id := xproto.Window(number)
		if t.windows[id] != nil {
			continue
		}
		xproto.ChangeWindowAttributes(t.conn.Conn, id, xproto.CwEventMask, []uint32{listen})
		// Any program can write the property, and it becomes a file's name.
		token := string(t.conn.Property(id, tokenProperty))
		hasToken := func(w capture.Window) bool { return w.Token == token }
		if !validToken.MatchString(token) || slices.ContainsFunc(t.known(), hasToken) {
			token = "w" + strings.ToLower(rand.Text()[:9])
			t.conn.SetText(id, tokenProperty, token)
		}
		w := &trackedWindow{Window: capture.Window{ID: capture.WindowID(id), Token: token}}
		if !t.refresh(w) {
			continue
		}
		t.windows[id] = w
		if w.Kind == capture.Normal || w.Kind == capture.Dialog {
			t.redirect(id)
			t.refresh(w)
		}
	}
}

// redirect gives a window storage, so that its pixels outlast it.
func (t *Tracker) redirect(id xproto.Window) {
	defer t.screen.grabServer()()
	own, _ := readTopLevel(t.conn, id)
	own.id = id
	var hidden capture.Region
	outer := topLevelOf(t.conn, id)
	at, err := xproto.TranslateCoordinates(t.conn.Conn, id, t.conn.Root, 0, 0).Reply()
	if err == nil && own.viewable && !hasStorage(t.conn, outer) {
		shift := image.Pt(int(at.DstX), int(at.DstY)).Sub(own.inner.Min)
		own.extent = own.extent.Add(shift)
		own.inner = own.inner.Add(shift)
		stack, _ := readStack(t.conn) // fails only on a lost connection, which ends the tracker
		screen, _ := t.conn.Bounds()
		hidden = coveredOrOffScreen(stack, outer, capture.Region{own.inner}, screen)
	}
	redirectWindow(t.conn, own, hidden).Close()
}

// refresh reads a window again, and reports whether it still exists. The server
// replaces its storage whenever it is shown or resized; the last one is kept.
func (t *Tracker) refresh(w *trackedWindow) bool {
	id := xproto.Window(w.ID)
	own, open := readTopLevel(t.conn, id)
	top, framed := readTopLevel(t.conn, topLevelOf(t.conn, id))
	if !open || !framed {
		// Its frame may have gone between the two requests, while the window still exists.
		_, open = readTopLevel(t.conn, id)
		return open
	}
	now, _ := describeWindow(t.conn, top, id)
	storage := storageOf(t.conn, id)
	shadow, _ := readInsets(t.conn, id, "_GTK_FRAME_EXTENTS")
	// What was read from a window that closed meanwhile is empty, and would not even be protected.
	_, open = readTopLevel(t.conn, id)
	if open {
		now.Token = w.Token
		w.Window = now
		w.family = slices.Compact(slices.Sorted(slices.Values(append(t.known().Family(now), w.family...))))
	}
	if storage != 0 {
		w.hasChildren = w.hasChildren || slices.ContainsFunc(children(t.conn, id), func(child xproto.Window) bool {
			piece, _ := readTopLevel(t.conn, child)
			return piece.inner.Dx() > 1
		})
		t.conn.FreePixmap(w.storage)
		w.storage = storage
		w.own = own
		w.content = shadow.Shrink(own.inner.Sub(own.extent.Min))
	}
	return open
}

func (t *Tracker) known() capture.Windows {
	var all capture.Windows
	for w := range maps.Values(t.windows) {
		all = append(all, w.Window)
	}
	return all
}

func (t *Tracker) still(w *trackedWindow) capture.Still {
	return capture.Still{
		Window: w.Window,
		Family: w.family,
		Icon:   func() image.Image { return readIcon(t.conn.Numbers(xproto.Window(w.ID), "_NET_WM_ICON")) },
		Pixels: func() (capture.Frame, error) {
			if w.content.Empty() {
				return capture.Frame{}, capture.ErrChanged
			}
			picture, err := t.screen.readStorage(w.storage, w.own, w.content, false)
			return capture.Opaque(picture), err
		},
	}
}

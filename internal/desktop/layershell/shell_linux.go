package layershell

import (
	"context"
	"errors"
	"image"
	"log/slog"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// ErrUnavailable means that overlays have to be X11 windows.
var ErrUnavailable = errors.New("this desktop has no layer shell")

var errClosed = errors.New("the connection to the Wayland compositor is closed")

// connectTimeout limits the wait for a compositor that does not answer.
const connectTimeout = 10 * time.Second

// Layer is a set of surfaces, one for each monitor.
type Layer int

// The layers. Overlays come and go with each screenshot, and pins stay.
const (
	Pins Layer = iota
	Overlays
	layerCount
)

// namespace is the name by which a compositor's rules know the layer.
func (l Layer) namespace() string {
	if l == Pins {
		return "snapfall-pin"
	}
	return "snapfall"
}

// Scene is all that a layer shows. Nothing in it may change once it is given to Show.
type Scene struct {
	// Frames are in the own pixels of each display. One for a display that has since changed is not shown.
	Frames map[picture.Display][]sprite.Sprite
	// Input is where on the desktop the layer takes the pointer.
	Input  []image.Rectangle
	Cursor Cursor
	// TakesKeyboard keeps all keys from other programs.
	TakesKeyboard bool
}

// Options connects a shell with its user. The functions run on the shell's goroutine, one at a time.
type Options struct {
	// Displays says where each monitor lies on the desktop.
	Displays  func(context.Context) (picture.Displays, error)
	OnPointer func(PointerEvent)
	OnKey     func(KeyEvent)
}

// Shell is a connection to the compositor, which a goroutine of its own serves. Any goroutine may use it.
type Shell struct {
	options Options
	stop    context.CancelFunc
	done    chan struct{}
	// woken is set when the goroutine has something to do.
	woken atomic.Bool

	mu       sync.Mutex
	conn     *wayland.Conn
	scenes   [layerCount]Scene
	monitors monitors
	jobs     []func(*client)
}

func isWanted() bool { return os.Getenv("SNAPFALL_OVERLAYS") != "xwayland" && wayland.Active() }

func isOffered(conn *wayland.Conn) bool {
	_, hasShell := conn.Find(protocol.WlrLayerShellInterface)
	_, hasViewporter := conn.Find(protocol.WpViewporterInterface)
	compositor, _ := conn.Find(protocol.CompositorInterface)
	return hasShell && hasViewporter && compositor.Version() >= compositorVersion
}

// Available reports whether Open is expected to succeed.
func Available() bool {
	if !isWanted() {
		return false
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return false
	}
	defer conn.Close()
	return isOffered(conn)
}

// Open connects to the session's compositor.
func Open(options Options) (*Shell, error) {
	if !isWanted() {
		return nil, ErrUnavailable
	}
	ctx, stop := context.WithCancel(context.Background())
	s := &Shell{options: options, stop: stop, done: make(chan struct{})}
	c, err := connect(ctx, s)
	if err != nil {
		stop()
		return nil, err
	}
	go s.serve(ctx, c)
	return s, nil
}

// serve connects again if the compositor drops the connection but lives on, unless that keeps happening.
func (s *Shell) serve(ctx context.Context, c *client) {
	const shortestLife = 5 * time.Second
	defer close(s.done)
	var reconnected time.Time
	for {
		err := c.serve(ctx)
		if ctx.Err() != nil {
			return
		}
		slog.Warn("the overlays have lost the compositor", "error", err)
		if time.Since(reconnected) < shortestLife {
			return
		}
		reconnected = time.Now()
		c, err = connect(ctx, s)
		if err != nil {
			return
		}
	}
}

// Close ends the connection, and with it all surfaces.
func (s *Shell) Close() {
	s.stop()
	// The goroutine may be writing to a compositor that has stopped.
	s.mu.Lock()
	s.conn.Close()
	s.mu.Unlock()
	<-s.done
}

// Done is closed after Close, and when the compositor has gone.
func (s *Shell) Done() <-chan struct{} { return s.done }

// Displays returns the monitors as they are now. There may be none.
func (s *Shell) Displays() picture.Displays {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.monitors.displays()
}

// Show replaces what a layer shows. It does not wait: a scene that is replaced before the compositor
// wants another frame is never painted.
func (s *Shell) Show(layer Layer, scene Scene) {
	s.mu.Lock()
	s.scenes[layer] = scene
	s.mu.Unlock()
	s.wake()
}

// FocusPins gives the keyboard to the pins at a point, until the user turns to another window.
func (s *Shell) FocusPins(at image.Point) { s.post(func(c *client) { c.keyboard.claim(at) }) }

// UnfocusPins gives the keyboard back, where the compositor leaves that to us.
func (s *Shell) UnfocusPins() { s.post(func(c *client) { c.keyboard.claimed = "" }) }

// Settle cancels any drag, and returns once every surface that has nothing left to show is off the screen.
func (s *Shell) Settle(ctx context.Context) error {
	settled := make(chan struct{})
	s.post(func(c *client) {
		c.cancelDrag()
		c.settling = append(c.settling, func() { close(settled) })
	})
	select {
	case <-settled:
	case <-s.done:
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	return nil
}

// post runs a job on the shell's goroutine, which has by then seen every scene that was shown before.
func (s *Shell) post(job func(*client)) {
	s.mu.Lock()
	s.jobs = append(s.jobs, job)
	s.mu.Unlock()
	s.wake()
}

func (s *Shell) wake() {
	s.woken.Store(true)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.conn.Wake()
}

func (s *Shell) takeWork() (scenes [layerCount]Scene, jobs []func(*client)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	jobs = s.jobs
	s.jobs = nil
	return s.scenes, jobs
}

func (s *Shell) publish(conn *wayland.Conn, current monitors) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.conn = conn
	s.monitors = current
}

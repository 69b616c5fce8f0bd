package overlay

import (
	"errors"
	"fmt"
	"image"
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// Desktop is the X display that surfaces lie on. Any goroutine may use it.
type Desktop struct {
	pendingHides
	conn     *xconn.Conn
	xwayland bool
	// opaque is the screen's own visual. alpha is zero if the server has none for translucent windows.
	opaque, alpha xconn.Visual
	painter       painter

	exposures *exposures

	mu       sync.Mutex
	surfaces []*Surface
	input    *input

	lastHand themedCursor

	stillMu sync.Mutex
	still   stillPointer
}

// Connect opens the display.
func Connect() (*Desktop, error) {
	d := &Desktop{exposures: newExposures()}
	var err error
	d.conn, err = xconn.Dial(d.handle)
	if err != nil {
		return nil, err
	}
	if !d.conn.Has(xconn.Shape) {
		d.conn.Close()
		return nil, errors.New("the X server lacks the SHAPE extension, which Snapfall's windows need")
	}
	d.opaque, err = d.conn.Visual(d.conn.Screen.RootVisual)
	if err != nil {
		d.conn.Close()
		return nil, fmt.Errorf("the X server cannot be drawn on: %w", err)
	}
	d.alpha, _ = d.conn.AlphaVisual()
	d.painter.conn = d.conn
	d.conn.UseLayouts()
	d.xwayland = d.conn.IsXwayland()
	go d.paintExposures()
	return d, nil
}

// Close ends the connection, and with it any grab.
func (d *Desktop) Close() { d.conn.Close() }

// Lost is closed after Close, and when the X server has gone.
func (d *Desktop) Lost() <-chan struct{} { return d.conn.Lost() }

// Translucent reports whether windows can be seen through, which needs a compositor.
func (d *Desktop) Translucent() bool { return d.xwayland || d.conn.Composited() }

// HasAlpha reports whether the X server can make a translucent surface.
func (d *Desktop) HasAlpha() bool { return d.alpha.ID != 0 }

// Pointer returns where the pointer is, which may be Nowhere.
func (d *Desktop) Pointer() (image.Point, error) {
	if d.xwayland {
		return d.xwaylandPointer()
	}
	return d.conn.Pointer()
}

func (d *Desktop) handle(event xgb.Event) {
	d.mu.Lock()
	surfaces := d.surfaces
	input := d.input
	d.mu.Unlock()

	if exposure, ok := event.(xproto.ExposeEvent); ok {
		d.exposures.note(exposure)
		return
	}
	if input != nil {
		input.handle(event)
		return
	}
	for _, s := range surfaces {
		s.handlePointer(event)
	}
}

package overlay

import (
	"errors"
	"image"
	"sync"

	"github.com/jezek/xgb"

	"snapfall/internal/system/xconn"
)

// Desktop is the X display that surfaces lie on. Any goroutine may use it.
type Desktop struct {
	pendingHides
	conn     *xconn.Conn
	xwayland bool

	mu       sync.Mutex
	surfaces []*Surface
	input    *input

	stillMu sync.Mutex
	still   stillPointer
}

// Connect opens the display.
func Connect() (*Desktop, error) {
	d := &Desktop{}
	var err error
	d.conn, err = xconn.Dial(d.handle)
	if err != nil {
		return nil, err
	}
	if !d.conn.Has(xconn.Shape) {
		d.conn.Close()
		return nil, errors.New("the X server lacks the SHAPE extension, which Snapfall's windows need")
	}
	d.conn.UseLayouts()
	d.xwayland = d.conn.IsXwayland()
	return d, nil
}

// Close ends the connection, and with it any grab.
func (d *Desktop) Close() { d.conn.Close() }

// Translucent reports whether windows can be seen through, which needs a compositor.
func (d *Desktop) Translucent() bool { return d.xwayland || d.conn.Composited() }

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

	if input != nil {
		input.handle(event)
		return
	}
	for _, s := range surfaces {
		s.forward(event)
	}
}

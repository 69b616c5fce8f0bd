package wayland

import (
	"image"

	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// copyState is how far the copy into a buffer has come.
type copyState int

const (
	copyIdle copyState = iota
	copyPending
	copyReady
	copyFailed
)

// copyTarget is the buffer into which a monitor is copied again and again, and the memory for reading a part of it.
type copyTarget struct {
	conn    *wire.Conn
	monitor monitor
	own     image.Rectangle
	state   copyState
	buffer  *wire.Buffer
	format  raster.Format
	// inverted and transform say how the compositor has turned the picture.
	inverted  bool
	transform protocol.OutputTransform

	rows            []byte
	decoded, turned *image.RGBA
}

func (t *copyTarget) isFinished() bool { return t.state == copyReady || t.state == copyFailed }

// prepare sees to a buffer with a layout. If there can be none, it fails the connection and reports false.
func (t *copyTarget) prepare(wanted wire.BufferLayout) bool {
	var err error
	switch {
	case t.buffer == nil:
		t.format, err = formatOf(wanted)
		if err == nil {
			t.buffer, err = t.conn.NewBuffer(wanted)
		}
	case t.buffer.BufferLayout != wanted:
		err = errMonitorsChanged
	}
	if err != nil {
		t.conn.Fail(err)
	}
	return err == nil
}

// take returns the part of a finished copy, upright.
func (t *copyTarget) take() (*image.RGBA, error) {
	if t.state == copyFailed || t.buffer == nil {
		return nil, errNoPicture
	}
	t.state = copyIdle
	turn := turnOf(t.buffer.Size, t.inverted, t.transform)
	if turn.uprightSize() != t.monitor.Pixels {
		return nil, errMonitorsChanged
	}
	part := turn.sourceArea(t.own)
	t.decoded = reused(t.decoded, part)
	stride := t.buffer.Stride
	// Decoding takes whole rows from the part's left edge on, and so looks beyond the last one.
	if len(t.rows) != stride*(part.Dy()+1) {
		t.rows = make([]byte, stride*(part.Dy()+1))
	}
	if err := t.buffer.ReadAt(t.rows[:stride*part.Dy()], stride*part.Min.Y); err != nil {
		return nil, err
	}
	t.format.Decode(t.decoded, t.rows[t.format.BytesPerPixel*part.Min.X:])
	if turn.isUpright() {
		return t.decoded, nil
	}
	t.turned = reused(t.turned, t.own)
	turn.undo(t.turned, t.decoded)
	return t.turned, nil
}

// reused returns a picture if it has the bounds, and else a new one.
func reused(old *image.RGBA, bounds image.Rectangle) *image.RGBA {
	if old != nil && old.Rect == bounds {
		return old
	}
	return image.NewRGBA(bounds)
}

func (t *copyTarget) close() {
	if t.buffer != nil {
		t.buffer.Close()
	}
}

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

// turn leads from the pixels of an upright monitor to those of its buffer: first swapping the axes, then mirroring.
type turn struct {
	size                      image.Point
	swaps, mirrorsX, mirrorsY bool
}

func turnOf(bufferSize image.Point, inverted bool, transform protocol.OutputTransform) turn {
	turns := [...]turn{
		protocol.OutputTransformNormal:     {},
		protocol.OutputTransform90:         {swaps: true, mirrorsY: true},
		protocol.OutputTransform180:        {mirrorsX: true, mirrorsY: true},
		protocol.OutputTransform270:        {swaps: true, mirrorsX: true},
		protocol.OutputTransformFlipped:    {mirrorsX: true},
		protocol.OutputTransformFlipped90:  {swaps: true},
		protocol.OutputTransformFlipped180: {mirrorsY: true},
		protocol.OutputTransformFlipped270: {swaps: true, mirrorsX: true, mirrorsY: true},
	}
	t := turns[transform]
	t.size = bufferSize
	t.mirrorsY = t.mirrorsY != inverted
	return t
}

func (t turn) isUpright() bool { return !t.swaps && !t.mirrorsX && !t.mirrorsY }

func (t turn) uprightSize() image.Point {
	if t.swaps {
		return image.Pt(t.size.Y, t.size.X)
	}
	return t.size
}

func (t turn) source(p image.Point) image.Point {
	if t.swaps {
		p = image.Pt(p.Y, p.X)
	}
	if t.mirrorsX {
		p.X = t.size.X - 1 - p.X
	}
	if t.mirrorsY {
		p.Y = t.size.Y - 1 - p.Y
	}
	return p
}

func (t turn) sourceArea(area image.Rectangle) image.Rectangle {
	one := image.Pt(1, 1)
	corners := image.Rectangle{Min: t.source(area.Min), Max: t.source(area.Max.Sub(one))}.Canon()
	return image.Rectangle{Min: corners.Min, Max: corners.Max.Add(one)}
}

// undo fills dst from src, which holds its sourceArea.
func (t turn) undo(dst, src *image.RGBA) {
	offset := func(x, y int) int {
		p := t.source(image.Pt(x, y))
		return src.PixOffset(p.X, p.Y)
	}
	step := offset(1, 0) - offset(0, 0)
	for y := dst.Rect.Min.Y; y < dst.Rect.Max.Y; y++ {
		from := offset(dst.Rect.Min.X, y)
		for row := dst.Pix[dst.PixOffset(dst.Rect.Min.X, y):][:4*dst.Rect.Dx()]; len(row) > 0; row = row[4:] {
			*(*[4]byte)(row) = [4]byte(src.Pix[from:])
			from += step
		}
	}
}

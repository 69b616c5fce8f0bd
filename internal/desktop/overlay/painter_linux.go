package overlay

import (
	"image"
	"slices"
	"sync"

	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
)

// painter paints sprites into memory, and sends that to windows and pixmaps. All surfaces share one, and it keeps
// its memory, since filling new memory takes five times as long as a frame.
type painter struct {
	conn *xconn.Conn

	// mu is held from paint until the server has read what was painted.
	mu sync.Mutex
	// segment is nil if the server shares no memory.
	segment *xconn.Segment
}

// target is a window or a pixmap to paint on.
type target struct {
	drawable xproto.Drawable
	context  xproto.Gcontext
	visual   xconn.Visual
}

func newTarget(conn *xconn.Conn, drawable xproto.Drawable, visual xconn.Visual) target {
	context, _ := xproto.NewGcontextId(conn.Conn) // fails only on a lost connection
	xproto.CreateGC(conn.Conn, context, drawable, xproto.GcGraphicsExposures, []uint32{0})
	return target{drawable: drawable, context: context, visual: visual}
}

// patch is the pixels for a part of a target. offset is where they lie in the painter's segment.
type patch struct {
	area           image.Rectangle
	pixels         []byte
	offset, stride int
}

// paint gives a target an area of a frame, and returns when the server has it.
// It calls beforeSending once the pixels are ready, so that a change of the window comes together with them.
func (p *painter) paint(to target, frame []sprite.Sprite, area picture.Region, beforeSending func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	patches := p.allocate(area)
	for i, patch := range patches {
		buffer := sprite.Buffer{Pix: patch.pixels, Size: patch.area.Size()}
		buffer.Paint(sprite.Moved(frame, patch.area.Min.Mul(-1)), picture.Region{{Max: buffer.Size}})
		patches[i].stride = convert(buffer, to.visual)
	}
	beforeSending()
	for _, patch := range patches {
		if p.segment != nil {
			p.sendShared(to, patch)
		} else {
			p.sendInBands(to, patch)
		}
	}
	p.conn.Sync()
}

// allocate returns a patch for each rectangle that is not empty.
func (p *painter) allocate(area picture.Region) []patch {
	area = slices.DeleteFunc(slices.Clone(area), image.Rectangle.Empty)
	total := 0
	for _, part := range area {
		total += 4 * part.Dx() * part.Dy()
	}
	memory := p.reserve(total)
	var patches []patch
	offset := 0
	for _, part := range area {
		size := 4 * part.Dx() * part.Dy()
		patches = append(patches, patch{area: part, pixels: memory[offset:][:size], offset: offset})
		offset += size
	}
	return patches
}

func (p *painter) reserve(size int) []byte {
	if p.segment == nil || len(p.segment.Data) < size {
		p.segment.Close()
		p.segment = p.conn.NewSegment(size)
	}
	if p.segment == nil {
		return make([]byte, size)
	}
	return p.segment.Data
}

func (p *painter) sendShared(to target, patch patch) {
	width := uint16(patch.area.Dx())
	height := uint16(patch.area.Dy())
	at := patch.area.Min
	shm.PutImage(p.conn.Conn, to.drawable, to.context, width, height, 0, 0, width, height, int16(at.X), int16(at.Y),
		to.visual.Depth, xproto.ImageFormatZPixmap, 0, p.segment.ID, uint32(patch.offset))
}

func (p *painter) sendInBands(to target, patch patch) {
	const maxRequestBytes = 250_000
	bandRows := max(1, maxRequestBytes/patch.stride)
	area := patch.area
	for row := 0; row < area.Dy(); row += bandRows {
		rows := min(bandRows, area.Dy()-row)
		pixels := patch.pixels[row*patch.stride:][:rows*patch.stride]
		xproto.PutImage(p.conn.Conn, xproto.ImageFormatZPixmap, to.drawable, to.context,
			uint16(area.Dx()), uint16(rows), int16(area.Min.X), int16(area.Min.Y+row), 0, to.visual.Depth, pixels)
	}
}

// newPixmap returns a pixmap that shows a frame. The caller frees it.
func (p *painter) newPixmap(visual xconn.Visual, size image.Point, frame []sprite.Sprite) xproto.Pixmap {
	c := p.conn
	pixmap := c.NewPixmap(func(id xproto.Pixmap) error {
		xproto.CreatePixmap(c.Conn, visual.Depth, id, xproto.Drawable(c.Root), uint16(size.X), uint16(size.Y))
		return nil // if it has failed, the server ignores what is done with it
	})
	to := newTarget(c, xproto.Drawable(pixmap), visual)
	defer xproto.FreeGC(c.Conn, to.context)
	p.paint(to, frame, picture.Region{{Max: size}}, func() {})
	return pixmap
}

// WarmUp has both this process and the server map the memory for a surface of a size.
func (d *Desktop) WarmUp(size image.Point) {
	d.conn.FreePixmap(d.painter.newPixmap(d.opaque, size, nil))
}

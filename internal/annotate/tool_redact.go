package annotate

import "image"

func newRedactTool() *toolImpl {
	// A new box often starts at the edge of the last one. Grabbing that one could uncover what it hides.
	return &toolImpl{
		handler:      drawHandler{deselects: true, spansArea: true},
		shape:        redaction{},
		grabs:        grabNothing,
		ignoresStyle: true,
		redacts:      true,
	}
}

// The variants of a redaction.
const (
	blackRedaction = iota
	mosaicRedaction
	blurRedaction
)

// redaction is an opaque box of whole pixels. Text can be recovered from a true mosaic or blur,
// so those here show a decoy, which is made up from the colours around the box.
type redaction struct{ box }

var (
	_ pictureReader = redaction{}
	_ follower      = redaction{}
)

func (redaction) draw(spec *markSpec) rendering {
	r := spec.box()
	var mask coverageMask
	for y := r.Min.Y; y < r.Max.Y; y++ {
		mask = mask.appendRun(r.Min.X, r.Max.X, y, 0xff)
	}
	return solid(rgb(0x000000), mask)
}

func (redaction) reads(m mark) image.Rectangle {
	if m.variant == blackRedaction {
		return image.Rectangle{}
	}
	return m.bounds().Inset(-surroundingsDepth)
}

func (redaction) sees(other mark, _ bool) bool {
	return other.conceals() || other.tool.layer == pictureLayer
}

func (redaction) paint(d document, index int, dst *image.NRGBA) {
	m := d.marks[index]
	if m.variant == blackRedaction {
		return
	}
	box := m.bounds()
	part := partOf(dst, box)
	if m.variant == mosaicRedaction {
		paintMosaic(part, box, d.decoyOf(index))
	} else {
		paintBlur(part, box, d.decoyOf(index))
	}
	d.dim(part)
}

// follow grows the box to whole pixels, so that none is left out that holds a trace of what it hides.
func (redaction) follow(m mark, change canvasChange) (mark, bool) {
	area := change.cover(m.bounds())
	return m.withBox(area), !area.Empty()
}

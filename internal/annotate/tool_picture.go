package annotate

import "image"

// newPictureTool returns the tool of pasted and dropped pictures. It has no row in the table, and is never active.
func newPictureTool() *toolImpl {
	return &toolImpl{shape: addedPicture{}, layer: pictureLayer, ignoresStyle: true}
}

// AddPicture puts a picture, which it never modifies, beside or below the present one, and selects it.
// The canvas grows to hold it. What is cropped away is dropped, so that it does not come back.
func (e *Editor) AddPicture(picture *image.NRGBA) error {
	size := picture.Rect.Size()
	if err := CheckSize(size); err != nil {
		return err
	}
	e.Finish()
	area := placeBeside(e.doc.crop, size)
	if err := CheckSize(area.Union(e.doc.crop).Size()); err != nil {
		return err
	}
	e.Choose(Select)
	d := e.doc.withCropApplied()
	blank := mark{markSpec: &markSpec{tool: newPictureTool()}}
	index := d.insert(blank.withPicture(movedPicture(picture, area.Min)))
	e.commitCanvas(d)
	e.selected = index
	e.Fit()
	return nil
}

// placeBeside returns a place of some size to the right of a canvas or below it, whichever leaves less of it empty.
// If that is the same, it takes the one that makes the canvas more nearly square.
func placeBeside(canvas image.Rectangle, size image.Point) image.Rectangle {
	right := image.Rectangle{Max: size}.Add(image.Pt(canvas.Max.X, canvas.Min.Y))
	below := image.Rectangle{Max: size}.Add(image.Pt(canvas.Min.X, canvas.Max.Y))
	wide := canvas.Union(right).Size()
	tall := canvas.Union(below).Size()
	saved := tall.X*tall.Y - wide.X*wide.Y
	if saved > 0 || saved == 0 && wide.X <= tall.Y {
		return right
	}
	return below
}

// addedPicture is the mark's picture, scaled to its box. Its corners resize it in proportion.
type addedPicture struct{ box }

var _ follower = addedPicture{}

// firstCorner is the index of the first corner among boxHandles.
const firstCorner = 4

func (addedPicture) handles(spec *markSpec) []image.Point {
	return boxHandles(spec.box())[firstCorner:]
}

func (addedPicture) moveHandle(spec *markSpec, handle int, to image.Point, _ bool) {
	corners := boxHandles(spec.box())[firstCorner:]
	fixed := corners[len(corners)-1-handle]
	side := boxSides()[firstCorner+handle]
	own := spec.picture.Rect.Size()
	// The side that the handle has changed more sets the size.
	moved := to.Sub(corners[handle])
	factor := float64((to.X-fixed.X)*side.X) / float64(own.X)
	if abs(moved.Y)*own.X > abs(moved.X)*own.Y {
		factor = float64((to.Y-fixed.Y)*side.Y) / float64(own.Y)
	}
	size := vectorOf(own).times(factor).rounded()
	if moved != (image.Point{}) && size.X > 0 && size.Y > 0 {
		r := image.Rectangle{Min: fixed, Max: fixed.Add(image.Pt(size.X*side.X, size.Y*side.Y))}.Canon()
		spec.points = []image.Point{r.Min, r.Max}
	}
}

func (addedPicture) draw(spec *markSpec) rendering { return rendering{body: spec.box()} }

// follow changes the pixels as they show, so that a redaction over them still covers the same ones.
func (addedPicture) follow(m mark, change canvasChange) (mark, bool) {
	pixels := change.pixels(m.scaledPicture(m.bounds()))
	m = m.edited(func(spec *markSpec) { spec.turns = turnsAfter(spec.turns, change) })
	return m.withPicture(pixels), !pixels.Rect.Empty()
}

// withPicture returns the mark with a picture at its own place and size.
func (m mark) withPicture(picture *image.NRGBA) mark {
	return m.withBox(picture.Rect).edited(func(spec *markSpec) { spec.picture = picture })
}

// scaledPicture returns an area of the mark's picture, in the document's coordinates. It must not be written to.
func (m mark) scaledPicture(area image.Rectangle) *image.NRGBA {
	box := m.bounds()
	own := m.picture.Rect
	if box.Size() == own.Size() {
		return partOf(movedPicture(m.picture, box.Min), area)
	}
	change := scaling{origin: own.Min, x: axisScale{own.Dx(), box.Dx()}, y: axisScale{own.Dy(), box.Dy()}}
	return movedPicture(change.part(m.picture, area.Sub(box.Min)), area.Min)
}

// snapToPictures returns how far to move a picture so that its edges meet those of others within a distance.
func (d document) snapToPictures(moving image.Rectangle, index, distance int) image.Point {
	others := []image.Rectangle{d.picture.Rect}
	for i, m := range d.layer(pictureLayer) {
		if i != index {
			others = append(others, m.bounds())
		}
	}
	best := image.Pt(distance+1, distance+1)
	for _, other := range others {
		for _, gap := range []image.Point{
			other.Min.Sub(moving.Min), other.Min.Sub(moving.Max), other.Max.Sub(moving.Min), other.Max.Sub(moving.Max),
		} {
			if abs(gap.X) < abs(best.X) {
				best.X = gap.X
			}
			if abs(gap.Y) < abs(best.Y) {
				best.Y = gap.Y
			}
		}
	}
	if best.X > distance {
		best.X = 0
	}
	if best.Y > distance {
		best.Y = 0
	}
	return best
}

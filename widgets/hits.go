package widgets

import (
	"image"
	"image/color"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
)

// Hits are the places in a picture that a search has found.
type Hits struct {
	// Size is the whole picture's, in pixels.
	Size  image.Point
	Boxes []image.Rectangle
}

// hitMarks highlights hits on a thumbnail, in colours that show on any picture.
type hitMarks struct {
	*fyne.Container
	hits Hits
}

func newHitMarks() *hitMarks { return &hitMarks{Container: container.NewWithoutLayout()} }

// set reports whether the marks have changed.
func (m *hitMarks) set(hits Hits) bool {
	// More would only cover the thumbnail.
	const maxMarks = 60
	hits.Boxes = hits.Boxes[:min(len(hits.Boxes), maxMarks)]
	if hits.Size == m.hits.Size && slices.Equal(hits.Boxes, m.hits.Boxes) {
		return false
	}
	m.hits = hits
	m.Objects = nil
	for range hits.Boxes {
		m.Objects = append(m.Objects, &canvas.Rectangle{
			FillColor:    color.NRGBA{R: 0xff, G: 0xd0, B: 0x00, A: 0x60},
			StrokeColor:  color.NRGBA{R: 0xf5, G: 0x7c, B: 0x00, A: 0xff},
			StrokeWidth:  1.5,
			CornerRadius: 2,
		})
	}
	return true
}

// placeOn lays the marks over the thumbnail, which shows the Beginning of the picture.
func (m *hitMarks) placeOn(thumbnail *canvas.Image) {
	m.Hidden = thumbnail.Image == nil
	m.Move(thumbnail.Position())
	m.Resize(thumbnail.Size())
	shown := Beginning(m.hits.Size)
	for i, box := range m.hits.Boxes {
		x, width := markSpan(box.Min.X, box.Max.X, shown.X, thumbnail.Size().Width)
		y, height := markSpan(box.Min.Y, box.Max.Y, shown.Y, thumbnail.Size().Height)
		m.Objects[i].Move(fyne.NewPos(x, y))
		m.Objects[i].Resize(fyne.NewSize(width, height))
	}
}

// markSpan returns where a mark lies along one side of a thumbnail, which is room long and shows that many pixels.
// A hit beyond those becomes a thin mark on the edge.
func markSpan(from, to, pixels int, room float32) (start, length float32) {
	const (
		// A word of a whole screen is smaller than minLength on its thumbnail.
		minLength  = 9
		edgeLength = 4
		padding    = 2
	)
	if from >= pixels {
		length = min(edgeLength, room)
		return room - length, length
	}
	zoom := room / float32(max(1, pixels))
	length = min(ceil(max(float32(to-from)*zoom+2*padding, minLength)), room)
	start = ceil(float32(from+to)/2*zoom - length/2 - 0.5)
	return max(0, min(start, room-length)), length
}

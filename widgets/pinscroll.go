package widgets

import (
	"image"

	"fyne.io/fyne/v2"
)

// longPicture is a picture that a pin shows a part of at a time.
type longPicture struct {
	whole *image.RGBA
	// part is what shows.
	part image.Rectangle
}

// newLongPicture starts at the beginning, with a part in the shape of a window.
func newLongPicture(whole *image.RGBA) *longPicture {
	const (
		shortestColumn = 800
		shortestRow    = 1400
	)
	size := whole.Rect.Size()
	if size.Y > size.X {
		size.Y = max(shortestColumn, size.X*2/3)
	} else {
		size.X = max(shortestRow, size.Y*3/2)
	}
	return &longPicture{whole: whole, part: image.Rectangle{Max: size}.Add(whole.Rect.Min)}
}

// travel returns how far the part can move. One of its coordinates is zero.
func (l *longPicture) travel() image.Point { return l.whole.Rect.Size().Sub(l.part.Size()) }

// moveBy moves the part toward the end by some of its own lengths.
func (l *longPicture) moveBy(pages float64) {
	offset := l.part.Min.Sub(l.whole.Rect.Min)
	offset.X = max(0, min(offset.X+int(pages*float64(l.part.Dx())), l.travel().X))
	offset.Y = max(0, min(offset.Y+int(pages*float64(l.part.Dy())), l.travel().Y))
	l.part = image.Rectangle{Max: l.part.Size()}.Add(l.whole.Rect.Min).Add(offset)
}

func (l *longPicture) levels() pyramid { return pinLevels(l.whole.SubImage(l.part).(*image.RGBA)) }

// thumb returns the mark of where the part lies, along the right or the bottom edge of the area that shows it.
func (l *longPicture) thumb(area image.Rectangle, view Viewport) image.Rectangle {
	const (
		marginDP   = 3
		widthDP    = 4
		shortestDP = 16
	)
	track := area.Inset(view.pixels(marginDP))
	offset := l.part.Min.Sub(l.whole.Rect.Min)
	span := func(start, room, part, whole, offset int) (from, to int) {
		length := min(room, max(view.pixels(shortestDP), room*part/whole))
		from = start + (room-length)*offset/(whole-part)
		return from, from + length
	}
	if l.travel().Y > 0 {
		top, bottom := span(track.Min.Y, track.Dy(), l.part.Dy(), l.whole.Rect.Dy(), offset.Y)
		return image.Rect(track.Max.X-view.pixels(widthDP), top, track.Max.X, bottom)
	}
	left, right := span(track.Min.X, track.Dx(), l.part.Dx(), l.whole.Rect.Dx(), offset.X)
	return image.Rect(left, track.Max.Y-view.pixels(widthDP), right, track.Max.Y)
}

// scrollBy shows another part of a long picture.
func (p *Pin) scrollBy(pages float64) {
	p.long.moveBy(pages)
	p.picture.levels = p.long.levels()
	p.Refresh()
}

// scrollKey handles a key that scrolls a long picture, and reports whether it is one.
func (p *Pin) scrollKey(name fyne.KeyName) bool {
	const (
		page = 0.9
		all  = 1 << 20
	)
	pages, scrolls := map[fyne.KeyName]float64{
		fyne.KeyPageUp: -page, fyne.KeyPageDown: page, fyne.KeyHome: -all, fyne.KeyEnd: all,
	}[name]
	if !scrolls || p.long == nil {
		return false
	}
	p.scrollBy(pages)
	return true
}

package scrolling

import (
	"image"
	"image/color"
	"image/draw"
	"math/rand/v2"
	"time"
)

// blockKind is a kind of content of a generated page.
type blockKind string

const (
	text      blockKind = "text"
	photo     blockKind = "photo"
	numbered  blockKind = "numbered rows"
	equalRows blockKind = "equal rows"
	blank     blockKind = "blank"
	animation blockKind = "animation"
	caret     blockKind = "caret"
	lazyImage blockKind = "lazy image"
	// logo is the same picture wherever it is.
	logo blockKind = "logo"
	// A card has a frame and a logo, and a text of its own. A numbered one has only a number of its own.
	card         blockKind = "card"
	numberedCard blockKind = "numbered card"
)

type block struct {
	Kind   blockKind
	Height int
}

// scene describes a generated page, and the program that shows it.
type scene struct {
	Seed          uint64
	Width, Height int
	Blocks        []block

	// Header is "", "opaque", "late", "shrinking" or "translucent".
	Header string
	// ScrollBar is "", "classic" or "overlay".
	ScrollBar                       string
	Footer, SideBar, Button, Window bool
	Hover, Tooltip                  bool
	// StuckHover leaves the hover effect on the row that was first under the pointer.
	StuckHover bool
	// CardHover tints all of the card that is under the pointer.
	CardHover bool
	// LoadTime is how long a lazy image takes once it is in view.
	LoadTime time.Duration

	PerClick int
	// Irregular makes each turn of the wheel go another distance.
	Irregular bool
	// Smooth is how long a scroll takes, and Latency how long it takes to start.
	Smooth, Latency time.Duration
	// Resampled shows the page half a pixel off at odd offsets, as a fractional scale does.
	Resampled  bool
	Horizontal bool
}

const (
	lineHeight     = 16
	headerHeight   = 32
	footerHeight   = 24
	toolBarHeight  = 36
	sideBarWidth   = 45
	scrollBarWidth = 14
	margin         = 18
)

var (
	white = color.NRGBA{255, 255, 255, 255}
	black = color.NRGBA{0, 0, 0, 255}
	grey  = color.NRGBA{200, 200, 200, 255}
	navy  = color.NRGBA{20, 40, 90, 255}
)

// fill paints over an opaque image.
func fill(img *image.NRGBA, r image.Rectangle, c color.NRGBA) {
	draw.Draw((*image.RGBA)(img), r, image.NewUniform(c), image.Point{}, draw.Over)
}

func paste(img *image.NRGBA, r image.Rectangle, src *image.NRGBA, from image.Point) {
	draw.Draw((*image.RGBA)(img), r, (*image.RGBA)(src), from, draw.Src)
}

// write draws made-up letters, 6 by 9 pixels each, from a point up to a column.
func write(img *image.NRGBA, at image.Point, right int, c color.NRGBA, seed uint64) {
	letters := rand.New(rand.NewPCG(seed, 1))
	for x := at.X; x+6 <= right; x += 6 {
		letter(img, image.Pt(x, at.Y), letters.Uint64N(27), c)
	}
}

// letter draws one letter. Number 0 is a space.
func letter(img *image.NRGBA, at image.Point, n uint64, c color.NRGBA) {
	bits := n * 0x9e3779b97f4a7c15 >> 19
	for i := range 45 {
		if bits>>i&1 != 0 {
			img.SetNRGBA(at.X+i%5, at.Y+i/5, c)
		}
	}
}

func noise(img *image.NRGBA, r image.Rectangle, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			n := random.Uint32()
			img.SetNRGBA(x, y, color.NRGBA{uint8(n), uint8(n >> 8), uint8(n >> 16), 255})
		}
	}
}

// livePart is a part of the page that changes with time.
type livePart struct {
	kind   blockKind
	bounds image.Rectangle
	// seenAt is when a lazy image came into view, or 0.
	seenAt time.Duration
}

const animationStates = 7

// state returns which of its looks the part has. That of a loaded image is 0.
func (p *livePart) state(now, loadTime time.Duration) int {
	switch {
	case p.kind == animation:
		return int(now/(33*time.Millisecond)) % animationStates
	case p.kind == caret:
		return int(now/(500*time.Millisecond)) % 2
	case p.seenAt == 0 || now < p.seenAt+loadTime:
		return 1
	}
	return 0
}

func (p *livePart) draw(img *image.NRGBA, by image.Point, state int) {
	r := p.bounds.Add(by)
	switch {
	case p.kind == caret:
		fill(img, r, [...]color.NRGBA{black, white}[state])
	case p.kind == lazyImage && state == 1:
		fill(img, r, grey)
	default:
		noise(img, r, uint64(p.bounds.Min.Y*animationStates+state))
	}
}

// document is a scene's page.
type document struct {
	scene
	content *image.NRGBA
	live    []*livePart
	cards   []image.Rectangle
}

func newDocument(s scene) *document {
	length := 2 * headerHeight
	for _, b := range s.Blocks {
		length += b.Height
	}
	d := &document{scene: s}
	view := d.viewport(s.Height)
	d.content = image.NewNRGBA(image.Rect(0, 0, view.Dx(), max(length+footerHeight, view.Dy())))
	fill(d.content, d.content.Rect, white)
	area := image.Rect(margin, 0, view.Dx()-margin, 2*headerHeight)
	if s.SideBar {
		area.Min.X += sideBarWidth
	}
	for _, b := range s.Blocks {
		area.Min.Y, area.Max.Y = area.Max.Y, area.Max.Y+b.Height
		d.drawBlock(b.Kind, area)
	}
	return d
}

func (d *document) drawBlock(kind blockKind, area image.Rectangle) {
	seed := d.Seed<<20 + uint64(area.Min.Y)
	switch kind {
	case photo:
		noise(d.content, area, seed)
	case card, numberedCard:
		d.drawCard(kind, area.Inset(6), seed)
	case logo:
		noise(d.content, area, d.Seed)
	case animation, lazyImage:
		area.Max.X = area.Min.X + area.Dx()/2
		d.live = append(d.live, &livePart{kind: kind, bounds: area})
	case caret:
		d.live = append(d.live, &livePart{kind: kind, bounds: image.Rect(40, 0, 41, 14).Add(area.Min)})
	case blank:
	default:
		for y := area.Min.Y; y+lineHeight <= area.Max.Y; y += lineHeight {
			d.drawLine(kind, image.Rect(area.Min.X, y, area.Max.X, y+lineHeight), seed+uint64(y-area.Min.Y))
		}
	}
}

func (d *document) drawCard(kind blockKind, area image.Rectangle, seed uint64) {
	d.cards = append(d.cards, area.Inset(1))
	fill(d.content, area, grey)
	fill(d.content, area.Inset(1), white)
	at := area.Min.Add(image.Pt(8, 8))
	write(d.content, at, at.X+18, black, seed)
	if kind == numberedCard {
		seed = d.Seed
	}
	for line := range 3 {
		write(d.content, at.Add(image.Pt(0, (line+1)*lineHeight)), area.Max.X-8, black, seed+uint64(line))
	}
	noise(d.content, image.Rect(0, 0, 50, 20).Add(at.Add(image.Pt(0, 5*lineHeight))), d.Seed)
}

func (d *document) drawLine(kind blockKind, line image.Rectangle, seed uint64) {
	at := line.Min.Add(image.Pt(0, 3))
	if kind == text {
		write(d.content, at, line.Max.X-int(seed*7919%60), black, seed)
		return
	}
	fill(d.content, image.Rect(line.Min.X, line.Max.Y-1, line.Max.X, line.Max.Y), grey)
	write(d.content, at.Add(image.Pt(48, 0)), line.Max.X, black, d.Seed)
	for i, n := 0, line.Min.Y/lineHeight; kind == numbered && i < 4; i, n = i+1, n/10 {
		letter(d.content, at.Add(image.Pt(36-6*i, 0)), uint64(n%10+1), black)
	}
}

// viewport returns the part of a region of some height in which the page shows.
func (d *document) viewport(height int) image.Rectangle {
	view := image.Rect(0, 0, d.Width, height)
	if d.Window {
		view.Min.Y = toolBarHeight
	}
	if d.ScrollBar == "classic" {
		view.Max.X -= scrollBarWidth
	}
	return view
}

func (d *document) maxOffset() int {
	return d.content.Rect.Dy() - d.viewport(d.Height).Dy()
}

func (d *document) pointer() image.Point {
	return image.Pt(d.Width/2, d.Height/2)
}

// render draws a region of some height, with the page at an offset and its live parts in the given states. In the
// true picture, which is such a region, nothing follows the pointer and there is no scroll bar.
func (d *document) render(height, offset int, states []int, truth bool) *image.NRGBA {
	img := image.NewNRGBA(image.Rect(0, 0, d.Width, height))
	fill(img, img.Rect, white)
	view := d.viewport(height)
	paste(img, view, d.content, image.Pt(0, offset))
	for i, part := range d.live {
		if by := image.Pt(0, view.Min.Y-offset); part.bounds.Add(by).Overlaps(view) {
			part.draw(img, by, states[i])
		}
	}
	if d.Resampled && !truth {
		resample(img, view, offset)
	}
	if !truth {
		d.drawPointerEffects(img, view, offset)
	}
	d.drawFixed(img, view, offset)
	if truth && d.maxOffset() > 0 { // The page's last column takes the place of a scroll bar.
		for y := view.Min.Y; y < view.Max.Y; y++ {
			fill(img, image.Rect(view.Max.X, y, d.Width, y+1), img.NRGBAAt(view.Max.X-1, y))
		}
	} else {
		d.drawScrollBar(img, view, offset)
	}
	if d.Window {
		fill(img, image.Rect(0, 0, d.Width, toolBarHeight), grey)
		write(img, image.Pt(4, 12), d.Width, black, 1)
	}
	return img
}

// resample mixes each row with the next, in a proportion that depends on the offset.
func resample(img *image.NRGBA, view image.Rectangle, offset int) {
	share := offset * 37 % 101 * 100 / 202
	for i := img.PixOffset(0, view.Min.Y); i < img.PixOffset(0, view.Max.Y-1); i++ {
		img.Pix[i] = uint8((int(img.Pix[i])*(100-share) + int(img.Pix[i+img.Stride])*share) / 100)
	}
}

func (d *document) drawPointerEffects(img *image.NRGBA, view image.Rectangle, offset int) {
	at := d.pointer()
	if d.Hover {
		top := at.Y - (at.Y-view.Min.Y+offset)%lineHeight
		if d.StuckHover {
			top = at.Y - (at.Y-view.Min.Y)%lineHeight - offset
		}
		fill(img, image.Rect(d.Width/4, top, view.Max.X-margin, top+lineHeight), color.NRGBA{0, 90, 255, 50})
	}
	for _, area := range d.cards {
		area = area.Add(image.Pt(0, view.Min.Y-offset))
		if d.CardHover && at.In(area) {
			fill(img, area, color.NRGBA{255, 200, 0, 90})
		}
	}
	if d.Tooltip {
		tip := image.Rect(8, 14, 60, 30).Add(at)
		fill(img, tip, color.NRGBA{255, 255, 200, 255})
		write(img, tip.Min.Add(image.Pt(2, 3)), tip.Max.X, black, uint64(offset))
	}
}

func (d *document) drawFixed(img *image.NRGBA, view image.Rectangle, offset int) {
	if d.SideBar {
		fill(img, image.Rect(0, view.Min.Y, sideBarWidth, view.Max.Y), color.NRGBA{235, 240, 245, 255})
		for i := range 4 {
			write(img, image.Pt(4, view.Min.Y+2*headerHeight+4+i*lineHeight), sideBarWidth-4, navy, uint64(i))
		}
	}
	header, paint := image.Rect(0, view.Min.Y, view.Max.X, view.Min.Y+headerHeight), navy
	switch {
	case d.Header == "", d.Header == "late" && offset < 150:
		header = image.Rectangle{}
	case d.Header == "shrinking" && offset < 50:
		header.Max.Y += headerHeight / 2
	case d.Header == "translucent":
		paint = color.NRGBA{255, 255, 255, 200}
	}
	if !header.Empty() {
		fill(img, header, paint)
		write(img, header.Min.Add(image.Pt(30, 10)), d.Width/2, grey, 5)
	}
	if d.Footer {
		fill(img, image.Rect(0, view.Max.Y-footerHeight, view.Max.X, view.Max.Y), navy)
		write(img, image.Pt(30, view.Max.Y-18), d.Width/2, white, 6)
	}
	if d.Button {
		button := image.Rect(-70, -64, -40, -34).Add(view.Max)
		fill(img, button.Inset(-3), color.NRGBA{0, 0, 0, 40})
		fill(img, button, color.NRGBA{220, 30, 90, 255})
		letter(img, button.Min.Add(image.Pt(12, 10)), 9, white)
	}
}

func (d *document) drawScrollBar(img *image.NRGBA, view image.Rectangle, offset int) {
	if d.ScrollBar == "" || d.maxOffset() == 0 {
		return
	}
	length := max(view.Dy()*view.Dy()/d.content.Rect.Dy(), 20)
	top := view.Min.Y + (view.Dy()-length)*offset/d.maxOffset()
	if d.ScrollBar == "classic" {
		fill(img, image.Rect(view.Max.X, view.Min.Y, d.Width, view.Max.Y), color.NRGBA{241, 241, 241, 255})
	}
	fill(img, image.Rect(d.Width-11, top, d.Width-3, top+length), color.NRGBA{0, 0, 0, 100})
}

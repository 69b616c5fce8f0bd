package main

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"sync"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
	"golang.org/x/image/font/gofont/gomono"

	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk"
)

// scene is something that happens on the screen.
type scene struct {
	name string
	// rate is the number of steps in a second, and seconds is for how long it is recorded.
	rate, seconds int
	// step draws. Step zero paints the whole screen.
	step func(n int)
}

// stage plays scenes by copying from a picture that the X server has, which costs next to nothing.
type stage struct {
	*testdesk.Desk
	pixmap xproto.Pixmap
	pen    xproto.Gcontext
	// page, mixed and line are parts of that picture.
	page, mixed, line image.Rectangle
}

// letterWidth is that of Go Mono at 15 pixels.
const letterWidth = 9

func newStage(desk *testdesk.Desk) (*stage, error) {
	style := specimen.Style{Font: gomono.TTF, Size: 15, Ink: color.Gray{0x20}, Background: color.White}
	text, err := style.Render(strings.ReplaceAll(specimen.Prose, "\n", " ")[:190])
	if err != nil {
		return nil, err
	}
	s := &stage{Desk: desk, page: desk.Bounds()}
	s.mixed = image.Rectangle{Max: desk.Size.Add(image.Pt(0, 600))}.Add(image.Pt(0, s.page.Max.Y))
	s.line = text.Rect.Add(image.Pt(0, s.mixed.Max.Y))
	all := image.NewRGBA(s.page.Union(s.line))
	draw.Draw(all, s.page, testdesk.Document(desk.Size, false), image.Point{}, draw.Src)
	draw.Draw(all, s.typedLine(), image.White, image.Point{}, draw.Src)
	draw.Draw(all, s.mixed, testdesk.Mixed(s.mixed.Size()), image.Point{}, draw.Src)
	draw.Draw(all, s.line, text, image.Point{}, draw.Src)
	if err := desk.SetWallpaper(all); err != nil {
		return nil, err
	}
	property, err := xproto.GetProperty(desk.Conn, false, desk.Root, desk.Atom("_XROOTPMAP_ID"), 0, 0, 1).Reply()
	if err != nil {
		return nil, err
	}
	s.pixmap = xproto.Pixmap(xgb.Get32(property.Value))
	s.pen, err = xproto.NewGcontextId(desk.Conn)
	if err != nil {
		return nil, err
	}
	root := xproto.Drawable(desk.Root)
	return s, xproto.CreateGCChecked(desk.Conn, s.pen, root, xproto.GcGraphicsExposures, []uint32{0}).Check()
}

// typedLine is the part of the screen that is typed in.
func (s *stage) typedLine() image.Rectangle { return image.Rect(0, 500, s.Size.X, 500+s.line.Dy()) }

func (s *stage) show(from image.Rectangle, to image.Point) {
	xproto.CopyArea(s.Conn, xproto.Drawable(s.pixmap), xproto.Drawable(s.Root), s.pen,
		int16(from.Min.X), int16(from.Min.Y), int16(to.X), int16(to.Y), uint16(from.Dx()), uint16(from.Dy()))
}

// typing fills a line of a page, letter by letter, and begins again when it is full.
func (s *stage) typing(rate, seconds int) scene {
	name := fmt.Sprintf("Typing %d letters a second", rate)
	return scene{name: name, rate: rate, seconds: seconds, step: func(n int) {
		x := n % (s.line.Dx() / letterWidth) * letterWidth
		switch {
		case n == 0:
			s.show(s.page, image.Point{})
		case x == 0:
			s.show(s.typedLine(), s.typedLine().Min)
		default:
			s.show(image.Rect(x, s.line.Min.Y, x+letterWidth, s.line.Max.Y), s.typedLine().Min.Add(image.Pt(x, 0)))
		}
	}}
}

// panning moves text and a photograph over the whole screen, twice in each frame of a recording.
func (s *stage) panning(seconds int) scene {
	return scene{name: "Full motion", rate: 2 * recordFPS, seconds: seconds, step: func(n int) {
		shift := 3 * n % (s.mixed.Dy() - s.Size.Y)
		s.show(s.Bounds().Add(s.mixed.Min).Add(image.Pt(0, shift)), image.Point{})
	}}
}

// play plays a scene until stop is called.
func (s *stage) play(current scene) (stop func()) {
	current.step(0)
	s.Conn.Sync()
	done := make(chan struct{})
	var wg sync.WaitGroup
	wg.Go(func() {
		ticker := time.NewTicker(time.Second / time.Duration(current.rate))
		defer ticker.Stop()
		for n := 1; ; n++ {
			select {
			case <-done:
				return
			case <-ticker.C:
				current.step(n)
			}
		}
	})
	return func() {
		close(done)
		wg.Wait()
	}
}

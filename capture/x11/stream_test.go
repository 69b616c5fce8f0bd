package x11

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"strings"
	"testing"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// scene lays pictures over the wallpaper, and returns an area of the result.
func (d desk) scene(area image.Rectangle, layers ...*image.RGBA) *image.RGBA {
	return overlaid(wallpaperSeed.Draw(d.Size), layers...).SubImage(area).(*image.RGBA)
}

func overlaid(base *image.RGBA, layers ...*image.RGBA) *image.RGBA {
	for _, layer := range layers {
		draw.Draw(base, layer.Rect, layer, layer.Rect.Min, draw.Src)
	}
	return base
}

func solid(colour color.Color, area image.Rectangle) *image.RGBA {
	picture := image.NewRGBA(area)
	draw.Draw(picture, area, image.NewUniform(colour), image.Point{}, draw.Src)
	return picture
}

func (d desk) startPicom(flags ...string) {
	needs.Installed(d.t, "picom")
	_, err := d.StartPicom(flags...)
	d.must(err)
}

func TestAStreamFollowsTheScreen(t *testing.T) {
	for _, name := range []string{"plain", "picom", "MIT-SHM", "DAMAGE"} {
		t.Run(name, func(t *testing.T) {
			var opts testdesk.Options
			if name == strings.ToUpper(name) {
				opts.Without = name
				if ranApart(t) {
					return
				}
			}
			d := startDesk(t, opts)
			if name == "picom" {
				d.startPicom()
			}
			area := image.Rect(33, 21, 434, 322)
			f := d.film(capture.StreamRequest{Area: area})
			f.untilShows("the wallpaper", d.scene(area))
			place := image.Rect(10, 100, 210, 200)
			w := d.openPattern("Notes", 2, place)
			f.untilShows("a new window", d.scene(area, patternAt(2, place)))

			shot, err := d.screen.Grab(t.Context(), place)
			d.must(err)
			if !live.Equal(shot.Premultiplied(), patternAt(2, place), place.Intersect(area)) {
				t.Error("a screenshot beside the stream is wrong")
			}
			w.Show(patternAt(3, place))
			place = place.Add(image.Pt(300, 170))
			d.move(w, place.Min)
			f.untilShows("the moved window", d.scene(area, patternAt(3, place)))
		})
	}
}

func TestAStreamReadsOnlyWhatChangesInItsArea(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	area := image.Rect(100, 100, 400, 400)
	inside := image.Rect(150, 160, 200, 180)
	outside := image.Rect(500, 10, 600, 60)
	near := d.openPattern("Notes", 2, inside)
	far := d.openPattern("Notes", 2, outside)
	f := d.film(capture.StreamRequest{Area: area})
	f.untilShows("the window", d.scene(area, patternAt(2, inside)))
	f.untilStill()

	far.Show(patternAt(3, outside))
	d.movePointer(image.Pt(300, 300))
	f.check = func(*image.RGBA) { t.Error("a change outside the area, or the pointer, gave a frame") }
	f.untilStill()
	f.check = nil
	near.Show(patternAt(3, inside))
	f.untilShows("the change after a time-out", d.scene(area, patternAt(3, inside)))
	if got, want := f.changed.Bounds(), inside.Sub(area.Min); got != want {
		t.Errorf("%v was read, want %v", got, want)
	}
}

func TestAStreamReadsASixteenBitScreen(t *testing.T) {
	d := startDesk(t, testdesk.Options{Depth: 16})
	area := image.Rect(1, 1, 300, 200)
	d.must(d.SetWallpaper(solid(color.White, area)))
	f := d.film(capture.StreamRequest{Area: area})
	want := solid(color.White, area)
	f.untilShows("the wallpaper", want)
	for _, place := range []image.Rectangle{image.Rect(5, 5, 12, 8), image.Rect(50, 50, 83, 61)} {
		red := solid(color.RGBA{R: 0xff, A: 0xff}, place)
		d.open(testdesk.WindowSpec{Content: red})
		draw.Draw(want, place, red, place.Min, draw.Src)
	}
	f.untilShows("two windows of odd widths", want)
}

// setCursor makes the pointer a square of eight pixels, with its hot spot in the corner.
func (d desk) setCursor(red, blue uint16) {
	bits, _ := xproto.NewPixmapId(d.Conn)
	pen, _ := xproto.NewGcontextId(d.Conn)
	cursor, _ := xproto.NewCursorId(d.Conn)
	xproto.CreatePixmap(d.Conn, 1, bits, xproto.Drawable(d.Root), 8, 8)
	xproto.CreateGC(d.Conn, pen, xproto.Drawable(bits), xproto.GcForeground, []uint32{1})
	xproto.PolyFillRectangle(d.Conn, xproto.Drawable(bits), pen, []xproto.Rectangle{{Width: 8, Height: 8}})
	xproto.CreateCursor(d.Conn, cursor, bits, bits, red, 0, blue, 0, 0, 0, 0, 0)
	d.must(xproto.ChangeWindowAttributesChecked(d.Conn, d.Root, xproto.CwCursor, []uint32{uint32(cursor)}).Check())
}

func squareCursor(colour color.RGBA, at image.Point) *image.RGBA {
	colour.A = 0xff
	return solid(colour, image.Rect(0, 0, 8, 8).Add(at))
}

func TestThePointersMovesAndShapesAreChanges(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	area := image.Rect(100, 100, 400, 400)
	d.setCursor(0xffff, 0)
	d.movePointer(image.Pt(200, 200))
	f := d.film(capture.StreamRequest{Area: area, Pointer: true})
	f.untilShows("the pointer", d.scene(area, squareCursor(color.RGBA{R: 0xff}, image.Pt(200, 200))))
	f.untilStill()
	edge := image.Pt(96, 397)
	d.movePointer(edge)
	f.untilShows("the pointer at the edge", d.scene(area, squareCursor(color.RGBA{R: 0xff}, edge)))
	d.setCursor(0, 0xffff)
	f.untilShows("its new shape", d.scene(area, squareCursor(color.RGBA{B: 0xff}, edge)))
	d.movePointer(image.Pt(5, 5))
	f.untilShows("no pointer", d.scene(area))
}

func TestWhatNoMonitorShowsIsBlackAndAChangeOfMonitorsEndsAStream(t *testing.T) {
	needs.Installed(t, "xrandr")
	d := startDesk(t, testdesk.Options{})
	d.must(d.Run("xrandr", "--setmonitor", "left", "320/1x480/1+0+0", "screen"))
	d.must(d.Run("xrandr", "--setmonitor", "right", "320/1x200/1+320+0", "none"))
	f := d.film(capture.StreamRequest{Area: d.Bounds()})
	gap := solid(color.Black, image.Rect(320, 200, 640, 480))
	f.untilShows("a black gap", d.scene(d.Bounds(), gap))
	place := image.Rect(300, 150, 400, 250)
	d.openPattern("Notes", 2, place)
	f.untilShows("a window cut by the gap", d.scene(d.Bounds(), patternAt(2, place), gap))

	d.must(d.Run("xrandr", "--delmonitor", "right"))
	for range 2 {
		if err := f.end(); !errors.Is(err, live.ErrMonitorsChanged) {
			t.Errorf("the stream ended with: %v", err)
		}
	}
}

func TestALostServerEndsAStream(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	f := d.film(capture.StreamRequest{Area: d.Bounds()})
	f.untilStill()
	d.Server.Stop()
	if err := f.end(); !errors.Is(err, xconn.ErrLost) {
		t.Errorf("the stream ended with: %v", err)
	}
}

func TestAnAreaOnNoMonitorIsRefused(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	for _, area := range []image.Rectangle{{}, image.Rect(700, 0, 800, 100)} {
		_, err := capture.OpenStream(t.Context(), d.screen, capture.StreamRequest{Area: area})
		if err == nil || !strings.Contains(err.Error(), "no monitor") {
			t.Errorf("%v gives: %v", area, err)
		}
	}
}

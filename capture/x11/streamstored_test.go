package x11

import (
	"image"
	"image/color"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
)

// givePointer gives a window a pointer of its own, which Xvfb draws in software.
func (d desk) givePointer(window xproto.Window, glyph uint16) {
	font, err := xproto.NewFontId(d.Conn)
	d.must(err)
	d.must(xproto.OpenFontChecked(d.Conn, font, 6, "cursor").Check())
	cursor, err := xproto.NewCursorId(d.Conn)
	d.must(err)
	xproto.CreateGlyphCursor(d.Conn, cursor, font, font, glyph, glyph+1, 0, 0, 0, 0xffff, 0xffff, 0xffff)
	d.must(xproto.ChangeWindowAttributesChecked(d.Conn, window, xproto.CwCursor, []uint32{uint32(cursor)}).Check())
}

// coverWithPointer opens a window, and one over it that has the pointer. That changes when the upper one moves away.
func (d desk) coverWithPointer(lower *image.RGBA, upper testdesk.WindowSpec) (below, above *testdesk.Window) {
	below = d.open(testdesk.WindowSpec{Class: "Notes", Content: lower})
	above = d.open(upper)
	d.givePointer(below.ID, 68)
	d.givePointer(above.ID, 152)
	d.movePointer(upper.Content.Rect.Min.Add(image.Pt(30, 30)))
	return below, above
}

func TestAProtectedWindowThatLeavesThePointerLeavesNoTrace(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	d.must(d.SetWallpaper(greys(20, d.Bounds())))
	notes := greys(120, image.Rect(0, 0, 400, 300))
	place := image.Rect(100, 100, 250, 200)
	secret := solid(color.RGBA{R: 0xff, A: 0xff}, place)
	_, vault := d.coverWithPointer(notes, testdesk.WindowSpec{Class: "Vault", Content: secret})
	f := d.film(capture.StreamRequest{Area: d.Bounds(), Protected: []string{"vault"}})
	f.forbidRed()
	f.untilShows("the card", d.greyScene(notes, card(place)))
	f.untilStill()
	place = place.Add(image.Pt(330, 220))
	d.move(vault, place.Min)
	f.during(func() { time.Sleep(1300 * time.Millisecond) }) // until the stream trusts the screen again
	f.untilShows("the moved card", d.greyScene(notes, card(place)))
}

func TestAStreamSeesAWindowWithStorageThatIsPaintedWithThePointer(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	conn, err := xconn.Dial(func(xgb.Event) {})
	d.must(err)
	defer conn.Close()
	if !conn.Has(xconn.Composite) {
		t.Fatal("the server lacks Composite")
	}
	notes := patternAt(2, image.Rect(20, 10, 400, 300))
	place := image.Rect(100, 100, 250, 200)
	below, above := d.coverWithPointer(notes, testdesk.WindowSpec{Content: patternAt(3, place)})
	d.must(composite.RedirectWindowChecked(conn.Conn, below.ID, composite.RedirectAutomatic).Check())
	below.Show(notes)
	f := d.film(capture.StreamRequest{Area: d.Bounds()})
	f.untilShows("both windows", d.scene(d.Bounds(), notes, patternAt(3, place)))
	f.untilStill()
	place = place.Add(image.Pt(330, 220))
	d.move(above, place.Min)
	f.untilShows("the uncovered window", d.scene(d.Bounds(), notes, patternAt(3, place)))
}

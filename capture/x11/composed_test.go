package x11

import (
	"context"
	"errors"
	"image"
	"image/color"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// greys returns a picture with no colour in it.
func greys(shade uint8, area image.Rectangle) *image.RGBA {
	picture := image.NewRGBA(area)
	for y := range area.Dy() {
		for x := range area.Dx() {
			picture.Set(area.Min.X+x, area.Min.Y+y, color.Gray{Y: shade + uint8(x+3*y)%32})
		}
	}
	return picture
}

// reds returns what must never show. Nothing else has more red than green, so even a faint trace of it is found.
func reds(area image.Rectangle) *image.RGBA {
	picture := greys(0, area)
	for i := 0; i < len(picture.Pix); i += 4 {
		picture.Pix[i] = 0xff
	}
	return picture
}

func (f *film) forbidRed() {
	f.check = func(frame *image.RGBA) {
		var red image.Rectangle
		for i := 0; i < len(frame.Pix); i += 4 {
			if int(frame.Pix[i]) > int(frame.Pix[i+1])+2 {
				x := i % frame.Stride / 4
				y := i / frame.Stride
				red = red.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		if !red.Empty() {
			f.t.Fatalf("a frame shows what it must not, in %v", red)
		}
	}
}

// during reads frames as fast as they come, while the test does something else.
func (f *film) during(action func()) {
	f.t.Helper()
	done := make(chan struct{})
	go func() {
		defer close(done)
		action()
	}()
	defer func() { <-done }()
	for {
		select {
		case <-done:
			return
		default:
		}
		if err := f.next(20 * time.Millisecond); err != nil && !errors.Is(err, context.DeadlineExceeded) {
			f.t.Fatal(err)
		}
	}
}

// forEachDesktop runs a test with and without a compositor. The wallpaper is grey.
func forEachDesktop(t *testing.T, test func(d desk)) {
	for _, name := range []string{"plain", "picom"} {
		t.Run(name, func(t *testing.T) {
			d := startDesk(t, testdesk.Options{})
			d.must(d.SetWallpaper(greys(20, d.Bounds())))
			if name == "picom" {
				d.startPicom()
			}
			test(d)
		})
	}
}

func (d desk) greyScene(layers ...*image.RGBA) *image.RGBA {
	return d.scene(d.Bounds(), append([]*image.RGBA{greys(20, d.Bounds())}, layers...)...)
}

func (d desk) startOpenbox() {
	needs.Installed(d.t, "openbox")
	d.must(d.StartOpenbox(false))
}

func (d desk) raise(w *testdesk.Window) {
	d.configure(w, xproto.ConfigWindowStackMode, xproto.StackModeAbove)
}

func (d desk) resize(w *testdesk.Window, size image.Point) {
	d.configure(w, xproto.ConfigWindowWidth|xproto.ConfigWindowHeight, uint32(size.X), uint32(size.Y))
}

func card(area image.Rectangle) *image.RGBA { return solid(capture.CardColour, area) }

func TestAProtectedWindowShowsInNoFrame(t *testing.T) {
	forEachDesktop(t, func(d desk) {
		notes := greys(120, image.Rect(200, 50, 600, 400))
		slow := d.open(testdesk.WindowSpec{Class: "Notes", Content: notes})
		f := d.film(capture.StreamRequest{Area: d.Bounds(), Protected: []string{"vault"}})
		f.forbidRed()
		f.untilShows("the desktop", d.greyScene(notes))
		slow.SetLag(100 * time.Millisecond)

		place := image.Rect(10, 100, 210, 250)
		var vault *testdesk.Window
		f.during(func() {
			vault, _ = d.Open(testdesk.WindowSpec{Class: "Vault", Content: reds(place)})
			for i := range 40 {
				d.move(vault, image.Pt(10+i*9, 100+i%7*20))
				d.resize(vault, place.Size().Sub(image.Pt(i%3*20, 0)))
				d.raise([]*testdesk.Window{slow, vault}[i/5%2])
				time.Sleep(5 * time.Millisecond)
			}
			d.move(vault, place.Min)
		})
		menu := image.Rect(150, 200, 300, 320)
		dialog := image.Rect(400, 300, 500, 450)
		all := []*testdesk.Window{vault}
		f.during(func() {
			popup, _ := d.Open(testdesk.WindowSpec{Popup: true, Content: reds(menu)})
			chooser, _ := d.Open(testdesk.WindowSpec{Class: "Chooser", Owner: vault, Content: reds(dialog)})
			all = append(all, popup, chooser)
		})
		f.untilShows("three cards", d.greyScene(notes, card(place), card(menu), card(dialog)))
		f.during(func() {
			for _, w := range all {
				w.Close()
				time.Sleep(20 * time.Millisecond)
			}
		})
		f.untilShows("the desktop again", d.greyScene(notes))
		f.during(func() { time.Sleep(1200 * time.Millisecond) }) // until the stream trusts the screen again
	})
}

func TestProtectedWindowsThatComeAndGoBetweenFramesLeaveNoTrace(t *testing.T) {
	forEachDesktop(t, func(d desk) {
		d.startOpenbox()
		content := greys(120, image.Rect(0, 0, 640, 200))
		notes := d.open(testdesk.WindowSpec{Popup: true, Class: "Notes", Content: content})
		notes.SetLag(100 * time.Millisecond)
		flash := func(i int, life time.Duration) {
			place := image.Rect(0, 0, 90, 300).Add(image.Pt(10+i*30, 100))
			w, err := d.Open(testdesk.WindowSpec{Class: "Vault", Popup: i%2 == 0, Content: reds(place)})
			if err == nil {
				time.Sleep(life)
				w.Close()
			}
		}
		flash(0, 150*time.Millisecond) // it is still fading when the stream opens
		notes.SetLag(0)
		notes.Show(content)
		f := d.film(capture.StreamRequest{Area: d.Bounds(), Protected: []string{"vault"}})
		f.forbidRed()
		d.must(f.next(testdesk.Timeout))
		notes.SetLag(100 * time.Millisecond)
		flash(4, 100*time.Millisecond)
		d.must(f.next(testdesk.Timeout))
		f.during(func() {
			for i := range 16 {
				flash(i, time.Duration(i)*3*time.Millisecond)
			}
		})
		f.untilShows("the desktop", d.greyScene(content))
	})
}

func TestAWindowThatIsSlowToPaintDoesNotShowTheProtectedOneBeneathIt(t *testing.T) {
	forEachDesktop(t, func(d desk) {
		place := image.Rect(100, 100, 400, 300)
		late := greys(120, image.Rect(50, 50, 300, 400))
		slow := d.open(testdesk.WindowSpec{Class: "Notes", Content: late})
		xproto.UnmapWindow(d.Conn, slow.ID)
		d.open(testdesk.WindowSpec{Class: "Vault", Content: reds(place)})
		plain := d.film(capture.StreamRequest{Area: d.Bounds()})
		plain.untilShows("the end of the fades", d.greyScene(reds(place)))
		f := d.film(capture.StreamRequest{Area: d.Bounds(), Protected: []string{"vault"}})
		f.forbidRed()
		f.untilShows("the card", d.greyScene(card(place)))
		slow.SetLag(1300 * time.Millisecond)
		d.raise(slow)
		xproto.MapWindow(d.Conn, slow.ID)
		f.untilShows("the painted window", d.greyScene(card(place), late))
	})
}

func TestProtectionNeedsNoComposite(t *testing.T) {
	if ranApart(t) {
		return
	}
	d := startDesk(t, testdesk.Options{Without: "Composite"})
	d.must(d.SetWallpaper(greys(20, d.Bounds())))
	notes := greys(120, image.Rect(200, 50, 600, 400))
	d.open(testdesk.WindowSpec{Class: "Notes", Content: notes})
	place := image.Rect(150, 100, 350, 250)
	vault := d.open(testdesk.WindowSpec{Class: "Vault", Content: reds(place)})
	f := d.film(capture.StreamRequest{Area: d.Bounds(), Protected: []string{"vault"}})
	f.forbidRed()
	f.untilShows("the card", d.greyScene(notes, card(place)))
	place = place.Add(image.Pt(200, 200))
	d.move(vault, place.Min)
	f.untilShows("the moved card", d.greyScene(notes, card(place)))
	if capture.SeesBeneathOverlays(t.Context(), d.screen) {
		t.Error("the stream claims to see beneath overlays")
	}
}

func TestAStreamShowsWhatIsBeneathOurOverlay(t *testing.T) {
	forEachDesktop(t, func(d desk) {
		place := image.Rect(100, 20, 320, 300)
		notes := d.open(testdesk.WindowSpec{Class: "Notes", Content: greys(120, place)})
		overlay := image.Rect(250, 10, 400, 60)
		timer := d.open(testdesk.WindowSpec{Class: xconn.OwnClass, Popup: true, Content: reds(overlay)})
		if !capture.SeesBeneathOverlays(d.t.Context(), d.screen) {
			d.t.Fatal("the stream cannot see beneath overlays")
		}
		d.setCursor(0, 0xffff)
		d.movePointer(image.Pt(330, 30))
		pointer := squareCursor(color.RGBA{B: 0xff}, image.Pt(330, 30))
		f := d.film(capture.StreamRequest{Area: d.Bounds(), Overlay: overlay, Pointer: true})
		f.forbidRed()
		f.untilShows("the window and the wallpaper", d.greyScene(greys(120, place), pointer))

		timer.Show(solid(color.RGBA{R: 0xff, A: 0xff}, overlay))
		notes.Show(greys(160, place))
		f.untilShows("the window's change", d.greyScene(greys(160, place), pointer))
		place = place.Add(image.Pt(170, -10))
		d.move(notes, place.Min)
		f.untilShows("the moved window", d.greyScene(greys(160, place), pointer))

		wholly := image.Rect(255, 15, 300, 55)
		small := d.open(testdesk.WindowSpec{Class: "Notes", Content: greys(60, wholly)})
		d.raise(timer)
		f.untilShows("a new window", d.greyScene(greys(160, place), greys(60, wholly), pointer))
		small.Show(greys(200, wholly))
		f.untilShows("a change that the screen hides", d.greyScene(greys(160, place), greys(200, wholly), pointer))
	})
}

func TestAWindowStreamFollowsItsWindowBeneathOthers(t *testing.T) {
	forEachDesktop(t, func(d desk) {
		place := image.Rect(100, 100, 300, 250)
		w := d.open(testdesk.WindowSpec{Class: "Notes", Content: greys(120, place)})
		d.open(testdesk.WindowSpec{Class: "Other", Content: reds(image.Rect(200, 150, 640, 480))})
		d.setCursor(0, 0xffff)
		d.movePointer(image.Pt(5, 470))
		f := d.film(capture.StreamRequest{Window: capture.WindowID(w.ID), Pointer: true})
		f.forbidRed()
		f.untilShows("the covered window", greys(120, place))

		place = place.Add(image.Pt(400, 150)) // partly off the screen
		d.move(w, place.Min)
		w.Show(greys(160, place))
		f.untilShows("the moved window", greys(160, place))
		d.movePointer(image.Pt(520, 260))
		pointer := squareCursor(color.RGBA{B: 0xff}, image.Pt(520, 260))
		f.untilShows("the pointer", overlaid(greys(160, place), pointer))
		d.movePointer(image.Pt(5, 470))

		menu := greys(60, image.Rect(480, 300, 560, 450))
		popup := d.open(testdesk.WindowSpec{Popup: true, Owner: w, Content: menu})
		f.untilShows("its menu", overlaid(greys(160, place), menu))
		popup.Close()
		d.resize(w, image.Pt(120, 400))
		black := solid(color.Black, image.Rect(620, 250, 700, 400))
		f.untilShows("the first size", overlaid(greys(160, place), black))

		w.Close()
		if err := f.end(); !errors.Is(err, capture.ErrClosed) {
			d.t.Errorf("the stream ended with: %v", err)
		}
	})
}

func TestAWindowStreamHoldsItsPictureWhileTheWindowIsMinimised(t *testing.T) {
	needs.Installed(t, "xdotool")
	d := startDesk(t, testdesk.Options{})
	d.startOpenbox()
	place := image.Rect(100, 100, 300, 250)
	w := d.open(testdesk.WindowSpec{Class: "Notes", Content: greys(120, place)})
	id := capture.WindowID(w.ID)
	window := func() capture.Window {
		windows, _ := d.screen.Windows(t.Context())
		listed, _ := windows.ByID(id)
		return listed
	}
	framed := window().Bounds
	shows := func(shade uint8) func(*image.RGBA) bool {
		want := greys(shade, place.Sub(framed.Min))
		return func(got *image.RGBA) bool {
			return got.Rect.Size() == framed.Size() && live.Equal(got, want, want.Rect)
		}
	}
	f := d.film(capture.StreamRequest{Window: id})
	f.until("the framed window", shows(120))

	f.check = func(got *image.RGBA) {
		if !shows(120)(got) {
			t.Fatalf("the last picture is not held: %+v", window())
		}
	}
	f.during(func() {
		_ = d.Run("xdotool", "windowminimize", id.String())
		_ = testdesk.Await("it to go", func() bool { return window().State == capture.Minimized })
	})
	f.untilStill()
	f.check = nil
	if state := window().State; state != capture.Minimized {
		t.Fatalf("the window is %s", state)
	}
	w.Show(greys(160, place))
	d.must(d.screen.Activate(t.Context(), id))
	f.until("the restored window", shows(160))

	_, err := capture.OpenStream(t.Context(), d.screen, capture.StreamRequest{Window: id, Protected: []string{"notes"}})
	if !errors.Is(err, capture.ErrProtected) {
		t.Errorf("a protected window gives: %v", err)
	}
}

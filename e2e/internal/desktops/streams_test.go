package desktops

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"snapfall/capture"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/pattern"
)

const (
	redPage   pattern.Seed = 1
	greenPage pattern.Seed = 2
	pageRows               = 620
	filmName               = "film.gif"
)

// streamParts records and scrolls a native program on the first monitor, which has the scale 1.
func (u *user) streamParts(d nativeDesktop) {
	defer u.setting("preview_seconds", "1")()
	u.subtest("a scrolling screenshot", func(u *user) { u.scrollPage(u.desktop.Session != "sway") })
	u.subtest("a recording with a protected window", func(u *user) { u.recordProtected(d) })
	u.subtest("the timer is not in the film", (*user).recordBeneathTimer)
}

func (u *user) isOnPlasma() bool { return strings.HasPrefix(u.desktop.Session, "plasma") }

// openPage opens a window with a page that scrolls, and returns once a screenshot has exactly its beginning.
func (u *user) openPage(class string, seed pattern.Seed, flags ...string) nativeWindow {
	u.t.Helper()
	w, drawn := u.startNative(class, seed, append([]string{"-page", strconv.Itoa(pageRows)}, flags...)...)
	u.eventually(func() error {
		w.pixels = drawn()
		out, _ := u.tryRun("snapfall", "windows")
		if w.pixels.X == 0 || !strings.Contains(out, class) {
			return fmt.Errorf("%s has drawn nothing", class)
		}
		shot := u.shoot("screen", "--display", "all")
		w.shown = seed.FindPage(shot.SubImage(u.listed(class).bounds()).(*image.RGBA))
		return comparePixels(shot.SubImage(w.shown).(*image.RGBA), w.page(w.pixels.Y), 0)
	})
	return w
}

func (w nativeWindow) page(rows int) *image.RGBA {
	return w.seed.Page(image.Rect(0, 0, w.pixels.X, rows))
}

// command is a command of Snapfall's that is under way.
type command struct {
	u       *user
	process *testdesk.Process
	// out is what it prints, and warnings what it prints to its standard error.
	out, warnings bytes.Buffer
}

func (u *user) begin(args ...string) *command {
	u.t.Helper()
	c := &command{u: u}
	cmd := u.Inside("snapfall", args...)
	cmd.Stdout = &c.out
	cmd.Stderr = &c.warnings
	var err error
	c.process, err = u.Launch(cmd)
	u.check(err)
	return c
}

func (c *command) hasEnded() bool {
	select {
	case <-c.process.Ended:
		return true
	default:
		return false
	}
}

// result waits for the command to end well, and moves the file that it has saved to a name.
func (c *command) result(name string) (path string) {
	c.u.t.Helper()
	c.u.await("the command to end", c.hasEnded)
	if !c.process.ProcessState.Success() {
		c.u.t.Fatalf("%v: %s%s", c.process.ProcessState, &c.out, &c.warnings)
	}
	c.u.run("mv", strings.TrimSpace(c.out.String()), name)
	return c.u.UserPath(name)
}

func (c *command) frames() []*image.RGBA {
	c.u.t.Helper()
	frames, err := framesOf(c.result("finished.gif"))
	c.u.check(err)
	return frames
}

// scrollPage goes through the background process, whose control and outline must be in nobody's way.
func (u *user) scrollPage(byHand bool) {
	w := u.openPage(upperClass, greenPage)
	u.startBackground()
	args := []string{"scroll", capture.FormatGeometry(w.shown)}
	rows := pageRows
	if byHand {
		// It ends by itself once it has somewhat more than this.
		rows -= w.pixels.Y
		args = append(args, "--max-length", strconv.Itoa(rows))
	}
	// Plasma has no wheel, and must follow the user without being told to.
	if byHand && !u.isOnPlasma() {
		args = append(args, "--manual")
	}
	scrolling := u.begin(args...)
	// Nothing tells when it has begun, so the page goes down and up until enough of it has been seen.
	clicksDown := (pageRows - w.pixels.Y) / pattern.PageStep
	clicks := 0
	u.await("the whole page", func() bool {
		if byHand {
			w.scroll(1 - 2*(clicks/(clicksDown+2)%2))
			clicks++
		}
		return scrolling.hasEnded()
	})
	got, err := testdesk.Load(scrolling.result("page.png"))
	u.check(err)
	if got.Rect.Size() != image.Pt(w.pixels.X, rows) || !bytes.Contains(w.page(pageRows).Pix, got.Pix) {
		u.t.Errorf("the image of %v is not %d rows of the page", got.Rect.Size(), rows)
	}
	if warnings := scrolling.warnings.String(); strings.Contains(warnings, "not exact") {
		u.t.Error(warnings)
	}
}

// interruptWheel is for the nested GNOME Shell, which passes no wheel event on to a program. So the page scrolls by
// itself, and the test sees only that the pointer is taken, and that the user gets it back.
func (u *user) interruptWheel() {
	w := u.openPage(upperClass, greenPage, "-page", "100000")
	hasPointerAt := func(at image.Point) bool {
		out, err := u.Command("xdotool", "getmouselocation").Output()
		u.check(err)
		return strings.HasPrefix(string(out), fmt.Sprintf("x:%d y:%d ", at.X, at.Y))
	}
	for _, way := range []struct {
		input, reason string
		pointer       image.Point
	}{
		{"key Escape", "Esc", parkedAt},
		{"mousemove 100 300", "pointer was moved", image.Pt(100, 300)},
	} {
		scrolling := u.begin("scroll", capture.FormatGeometry(w.shown), "-o", "cut.png")
		u.await("the pointer to be taken", func() bool {
			w.scroll(1)
			return !hasPointerAt(parkedAt)
		})
		u.xdo("%s", way.input)
		u.await("the scrolling to end", func() bool {
			w.scroll(1)
			return scrolling.hasEnded()
		})
		scrolling.result("page.png")
		if !strings.Contains(scrolling.warnings.String(), way.reason) {
			u.t.Errorf("after %q it says: %s", way.input, &scrolling.warnings)
		}
		u.await("the pointer to be where the user had it", func() bool { return hasPointerAt(way.pointer) })
	}
	u.parkPointer()
}

// record returns once a recording has begun, which has the pointer only on request. finish returns its frames.
func (u *user) record(args ...string) (finish func() []*image.RGBA) {
	u.t.Helper()
	recording := u.begin(append([]string{"record", "--pointer=false", "-o", filmName}, args...)...)
	u.awaitFilm("the recording to begin", func(*image.RGBA) bool { return true })
	return func() []*image.RGBA {
		u.t.Helper()
		u.run("snapfall", "stop")
		return recording.frames()
	}
}

// awaitFilm looks at the recording under way, whose file can always be played.
func (u *user) awaitFilm(what string, holds func(last *image.RGBA) bool) {
	u.t.Helper()
	u.eventually(func() error {
		frames, err := framesOf(u.UserPath(filmName))
		if err != nil {
			return fmt.Errorf("still waiting for %s: %w", what, err)
		}
		if !holds(frames[len(frames)-1]) {
			return fmt.Errorf("still waiting for %s after %d frames", what, len(frames))
		}
		return nil
	})
}

// framesOf returns what a player shows of a GIF.
func framesOf(path string) ([]*image.RGBA, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	film, err := gif.DecodeAll(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	shown := image.NewRGBA(image.Rect(0, 0, film.Config.Width, film.Config.Height))
	frames := make([]*image.RGBA, len(film.Image))
	for i, part := range film.Image {
		draw.Draw(shown, part.Rect, part, part.Rect.Min, draw.Over)
		frames[i] = image.NewRGBA(shown.Rect)
		copy(frames[i].Pix, shown.Pix)
	}
	return frames, nil
}

// hasCardAt allows for a palette, and for the shadow of a window over the card.
func hasCardAt(frame *image.RGBA, at image.Point) bool {
	c := frame.RGBAAt(at.X, at.Y)
	card := capture.CardColour
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 8 }
	return near(c.R, card.R) && near(c.G, card.G) && near(c.B, card.B)
}

func (u *user) recordProtected(d nativeDesktop) {
	secret := u.openPage(lowerClass, redPage, "-width", "700", "-height", "500")
	upper := u.openPage(upperClass, greenPage, "-width", "620", "-height", "340")
	if !upper.shown.Overlaps(secret.shown) {
		u.t.Fatalf("%v does not cover %v", upper.shown, secret.shown)
	}
	if d.readsCovered {
		finish := u.record("window", u.listed(lowerClass).ID.String())
		own := finish()[0]
		if found := redPage.FindPage(own); found.Size() != secret.pixels || !greenPage.FindPage(own).Empty() {
			u.t.Errorf("a covered window's film has it in %v, and the other in %v", found, greenPage.FindPage(own))
		}
	}
	corner := secret.shown.Size().Sub(image.Pt(3, 3))
	if upper.shown.Inset(-60).Overlaps(image.Rectangle{Min: corner, Max: secret.pixels}.Add(secret.shown.Min)) {
		corner = image.Pt(2, 2)
	}

	defer u.setting("privacy.protected", "vault")()
	finish := u.record(capture.FormatGeometry(secret.shown))
	u.awaitFilm("the card", func(last *image.RGBA) bool {
		showsUpper := greenPage.FindPage(last) == upper.shown.Intersect(secret.shown).Sub(secret.shown.Min)
		return hasCardAt(last, corner) && showsUpper == d.readsCovered
	})
	showsUpperAlone := func(last *image.RGBA) bool {
		return !hasCardAt(last, corner) && !greenPage.FindPage(last).Empty()
	}
	secret.close()
	u.awaitFilm("the card to go", showsUpperAlone)
	again, _ := u.startNative(lowerClass, redPage, "-width", "1000", "-height", "660", "-page", "1", "-menu")
	u.awaitFilm("a new card", func(last *image.RGBA) bool { return hasCardAt(last, last.Rect.Max.Div(2)) })
	again.close()
	u.awaitFilm("the new card to go", showsUpperAlone)
	for i, frame := range finish() {
		if found := redPage.FindPage(frame); !found.Empty() {
			u.t.Errorf("frame %d shows the protected window in %v", i, found)
		}
	}
}

// recordChanges checks that the part of a frame that changes comes to lie exactly, on a scaled monitor.
func (u *user) recordChanges() {
	first := u.openPage(upperClass, greenPage, "-width", "800", "-height", "560")
	area := first.shown.Inset(7)
	finish := u.record(capture.FormatGeometry(area))
	second := u.openPage(lowerClass, redPage, "-width", "500", "-height", "360")
	inFilm := second.shown.Intersect(area).Sub(area.Min)
	u.awaitFilm("the second window", func(last *image.RGBA) bool { return redPage.FindPage(last) == inFilm })
	second.close()
	want := first.page(first.pixels.Y).SubImage(area.Sub(first.shown.Min)).(*image.RGBA)
	u.awaitFilm("the first window again", func(last *image.RGBA) bool { return comparePixels(last, want, 0) == nil })
	finish()
}

// recordPointer moves the pointer into a part of the wallpaper, and out again.
func (u *user) recordPointer() {
	finish := u.record("200x200+100+300", "--pointer")
	u.xdo("mousemove 150 400")
	u.awaitFilm("the pointer", func(last *image.RGBA) bool { return hasWhite(last, image.Rect(40, 90, 80, 130)) })
	u.parkPointer()
	u.awaitFilm("the pointer to go", func(last *image.RGBA) bool { return !hasWhite(last, last.Rect) })
	finish()
}

func hasWhite(frame *image.RGBA, area image.Rectangle) bool {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if c := frame.RGBAAt(x, y); min(c.R, c.G, c.B) > 0xe0 {
				return true
			}
		}
	}
	return false
}

// recordBeneathTimer fills all monitors, so that the timer has no place beside the picture.
func (u *user) recordBeneathTimer() {
	var pages []nativeWindow
	var desktop image.Rectangle
	for _, display := range slices.Backward(list[listedDisplay](u, "displays")) {
		pages = append(pages, u.openPage(upperClass+display.Name, greenPage, "-fullscreen", display.Name))
		desktop = desktop.Union(display.bounds())
	}
	plain := image.NewRGBA(desktop)
	for _, w := range pages {
		draw.Draw(plain, w.shown, w.page(w.pixels.Y), image.Point{}, draw.Src)
	}
	u.startBackground()
	u.await("the last preview to go", func() bool { return u.showsOnly(plain) })
	recording := u.begin("record", "screen", "--display", "all", "--format", "gif", "--pointer=false")
	u.await("the timer", func() bool { return !u.showsOnly(plain) })
	u.await("the film to begin", func() bool {
		films, _ := filepath.Glob(u.UserPath("Pictures/Screenshots/*.gif"))
		return len(films) > 0
	})
	u.run("snapfall", "stop")
	frames := recording.frames()
	// Where the desktop cannot show what the timer covers, its strip is left out.
	strip := desktop.Dy() - frames[0].Rect.Dy()
	if (strip > 0) != (u.desktop.Session == "sway") || strip > desktop.Dy()/4 {
		u.t.Errorf("the film lacks %d rows", strip)
	}
	want := plain.SubImage(image.Rect(0, strip, desktop.Max.X, desktop.Max.Y)).(*image.RGBA)
	for i, frame := range frames {
		if err := comparePixels(frame, want, 0); err != nil {
			u.t.Errorf("frame %d: %v", i, err)
		}
	}
	u.await("the preview to go", func() bool { return u.showsOnly(plain) })
}

// showsOnly reports whether the user sees nothing but a picture, and the pointer.
func (u *user) showsOnly(picture *image.RGBA) bool {
	if !u.isOnPlasma() {
		return u.difference(u.readScreen(), picture).Empty()
	}
	// No X server shows that desktop. A command that cannot find the background process leaves the overlays up.
	const shoot = `export WAYLAND_DISPLAY=$XDG_RUNTIME_DIR/$WAYLAND_DISPLAY XDG_RUNTIME_DIR=/tmp/apart
		mkdir -p -m 700 /tmp/apart && rm -f over.png && snapfall screen --display all -o over.png`
	u.run("sh", "-c", shoot)
	shot, err := testdesk.Load(u.UserPath("over.png"))
	u.check(err)
	return comparePixels(shot, picture, 0) == nil
}

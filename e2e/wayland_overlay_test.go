package e2e

import (
	"bytes"
	_ "embed" // for the GTK program
	"fmt"
	"image"
	"image/color"
	"os"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/system/xkb"
	"snapfall/internal/testdesk"
)

// noShortcuts keeps away the notice that they are not set up.
const noShortcuts = "\n[hotkeys]\nscreen = ''\nregion = ''\nwindow = ''\n"

// monitor is an output of onAwkwardDesktop, whose desktop has two pixels to a logical one.
type monitor struct {
	name    string
	logical image.Rectangle
	scale   float64
	clean   *image.RGBA
}

// own returns the monitor's own pixel at a logical point of the desktop.
func (m monitor) own(at image.Point) image.Point {
	at = at.Sub(m.logical.Min)
	return image.Pt(int(float64(at.X)*m.scale), int(float64(at.Y)*m.scale))
}

// at returns the logical point of the desktop that lies some way into the monitor.
func (m monitor) at(x, y int) image.Point { return m.logical.Min.Add(image.Pt(x, y)) }

// onAwkwardDesktop has no XWayland. Its monitors have scales 2, 1 and 1.5; the first lies at negative coordinates, and
// the second is turned. The pointer rests on a fourth.
func onAwkwardDesktop(t *testing.T) (seatSession, []monitor) {
	t.Helper()
	s := seatSession{swaySession: onSway(t, false,
		"mode 1280x960 pos -640 -100 scale 2",
		"mode 640x480 pos 0 0 transform 90",
		"mode 960x720 pos 480 0 scale 1.5",
		"mode 800x400 pos 1120 0",
	)}
	s.seat = s.plug()
	s.park()
	monitors := []monitor{
		{name: "HEADLESS-1", logical: image.Rect(-640, -100, 0, 380), scale: 2},
		{name: "HEADLESS-2", logical: image.Rect(0, 0, 480, 640), scale: 1},
		{name: "HEADLESS-3", logical: image.Rect(480, 0, 1120, 480), scale: 1.5},
	}
	for i, m := range monitors {
		monitors[i].clean = s.grim("-o", m.name)
	}
	return s, monitors
}

func (s seatSession) park() {
	s.t.Helper()
	s.check(s.seat.Move(parkedAt()))
}

func (s seatSession) click(at image.Point) {
	s.t.Helper()
	s.check(s.seat.Move(at))
	s.check(s.seat.Tap(testdesk.ButtonLeft))
}

// awaitLook waits until a monitor shows what problem finds nothing wrong with.
func (s seatSession) awaitLook(what, output string, problem func(now *image.RGBA) error) {
	s.t.Helper()
	var last error
	err := testdesk.Await(what, func() bool {
		last = problem(s.grim("-o", output))
		return last == nil
	})
	if err != nil {
		s.t.Fatalf("%v: on %s, %v", err, output, last)
	}
}

// showing returns a problem unless a picture shows exactly, at its own bounds.
func showing(want *image.RGBA) func(*image.RGBA) error {
	return func(now *image.RGBA) error {
		if wrong := difference(crop(now, want.Rect), want, 0); !wrong.Empty() {
			return fmt.Errorf("%v of %v is wrong", wrong, want.Rect)
		}
		return nil
	}
}

// awaitVeil waits until the selector dims each of a monitor's pixels, which it must not have blurred or moved.
func (s seatSession) awaitVeil(m monitor) {
	s.t.Helper()
	want := over(m.clean, solid(m.clean.Rect, color.RGBA{A: 160}))
	s.awaitLook("the selector", m.name, func(now *image.RGBA) error {
		if wrong := difference(now, want, 1); !wrong.Empty() {
			return fmt.Errorf("%v is wrong", wrong)
		}
		return nil
	})
}

//go:embed testdata/wayland_witness.py
var witnessProgram string

// witness is a native program that fills a monitor, and tells what reaches it.
type witness struct{ seatSession }

func (s seatSession) openWitness(output string) witness {
	s.t.Helper()
	before := s.grim("-o", output)
	s.check(s.Run("swaymsg", "focus output "+output))
	s.launch(s.Command("env", "GDK_BACKEND=wayland", "NO_AT_BRIDGE=1",
		"/usr/bin/python3", "-c", witnessProgram, s.Path("witness.log")))
	s.awaitChange("the native program", output, before, func(changed image.Rectangle) bool {
		return changed.Dx() >= before.Rect.Dx()-1
	})
	return witness{s}
}

func (w witness) seen() []string {
	log, _ := os.ReadFile(w.Path("witness.log")) // there is none before the first line
	return strings.FieldsFunc(string(log), func(r rune) bool { return r == '\n' })
}

// expect waits for these lines, and fails if there have been any others since the last call.
func (w witness) expect(lines ...string) {
	w.t.Helper()
	err := testdesk.Await("the native program", func() bool { return slices.Equal(w.seen(), lines) })
	if err != nil {
		w.t.Fatalf("%v: it has seen %q, not %q", err, w.seen(), lines)
	}
	w.check(os.Remove(w.Path("witness.log")))
}

func TestWaylandSelectorIsExactOnEveryMonitor(t *testing.T) {
	s, monitors := onAwkwardDesktop(t)
	s.configure(noFeedback + noShortcuts)
	s.startDaemon()
	open := func(args ...string) *running {
		s.park()
		r := s.spawn(append([]string{"region"}, args...)...)
		for _, m := range monitors {
			s.awaitVeil(m)
		}
		return r
	}
	for _, m := range monitors {
		r := open()
		region := image.Rectangle{Min: m.own(m.at(40, 200)), Max: m.own(m.at(240, 320))}
		// With Ctrl the region stays open. Exactly its pixels are not dimmed.
		s.check(s.seat.HoldModifiers(xkb.Control))
		s.drag(m.at(40, 200), m.at(240, 320))
		s.check(s.seat.HoldModifiers(0))
		const handle = 14
		s.awaitLook("the region", m.name, showing(crop(m.clean, region.Inset(handle))))
		edge := image.Rect(region.Min.X+handle, region.Min.Y, region.Min.X+2*handle, region.Max.Y)
		s.awaitLook("the region's edges", m.name, showing(crop(m.clean, edge)))
		s.check(s.seat.Tap(testdesk.KeyX))
		s.drag(m.at(80, 240), m.at(160, 280))
		redacted := solid(image.Rectangle{Min: m.own(m.at(80, 240)), Max: m.own(m.at(160, 280))}, color.Black)
		s.awaitLook("the redaction", m.name, showing(crop(redacted, redacted.Rect.Inset(handle))))
		s.check(s.seat.Tap(testdesk.KeyEnter))
		s.expect(r.succeeds(), over(crop(m.clean, region), redacted))
	}

	r := open("-o", "across.png")
	s.drag(image.Pt(-100, 50), image.Pt(600, 300))
	r.succeeds()
	across := s.load(s.Path("across.png"))
	if across.Rect.Size() != image.Pt(1400, 500) {
		t.Fatalf("a drag across three monitors takes %v", across.Rect)
	}
	first := moved(monitors[0].clean, image.Pt(-1080, -300))
	if err := showing(crop(across, image.Rect(0, 0, 200, 500)))(first); err != nil {
		t.Errorf("in a drag across monitors, %v", err)
	}

	// One press, held, takes the region all the way to the desktop's edge.
	s.check(s.Run("swaymsg", "input type:keyboard repeat_delay 100; input type:keyboard repeat_rate 100"))
	last := s.grim("-o", "HEADLESS-4")
	r = open()
	s.check(s.seat.HoldModifiers(xkb.Control))
	s.drag(image.Pt(1700, 300), image.Pt(1800, 380))
	s.check(s.seat.HoldModifiers(xkb.Shift))
	s.check(s.seat.Hold(testdesk.KeyRight, true))
	s.awaitLook("the key to repeat", "HEADLESS-4", showing(crop(last, image.Rect(780, 310, 800, 330))))
	s.check(s.seat.Hold(testdesk.KeyRight, false))
	s.check(s.seat.HoldModifiers(0))
	s.check(s.seat.RightClick())
	r.fails(3)

	s.check(s.seat.SetLayout("us+capslock(swapescape)"))
	r = open()
	s.check(s.seat.Tap(testdesk.KeyCapsLock))
	r.fails(3)
}

// moved returns the same pixels at other bounds.
func moved(picture *image.RGBA, by image.Point) *image.RGBA {
	return &image.RGBA{Pix: picture.Pix, Stride: picture.Stride, Rect: picture.Rect.Add(by)}
}

func TestWaylandPreviewLandsOnThePointersMonitorAndInNoScreenshot(t *testing.T) {
	t.Parallel()
	s, monitors := onAwkwardDesktop(t)
	s.configure("preview_seconds = 600\ncorner = \"bottom-left\"\nsound = false" + noShortcuts)
	s.startDaemon()
	// This is as large as a preview gets, so that each of its pixels is one of the monitor's.
	for _, m := range monitors {
		size := m.own(m.at(240, 160))
		s.writePNG("green.png", solid(image.Rect(0, 0, 480, 320), color.RGBA{G: 180, A: 255}))
		s.check(s.seat.Move(m.at(400, 20)))
		s.snap("show", "green.png")
		card := image.Rectangle{Max: size}.Add(m.own(m.at(16, m.logical.Dy()-32-160)))
		s.awaitLook("the preview", m.name, func(now *image.RGBA) error { return hasSharpEdge(now, card, m.scale) })
		s.park()
		s.expectShot(m.clean, "screen", "--display", m.name)
	}
	// Each of these comes while the one before flashes or flies.
	for range 3 {
		for _, m := range monitors {
			s.expect(s.snap("screen", "--display", m.name), m.clean)
		}
	}
}

// hasSharpEdge looks at a green card's left edge: an outline of one dp, and then at once the picture.
func hasSharpEdge(now *image.RGBA, card image.Rectangle, scale float64) error {
	outline := color.RGBA{R: 0xDA, G: 0xDC, B: 0xE0, A: 255}
	green := color.RGBA{G: 180, A: 255}
	y := (card.Min.Y + card.Max.Y) / 2
	width := int(scale + 0.5)
	outside := now.RGBAAt(card.Min.X-1, y)
	edge := now.RGBAAt(card.Min.X, y)
	inside := now.RGBAAt(card.Min.X+width, y)
	if outside == outline || edge != outline || inside != green || now.RGBAAt(card.Max.X-1, y) != outline {
		return fmt.Errorf("the edge of %v is %v, %v, %v", card, outside, edge, inside)
	}
	return nil
}

func TestWaylandPreviewTakesOnlyItsOwnClicksAndDragsIntoANativeProgram(t *testing.T) {
	t.Parallel()
	s := seatSession{swaySession: onSway(t, false, "mode 1600x1200 scale 1.5")}
	s.seat = s.plug()
	const output = "HEADLESS-1"
	w := s.openWitness(output)
	s.configure("preview_seconds = 600\ncorner = \"top-left\"\nsound = false" + noShortcuts)
	s.startDaemon()
	s.writePNG("green.png", solid(image.Rect(0, 0, 480, 320), color.RGBA{G: 180, A: 255}))
	card := image.Rect(24, 48, 384, 288)
	show := func() string {
		s.check(s.seat.Move(image.Pt(1000, 700)))
		path := s.snap("show", "green.png")
		s.awaitLook("the preview", output, func(now *image.RGBA) error { return hasSharpEdge(now, card, 1.5) })
		return path
	}
	path := show()
	// The first lies in the preview's shade, and the second just below its card.
	s.click(image.Pt(8, 100))
	s.click(image.Pt(100, 194))
	s.check(s.seat.Tap(testdesk.KeyC))
	w.expect("click 8,100", "click 100,194", "key c")

	s.awaitActionBar(output)
	s.check(s.seat.Move(image.Pt(100, 100)))
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	s.check(s.seat.Move(image.Pt(130, 160)))
	s.awaitGhost(output, image.Pt(600, 500))
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))
	w.expect("drop " + path)
	s.awaitLook("the preview to leave", output, func(now *image.RGBA) error {
		return showing(solid(card, now.RGBAAt(1500, 20)))(now)
	})

	// A screenshot ends a drag, whose picture would be in it.
	clean := s.grim()
	show()
	s.awaitActionBar(output)
	s.check(s.seat.Move(image.Pt(100, 100)))
	s.check(s.seat.Hold(testdesk.ButtonLeft, true))
	s.check(s.seat.Move(image.Pt(130, 160)))
	s.awaitGhost(output, image.Pt(600, 500))
	s.check(s.seat.Move(image.Pt(600, 500)))
	const belowThePointer = "1600x400+0+800"
	s.expectShot(crop(clean, image.Rect(0, 800, 1600, 1200)), "region", belowThePointer)
	s.check(s.seat.Hold(testdesk.ButtonLeft, false))

	// The menu opens from the bar, and takes a click.
	show()
	s.clickText(output, "Share", 1.5)
	s.clickText(output, "Copy path", 1.5)
	s.await("the path", func() bool {
		pasted, _ := s.Command("wl-paste", "--type", "text/plain").Output() // or nothing yet
		return strings.Contains(string(pasted), ".png")
	})

	// A panel takes the top of the monitor.
	s.launch(s.Command("swaynag", "--message", "A panel", "--edge", "top"))
	var panel int
	s.await("the panel", func() bool {
		column := image.Rect(1590, 0, 1591, 300)
		panel = difference(crop(s.grim(), column), crop(clean, column), 0).Dy()
		return panel > 0
	})
	s.snap("show", "green.png")
	s.awaitLook("the preview below the panel", output, func(now *image.RGBA) error {
		top := card.Min.Y + panel
		if now.RGBAAt(200, top-3).R == 0 || now.RGBAAt(200, top+4) != (color.RGBA{G: 180, A: 255}) {
			return fmt.Errorf("it does not start at %d", top)
		}
		return nil
	})
}

// awaitGhost moves the pointer about a place until the picture that is dragged shows beside it.
func (s seatSession) awaitGhost(output string, at image.Point) {
	s.t.Helper()
	beside := image.Rect(60, 60, 70, 70).Add(at.Mul(3).Div(2))
	s.awaitLook("the dragged picture", output, func(now *image.RGBA) error {
		s.check(s.seat.Move(at.Add(image.Pt(1, 0))))
		s.check(s.seat.Move(at))
		return showing(solid(beside, color.RGBA{G: 180, A: 255}))(now)
	})
}

// read reads the top left of a monitor.
func (s seatSession) read(output string) testdesk.Text {
	s.t.Helper()
	text, err := testdesk.Read(crop(s.grim("-o", output), image.Rect(0, 0, 1280, 700)))
	s.check(err)
	return text
}

// awaitActionBar waits for the accent of its glyphs.
func (s seatSession) awaitActionBar(output string) {
	s.t.Helper()
	accent := []byte{0x42, 0x85, 0xF4, 255}
	s.await("the action bar", func() bool { return bytes.Contains(s.grim("-o", output).Pix, accent) })
}

// clickText is for a monitor at the desktop's origin.
func (s seatSession) clickText(output, phrase string, scale float64) {
	s.t.Helper()
	var bounds image.Rectangle
	s.await(phrase, func() bool {
		text := s.read(output)
		bounds, _ = text.Find(phrase)
		return text.Has(phrase)
	})
	middle := bounds.Min.Add(bounds.Max).Div(2)
	s.click(image.Pt(int(float64(middle.X)/scale), int(float64(middle.Y)/scale)))
}

func TestWaylandNoticeShowsAndIsClickedAway(t *testing.T) {
	s := seatSession{swaySession: onSway(t, false, "mode 1280x960 scale 2")}
	s.seat = s.plug()
	const output = "HEADLESS-1"
	s.check(s.seat.Move(image.Pt(10, 470)))
	top := crop(s.grim(), image.Rect(0, 0, 1280, 900))
	daemon := s.startDaemon()
	s.clickText(output, "shortcuts", 2)
	// Under the pointer it would not leave by itself.
	s.await("the notice to go", func() bool { return !showsLayer(daemon, "snapfall") })
	s.check(s.seat.Move(image.Pt(10, 470)))
	s.awaitLook("the desktop", output, showing(top))
}

func TestWaylandOnlyAnOrdinaryWindowStartsXwayland(t *testing.T) {
	outputs := []string{"mode 1280x800 pos 0 0", "mode 800x400 pos 1280 0"}
	options := testdesk.SwayOptions{Outputs: outputs, XwaylandOnDemand: true}
	s := seatSession{swaySession: onSwayWith(t, options)}
	s.seat = s.plug()
	s.park()
	m := monitor{name: "HEADLESS-1", clean: s.grim("-o", "HEADLESS-1")}
	// A real desktop of another test may have the same display number, in a namespace of its own.
	const search = `pgrep --ns $$ --nslist mnt --full "^[^ ]*Xwayland $DISPLAY "`
	xwaylandRuns := func() bool { return s.Run("sh", "-c", search) == nil }
	s.configure("sound = false" + noShortcuts)
	daemon := s.startDaemon()
	selectRegion := func(args ...string) string {
		r := s.spawn(append([]string{"region"}, args...)...)
		s.awaitVeil(m)
		s.drag(image.Pt(100, 100), image.Pt(400, 300))
		return r.succeeds()
	}
	want := crop(m.clean, image.Rect(100, 100, 400, 300))
	selectRegion("-o", "alone.png")
	s.expect(s.Path("alone.png"), want)
	s.expect(selectRegion(), want)
	s.snap("pin")
	s.await("the pin", func() bool { return showsLayer(daemon, "snapfall-pin") })
	if xwaylandRuns() {
		t.Fatal("XWayland was started")
	}

	s.snap("history")
	s.await("History", func() bool { return s.Run("swaymsg", "[title=Screenshots] kill") == nil })
	if !xwaylandRuns() {
		t.Error("XWayland is not seen, so that proves nothing")
	}
	// Fyne now has the main thread, and the overlays go on.
	s.await("History to close", func() bool { return s.Run("swaymsg", "[title=Screenshots] nop") != nil })
	s.expect(selectRegion(), want)
}

// showsLayer reports whether a process has the memory of a surface with a namespace.
func showsLayer(process *running, namespace string) bool {
	memory, _ := os.ReadFile(fmt.Sprintf("/proc/%d/maps", process.Cmd.Process.Pid)) // there is none once it has ended
	return strings.Contains(string(memory), "memfd:"+namespace+"-surface")
}

func TestWaylandOverlaysFollowAChangeOfMonitors(t *testing.T) {
	t.Parallel()
	s := seatSession{swaySession: onSway(t, false, "mode 2560x1440 pos 0 0", "mode 800x400 pos 2560 0")}
	s.configure(noFeedback + noShortcuts)
	s.startDaemon()
	// At 1.5 the logical width is no whole number, and the compositor leaves the last column to itself.
	for _, settings := range []string{"scale 1.5", "scale 1.25 transform 270"} {
		s.setOutput("HEADLESS-1", settings)
		seat := s.plug()
		s.check(seat.Move(image.Pt(2900, 200)))
		clean := s.grim("-o", "HEADLESS-1")
		want := over(clean, solid(clean.Rect, color.RGBA{A: 160}))
		covered := image.Rect(0, 0, clean.Rect.Dx()-1, clean.Rect.Dy())
		r := s.spawn("region")
		s.awaitLook("the selector", "HEADLESS-1", func(now *image.RGBA) error {
			if wrong := difference(crop(now, covered), crop(want, covered), 1); !wrong.Empty() {
				return fmt.Errorf("%v is wrong with %s", wrong, settings)
			}
			return nil
		})
		s.check(seat.Tap(testdesk.KeyEscape))
		r.fails(3)
	}
}

func TestWaylandSelectorTakesTheWindowThatIsClicked(t *testing.T) {
	s, monitors := onAwkwardDesktop(t)
	m := monitors[2]
	s.openWitness(m.name)
	s.park()
	window := image.Rectangle{Min: m.own(m.at(40, 60)), Max: m.own(m.at(240, 160))}
	s.awaitChange("the window to float", m.name, m.clean, func(changed image.Rectangle) bool {
		s.check(s.Run("swaymsg", "[title=witness] floating enable, resize set 200 100, move position 40 60"))
		return changed == window
	})
	m.clean = s.grim("-o", m.name)
	r := s.spawn("region", "-o", "window.png")
	s.awaitVeil(m)
	s.click(m.at(100, 100))
	s.park()
	r.succeeds()
	s.expect(s.Path("window.png"), crop(m.clean, window))
}

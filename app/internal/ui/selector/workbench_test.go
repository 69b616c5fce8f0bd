package selector

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"pgregory.net/rapid"

	"snapfall/app/flow"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/selection"
	"snapfall/widgets"
	"snapfall/widgets/golden"
)

// desk drives a workbench as a user does, and draws it after each step.
type desk struct {
	*workbench
	t      *testing.T
	widget *widgets.Selector
	held   selection.Event
	host   *uitest.Host
	ocr    *uitest.OCR
	// woken is signalled when a search has ended.
	woken chan struct{}
}

// desktopBounds does not start at zero, as with a monitor left of the first.
func desktopBounds() image.Rectangle { return image.Rect(-100, -50, 900, 550) }

func kept() image.Rectangle { return image.Rect(100, 100, 400, 300) }

// gradient has no line that an edge would snap to.
func gradient(bounds image.Rectangle) capture.Frame {
	picture := image.NewNRGBA(bounds)
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			picture.SetNRGBA(x, y, color.NRGBA{R: uint8(60 + x/8), G: uint8(120 + y/8), B: 200, A: 255})
		}
	}
	return capture.Frame{NRGBA: picture}
}

func everything() flow.SelectorSetup {
	last := func() (image.Rectangle, error) { return image.Rect(1, 2, 31, 42), nil }
	return flow.SelectorSetup{Workbench: true, Saves: true, AllFinishes: true, Streams: true, Last: last}
}

func openOn(t *testing.T, frozen capture.Frame, setup flow.SelectorSetup) *desk {
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("IBUS_ADDRESS", "")
	host, manager := uitest.New(t)
	window := image.Rect(500, 200, 700, 400)
	scene := flow.Scene{
		Displays: capture.Displays{{Bounds: frozen.Rect}},
		Windows:  capture.Windows{{ID: 7, Bounds: window, Shape: capture.Region{window}}},
		Pointer:  image.Pt(300, 450),
		Selector: setup,
	}
	env := Selector{Manager: manager, PasteText: func(context.Context) (string, error) { return "pasted", nil }}
	input := &inbox{wake: make(chan struct{}, 1)}
	d := &desk{t: t, host: host, ocr: uitest.NewOCR(), woken: input.wake}
	env.OCR = d.ocr
	d.workbench = newWorkbench(env, frozen, scene, input.signal)
	t.Cleanup(d.close)
	viewport := widgets.Viewport{Origin: frozen.Rect.Min, Scale: 1}
	d.widget = widgets.NewSelector(viewport, frozen.Premultiplied(), host.Look().Palette)
	d.draw()
	return d
}

func open(t *testing.T) *desk { return openOn(t, gradient(desktopBounds()), everything()) }

func openKept(t *testing.T, frozen capture.Frame) *desk {
	setup := everything()
	setup.Start = kept()
	return openOn(t, frozen, setup)
}

func (d *desk) draw() {
	if d.isOpen() {
		d.screen.draw(d.widget, d.view())
	}
}

func (d *desk) send(action selection.Action, at image.Point) {
	e := d.held
	e.Action = action
	e.At = at
	d.apply([]selection.Event{e})
	d.draw()
}

func (d *desk) drag(x0, y0, x1, y1 int) {
	d.send(selection.Press, image.Pt(x0, y0))
	d.send(selection.Move, image.Pt(x1, y1))
	d.send(selection.Release, image.Pt(x1, y1))
}

// keys presses keys such as "ctrl+Z" and "Return". A single character is typed too.
func (d *desk) keys(keys ...string) {
	for _, key := range keys {
		name, ctrl := strings.CutPrefix(key, "ctrl+")
		e := selection.Event{Action: selection.Keystroke, At: d.pointer.at, Ctrl: ctrl}
		e.Key = selection.Key{Name: selection.KeyName(name), Down: true}
		if len(key) == 1 {
			e.Key.Name = selection.KeyOf(rune(key[0]))
			e.Key.Text = key
		}
		d.apply([]selection.Event{e})
		d.draw()
	}
}

func (d *desk) write(text string) { d.keys(strings.Split(text, "")...) }

// place returns the middle of the first button whose label or hint starts with a text.
func (d *desk) place(text string) image.Point {
	d.t.Helper()
	drawn := d.screen.buttons.Load()
	for _, b := range slices.Concat(drawn.tools, drawn.modes) {
		if strings.HasPrefix(b.Label, text) || strings.HasPrefix(b.Hint, text) {
			return b.place.Min.Add(b.place.Max).Div(2)
		}
	}
	d.t.Fatalf("no button says %q", text)
	return image.Point{}
}

func (d *desk) click(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		at := d.place(text)
		d.drag(at.X, at.Y, at.X, at.Y)
	}
}

func (d *desk) picked() flow.Pick {
	d.t.Helper()
	pick, ok := d.pick()
	if !ok {
		d.t.Fatalf("nothing is picked; the state is %+v", d.selection.State)
	}
	return pick
}

func TestTheBarAndItsKeysChooseWhatIsTaken(t *testing.T) {
	window := image.Rect(500, 200, 700, 400)
	dragged := image.Rect(600, 300, 650, 340)
	for _, c := range []struct {
		button, key string
		want        flow.Pick
	}{
		{"Region", "r", flow.Pick{Region: dragged}},
		{"Window", "w", flow.Pick{Region: window, Window: 7}},
		{"Screen", "s", flow.Pick{Region: desktopBounds()}},
		{"Scroll", "g", flow.Pick{Region: dragged, Finish: flow.FinishScroll}},
		{"Record", "v", flow.Pick{Region: dragged, Finish: flow.FinishRecord}},
		{"Text", "t", flow.Pick{Region: dragged, Finish: flow.FinishText}},
		{"Colour", "c", flow.Pick{Region: image.Rect(650, 340, 651, 341), Finish: flow.FinishColor}},
		{"Wait after", "d", flow.Pick{Region: dragged, Delay: 3 * time.Second}},
	} {
		for _, choose := range []func(*desk){func(d *desk) { d.click(c.button) }, func(d *desk) { d.keys(c.key) }} {
			d := open(t)
			choose(d)
			d.drag(600, 300, 650, 340)
			if got := d.picked(); got != c.want {
				t.Errorf("%s gives %+v, want %+v", c.button, got, c.want)
			}
		}
	}
}

func TestARequestForTextOpensInThatMode(t *testing.T) {
	setup := everything()
	setup.Text = true
	setup.Adjust = true
	d := openOn(t, gradient(desktopBounds()), setup)
	d.drag(100, 100, 400, 300)
	if got := d.picked(); got != (flow.Pick{Region: kept(), Finish: flow.FinishText}) {
		t.Errorf("got %+v", got)
	}
}

func TestARequestToRecordDoesSoInEveryModeAndOffersNoRedaction(t *testing.T) {
	setup := flow.SelectorSetup{Workbench: true, Only: flow.FinishRecord}
	d := openOn(t, gradient(desktopBounds()), setup)
	d.keys("t", "c", "g", "s")
	d.drag(600, 300, 600, 300)
	if got := d.picked(); got != (flow.Pick{Region: desktopBounds(), Finish: flow.FinishRecord}) {
		t.Errorf("the screen gives %+v", got)
	}

	setup.Start = kept()
	d = openOn(t, gradient(desktopBounds()), setup)
	d.keys("x")
	if d.marks != nil || len(d.view().tools) > 0 {
		t.Error("it has tools, whose marks the recording would lack")
	}
	d.keys("ctrl+S")
	if got := d.picked(); got != (flow.Pick{Region: kept(), Finish: flow.FinishRecord}) {
		t.Errorf("a region that was kept open gives %+v", got)
	}
}

func TestADragThatStartsOnTheBarIsExact(t *testing.T) {
	d := open(t)
	from := d.place("Screen")
	d.drag(from.X, from.Y, 700, 400)
	if got, want := d.picked(), (flow.Pick{Region: image.Rect(from.X, from.Y, 700, 400)}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestTheLastRegionAndTypedSizesAreKeptOpen(t *testing.T) {
	for typed, want := range map[string]image.Rectangle{
		"l":                                  image.Rect(1, 2, 31, 42),
		"2 0 0 x 1 0 0 Return":               image.Rect(200, 400, 400, 500),
		"l Tab 5 0 x 6 6 BackSpace 0 Return": image.Rect(1, 2, 51, 62),
		"l Tab 1 : 1 Return":                 image.Rect(1, 7, 31, 37),
		"l Tab 9 9 9 9 x 1 Return Escape":    image.Rect(1, 2, 31, 42),
		"l Right ctrl+Down":                  image.Rect(2, 2, 32, 43),
	} {
		d := open(t)
		d.keys(strings.Fields(typed)...)
		if !d.isOpen() || !d.isKept() || d.selection.Region != want {
			t.Errorf("%q leaves %+v, want %v", typed, d.selection.State, want)
		}
	}
}

func TestAMistypedSizeAndAMissingLastRegionAreNamed(t *testing.T) {
	setup := everything()
	setup.Last = func() (image.Rectangle, error) { return image.Rectangle{}, context.Canceled }
	d := openOn(t, gradient(desktopBounds()), setup)
	for typed, want := range map[string]string{
		"l":                            "No region has been captured",
		"8 y Return":                   "neither a size",
		"Tab 2 0 0 0 x 1 0 0 0 Return": "1000 × 600",
	} {
		d.size = sizeField{}
		d.keys(strings.Fields(typed)...)
		if shown := uitest.Text(d.widget.Content); !strings.Contains(shown, want) || !d.isOpen() {
			t.Errorf("%q shows %q", typed, shown)
		}
	}
}

func TestMarksAreThoseThatTheEditorDraws(t *testing.T) {
	frozen := gradient(desktopBounds())
	d := openKept(t, frozen)
	d.keys("a", "5", "]")
	d.drag(120, 280, 200, 200)
	d.click("Ellipse")
	d.drag(300, 120, 380, 180)
	d.keys("p")
	d.drag(110, 110, 390, 290)
	d.keys("ctrl+Z", "t")
	d.drag(150, 150, 150, 150)
	d.write("car ")
	d.keys("ctrl+V", "Escape", "Return")

	want := annotate.NewInPlace(frozen.Crop(kept()).NRGBA, typeface.New(typeface.System), d.marks.doc.Style(), 1)
	stroke := func(tool annotate.Tool, from, to image.Point) {
		want.Choose(tool)
		want.Press(from, false)
		want.Release(to, false)
	}
	stroke(annotate.Arrow, image.Pt(20, 180), image.Pt(100, 100))
	stroke(annotate.Ellipse, image.Pt(200, 20), image.Pt(280, 80))
	stroke(annotate.Text, image.Pt(50, 50), image.Pt(50, 50))
	want.Type("car pasted")
	got := d.picked().Marked
	if got.Rect != kept() || !bytes.Equal(got.Pix, want.Result().Picture.Pix) {
		t.Errorf("the picture of %v differs from the editor's", got.Rect)
	}
	if style := d.marks.doc.Style(); style.Width != 7 || style.Ink.B != 0xF3 {
		t.Errorf("the keys have set the style %+v", style)
	}
}

func TestMarksStayOnTheScreenWhileTheRegionMovesAndGrows(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("x")
	d.drag(200, 150, 260, 190)
	d.drag(400, 300, 450, 330) // a handle, whatever the tool
	d.keys("v")
	d.drag(320, 250, 350, 260)
	d.drag(800, 500, 800, 500) // a slip
	d.keys("c", "ctrl+C")      // cropping is the region's job
	pick := d.picked()
	want := gradient(image.Rect(130, 110, 480, 340))
	draw.Draw(want, image.Rect(200, 150, 260, 190), image.Black, image.Point{}, draw.Src)
	if pick.Finish != flow.FinishCopy || pick.Region != want.Rect || !bytes.Equal(pick.Marked.Pix, want.Pix) {
		t.Errorf("got %v, finish %d, and other pixels", pick.Region, pick.Finish)
	}
}

func TestARedactionStillHidesWhatLayBeyondTheRegionOnceThatGrows(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("x")
	d.drag(300, 120, 500, 140)
	d.drag(400, 300, 600, 300)
	d.send(selection.Cancel, image.Pt(10, 10)) // a right click loses no marks
	d.keys("Return")
	want := gradient(image.Rect(100, 100, 600, 300))
	draw.Draw(want, image.Rect(300, 120, 500, 140), image.Black, image.Point{}, draw.Src)
	if got := d.picked().Marked; !bytes.Equal(got.Pix, want.Pix) {
		t.Errorf("the picture of %v has other pixels", got.Rect)
	}
}

func TestTextIsGivenNoMosaicToRead(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("x", "x")
	d.drag(200, 150, 300, 190)
	d.keys("ctrl+T")
	want := gradient(kept())
	draw.Draw(want, image.Rect(200, 150, 300, 190), image.NewUniform(want.At(199, 149)), image.Point{}, draw.Src)
	if !bytes.Equal(d.picked().Marked.Pix, want.Pix) {
		t.Error("the mosaic is not blank")
	}
}

func TestEscapeEndsATextOnceAndThenCancels(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("t")
	d.drag(150, 150, 150, 150)
	d.keys("a", "Return", "b", "Escape")
	held := selection.Key{Name: selection.KeyEscape, Down: true, Repeated: true}
	d.apply([]selection.Event{{Action: selection.Keystroke, Key: held}})
	if !d.isOpen() || !d.hasMarks() {
		t.Fatal("the text or the selector has gone")
	}
	d.keys("Escape")
	if _, ok := d.pick(); ok || d.isOpen() {
		t.Error("Esc does not cancel")
	}
}

func TestACommandWithItsOwnOutputOffersNoOtherFinish(t *testing.T) {
	d := openOn(t, gradient(desktopBounds()), flow.SelectorSetup{Workbench: true, Start: kept()})
	d.keys("ctrl+C", "ctrl+P", "ctrl+T")
	d.click("Done")
	if got := d.picked(); got != (flow.Pick{Region: kept()}) {
		t.Errorf("got %+v", got)
	}
}

func TestACallerThatOnlyCropsIsGivenNothingButARegion(t *testing.T) {
	d := openOn(t, gradient(desktopBounds()), flow.SelectorSetup{})
	d.keys("d", "p", "c", "5")
	d.held.Ctrl = true
	d.drag(100, 100, 400, 300)
	d.keys("x", "Tab", "Right")
	d.drag(200, 200, 199, 200)
	d.keys("Return")
	if got := d.picked(); got != (flow.Pick{Region: kept()}) {
		t.Errorf("got %+v", got)
	}
}

func TestWhatNeedsANewPictureOpensTheSelectorAgain(t *testing.T) {
	d := open(t)
	d.keys("p")
	if got := d.picked(); got != (flow.Pick{SwitchedPointer: true, Reopen: true}) {
		t.Errorf("the pointer's switch gives %+v", got)
	}
	d = open(t)
	d.keys("d", "d", "m")
	d.drag(100, 100, 400, 300)
	if got := d.picked(); got != (flow.Pick{Region: kept(), Delay: 5 * time.Second, Reopen: true}) {
		t.Errorf("marking up after a delay gives %+v", got)
	}
}

// Whatever follows a redaction, short of taking it back, two secrets give the same picture.
func TestNoInputBringsARedactedSecretBack(t *testing.T) {
	secret := image.Rect(200, 150, 260, 190)
	small := image.Rect(0, 0, 720, 420)
	keys := strings.Fields("r w s t c l m p d i a n 1 Tab Escape ctrl+L 2 0 x : Space")
	finishes := strings.Fields("Return ctrl+C ctrl+P ctrl+T ctrl+S")
	rapid.Check(t, func(rt *rapid.T) {
		var desks []*desk
		for _, shade := range []color.Color{color.White, color.Gray{Y: 30}} {
			frozen := gradient(small)
			draw.Draw(frozen, secret.Inset(8), image.NewUniform(shade), image.Point{}, draw.Src)
			d := openKept(t, frozen)
			d.held.Alt = true // an edge that snaps to the secret would tell the two apart
			d.keys("x")
			d.drag(secret.Min.X, secret.Min.Y, secret.Max.X, secret.Max.Y)
			d.marks.doc.Deselect()
			desks = append(desks, d)
		}
		// Presses stay clear of the redaction, which they would move, and of the tool bar with its Undo.
		x := rapid.IntRange(280, 719)
		y := rapid.IntRange(0, 140)
		for range rapid.IntRange(0, 4).Draw(rt, "steps") {
			key := rapid.SampledFrom(keys).Draw(rt, "key")
			from := image.Pt(x.Draw(rt, "x"), y.Draw(rt, "y"))
			to := image.Pt(rapid.IntRange(0, 719).Draw(rt, "to x"), rapid.IntRange(0, 419).Draw(rt, "to y"))
			for _, d := range desks {
				d.keys(key)
				if bar, _ := d.buttonAt(from); bar != theToolBar && d.isOpen() && !d.marks.doc.HasSelection() {
					d.drag(from.X, from.Y, to.X, to.Y)
				}
			}
		}
		finish := rapid.SampledFrom(finishes).Draw(rt, "finish")
		var pictures [][]byte
		for _, d := range desks {
			d.keys(finish)
			if pick, ok := d.pick(); ok && (pick.Marked.NRGBA == nil || pick.Delay > 0 || pick.Reopen) {
				rt.Fatalf("%+v lacks the marks", pick)
			} else if ok {
				pictures = append(pictures, pick.Marked.Pix)
			}
		}
		if len(pictures) > 0 && !bytes.Equal(pictures[0], pictures[1]) {
			rt.Fatal("the pictures differ")
		}
	})
}

func TestLooks(t *testing.T) {
	for name, c := range map[string]struct {
		size image.Point
		act  func(d *desk)
	}{
		"modes-narrow": {image.Pt(420, 200), func(d *desk) {
			d.keys("v")
			d.send(selection.Move, d.place("Scrolling"))
		}},
		"modes": {image.Pt(960, 200), func(d *desk) {
			d.keys("d")
			d.send(selection.Move, d.place("Last region"))
		}},
		"tools": {image.Pt(860, 420), func(d *desk) {
			d.held.Ctrl = true
			d.drag(200, 80, 640, 260)
			d.keys("r")
			d.drag(260, 120, 400, 200)
			d.send(selection.Move, d.place("Copy without"))
		}},
		"narrow": {image.Pt(420, 420), func(d *desk) {
			d.held.Ctrl = true
			d.drag(10, 10, 200, 410)
			d.keys("Tab", "8", "0")
		}},
	} {
		bounds := image.Rectangle{Max: c.size}
		size := fyne.NewSize(float32(c.size.X), float32(c.size.Y))
		d := openOn(t, gradient(bounds), everything())
		c.act(d)
		golden.Window(t, name, size, func(root *widgets.WindowRoot, palette widgets.Palette) {
			widget := widgets.NewSelector(widgets.Viewport{Scale: 1}, d.frozen.Premultiplied(), palette)
			d.screen.draw(widget, d.view())
			root.SetContent(widget.Content)
		})
	}
}

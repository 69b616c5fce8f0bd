package control

import (
	"errors"
	"image"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"snapfall/app/internal/streams"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
	"snapfall/internal/scrolling"
)

type fixture struct {
	*uitest.Host
	manager *ui.Manager
	overlay *uitest.Overlay
	control streams.Control
	clicks  []string
}

func show(t *testing.T, spec streams.ControlSpec, isTimer bool) *fixture {
	t.Helper()
	f := &fixture{}
	f.Host, f.manager = uitest.New(t)
	f.overlay = f.OverlayFor(ui.ControlRole)
	noting := func(click string) func() { return func() { f.clicks = append(f.clicks, click) } }
	spec.Displays = append(spec.Displays, capture.Display{Bounds: uitest.Display()})
	spec.Done = noting("done")
	spec.Cancel = noting("cancel")
	if isTimer {
		spec.SwitchPause = noting("pause")
	}
	controls := Controls{Manager: f.manager, BetweenShots: func(show func()) { show() }}
	var err error
	f.control, err = uitest.Start(f.Host, func() (streams.Control, error) { return controls.Show(t.Context(), spec) })()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(f.control.Close)
	f.Await("the control shows", f.overlay.Visible)
	return f
}

func region() image.Rectangle { return image.Rect(100, 100, 500, 400) }

func TestTheTimerCountsPausesAndStops(t *testing.T) {
	f := show(t, streams.ControlSpec{Area: region()}, true)
	f.control.ShowTime(65500*time.Millisecond, false)
	f.overlay.AwaitText("1:05")
	f.overlay.Click("Pause")
	f.control.ShowTime(65600*time.Millisecond, true)
	f.overlay.AwaitText("Resume")
	f.overlay.Click("Stop")
	f.control.Close()
	if got := strings.Join(f.clicks, " "); got != "pause done" || f.overlay.Visible() {
		t.Errorf("the clicks are %q, and it shows: %v", got, f.overlay.Visible())
	}
}

func TestTheScrollingControlSaysWhatToDo(t *testing.T) {
	f := show(t, streams.ControlSpec{Area: region()}, false)
	thumbnail := image.NewRGBA(image.Rectangle{Max: f.control.ThumbnailSize()})
	f.control.ShowProgress(scrolling.Progress{Size: image.Pt(400, 900), Thumbnail: thumbnail, Lost: true})
	f.overlay.AwaitText("Too fast: scroll back")
	f.overlay.AwaitText("400 × 900 · not exact")
	f.overlay.Click("Cancel")
	f.overlay.Click("Done")
	if got := strings.Join(f.clicks, " "); got != "cancel done" {
		t.Errorf("the clicks are %q", got)
	}
}

func TestTheControlComesBackAfterAScreenshotAsItWas(t *testing.T) {
	f := show(t, streams.ControlSpec{Area: region()}, true)
	f.control.ShowTime(7*time.Second, false)
	if err := f.manager.Clear(t.Context()); err != nil || f.overlay.Visible() {
		t.Fatalf("it has not gone: %v", err)
	}
	f.overlay.AwaitText("0:07")
	if !f.overlay.Bounds.In(f.control.Bounds()) {
		t.Errorf("it lies at %v, and the stream leaves out %v", f.overlay.Bounds, f.control.Bounds())
	}
}

func TestTheControlLiesOutsideTheAreaWhereverThereIsRoom(t *testing.T) {
	display := uitest.Display()
	second := capture.Displays{{Name: "second", Bounds: display.Add(image.Pt(display.Dx(), 0))}}
	wide := image.Rect(0, 0, display.Dx(), display.Dy()-100)
	for _, spec := range []streams.ControlSpec{{Area: region()}, {Area: wide}, {Area: display, Displays: second}} {
		for _, isTimer := range []bool{false, true} {
			if bounds := show(t, spec, isTimer).control.Bounds(); bounds.Overlaps(spec.Area) {
				t.Errorf("%v lies in %v", bounds, spec.Area)
			}
		}
	}
}

func TestWhereItTakesAStripTheControlLiesAtTheTop(t *testing.T) {
	f := show(t, streams.ControlSpec{Area: uitest.Display(), TakesStrip: true}, false)
	if strip := f.control.Bounds().Max.Y; strip > 80 {
		t.Errorf("it takes %d rows", strip)
	}
}

func TestWithoutWindowsNothingIsRecordedUnseen(t *testing.T) {
	host, manager := uitest.New(t)
	host.NoDisplay = errors.New("no XWayland")
	_, err := Controls{Manager: manager}.Show(t.Context(), streams.ControlSpec{})
	if !errors.Is(err, host.NoDisplay) || !strings.Contains(err.Error(), "--output") {
		t.Errorf("got %v", err)
	}
}

func TestAPlaceIsFoundWheneverASideHasRoom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := func(low, high int) int { return rapid.IntRange(low, high).Draw(t, "number") }
		free := image.Rect(-200, -100, 800, 600)
		area := image.Rect(number(-300, 900), number(-200, 700), number(-300, 900), number(-200, 700))
		size := image.Pt(number(1, 400), number(1, 400))
		gap := number(1, 30)
		avoided := area.Inset(-gap)
		hasRoom := max(free.Max.X-avoided.Max.X, avoided.Min.X-free.Min.X) >= size.X ||
			max(free.Max.Y-avoided.Max.Y, avoided.Min.Y-free.Min.Y) >= size.Y
		place, found := placeBeside(size, area, free, gap)
		if found != hasRoom || found && (place.Size() != size || !place.In(free) || place.Overlaps(avoided)) {
			t.Fatalf("got %v, %v", place, found)
		}
	})
}

func TestAnOutlineLiesAroundARegionButNeverInIt(t *testing.T) {
	f := show(t, streams.ControlSpec{Area: region()}, true)
	outline := f.OverlayFor(ui.OutlineRole)
	if !outline.Visible() || !region().In(outline.Bounds) || len(outline.Input()) > 0 {
		t.Errorf("it lies at %v, and takes clicks in %v", outline.Bounds, outline.Input())
	}
	monitor := uitest.Display()
	for _, area := range []image.Rectangle{region(), image.Rect(0, 0, 300, monitor.Dy()), monitor} {
		for _, line := range outlineAround(area, monitor, 1.5) {
			if line.Overlaps(area.Inset(-2)) || !line.In(monitor) {
				t.Errorf("%v has the line %v", area, line)
			}
		}
	}
}

package pin_test

import (
	"errors"
	"image"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/pin"
	"snapfall/app/internal/ui/uitest"
)

type fixture struct {
	t       *testing.T
	host    *uitest.Host
	manager *ui.Manager
	backend uitest.Backend
	pins    pin.Pins
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	host, manager := uitest.New(t)
	return &fixture{t: t, host: host, manager: manager}
}

func (f *fixture) open(picture actions.Picture) *uitest.Window {
	f.t.Helper()
	picture.Frame = uitest.Frame(300, 200)
	if err := f.pins.Open(f.manager, &f.backend, picture); err != nil {
		f.t.Fatal(err)
	}
	return f.host.AwaitWindow()
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func TestAPinLiesWhereItWasTakenOrElseInTheMiddle(t *testing.T) {
	f := newFixture(t)
	inside := image.Rect(100, 100, 400, 300)
	for from, want := range map[image.Rectangle]image.Rectangle{
		inside:                        inside,
		inside.Add(image.Pt(2000, 0)): uitest.Display(),
		{}:                            uitest.Display(),
	} {
		if got := f.open(actions.Picture{From: from}).Bounds(); middle(got) != middle(want) {
			t.Errorf("a screenshot from %v lies at %v", from, got)
		}
	}
}

func TestKeysMoveZoomAndCloseAPin(t *testing.T) {
	window := newFixture(t).open(actions.Picture{})
	before := window.Bounds()
	window.Press(fyne.KeyModifierShift, fyne.KeyRight)
	if got := window.Bounds(); got != before.Add(image.Pt(1, 0)) {
		t.Errorf("it has moved from %v to %v", before, got)
	}
	window.Press(0, fyne.KeyPlus)
	if got := window.Bounds(); got == before || !before.In(got) {
		t.Errorf("it has grown from %v to %v", before, got)
	}
	window.Press(0, fyne.KeyEscape)
	window.AwaitClosed()
}

func TestAFailedCopyIsToldAndKeepsThePin(t *testing.T) {
	f := newFixture(t)
	f.backend.Fail = errors.New("broken")
	window := f.open(actions.Picture{Path: "a.png"})
	window.Press(fyne.KeyModifierShortcutDefault, fyne.KeyC)
	f.host.AwaitCalls(&f.backend.Log, "copy a.png", "tell broken")
	if window.Closed {
		t.Error("the pin has closed")
	}
}

func TestRedactingAPictureClosesItsPinAndNoOther(t *testing.T) {
	f := newFixture(t)
	redacted := actions.Picture{Taken: f.host.Now()}
	other := f.open(actions.Picture{Taken: redacted.Taken.Add(time.Second)})
	window := f.open(redacted)
	f.manager.Forget(redacted)
	window.AwaitClosed()
	if other.Closed {
		t.Error("another picture's pin has closed")
	}
}

func TestOnlyAScreenshotOfNearlyTheWholeDisplayStartsSmaller(t *testing.T) {
	f := newFixture(t)
	second := uitest.Display().Add(image.Pt(1280, 0))
	for from, fits := range map[image.Rectangle]bool{image.Rect(1300, 10, 1600, 790): true, second.Inset(20): false} {
		picture := actions.Picture{From: from, Frame: uitest.Frame(from.Dx(), from.Dy())}
		if err := f.pins.OpenOn(f.manager, &f.backend, picture, second, nil); err != nil {
			t.Fatal(err)
		}
		if got := f.host.AwaitWindow().Bounds(); !got.In(second) || (got == from.Inset(-2)) != fits {
			t.Errorf("a screenshot from %v lies at %v", from, got)
		}
	}
}

func TestDigitsSetTheOpacityButNeverHideAPin(t *testing.T) {
	window := newFixture(t).open(actions.Picture{})
	for key, want := range map[fyne.KeyName]string{fyne.Key7: "Opacity 70%", fyne.Key1: "Opacity 20%"} {
		window.Press(0, key)
		window.AwaitText(want)
	}
}

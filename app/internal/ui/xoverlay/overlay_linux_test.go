package xoverlay

import (
	"image"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"snapfall/animation"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/internal/sprite"
	"snapfall/widgets"
)

type fakeSurface struct {
	shapes  []overlay.Shape
	frame   []sprite.Sprite
	hasHand bool
}

func (s *fakeSurface) Show(shape overlay.Shape, frame []sprite.Sprite) {
	s.shapes = append(s.shapes, shape)
	s.frame = frame
}

func (s *fakeSurface) ShowHand(hand bool)    { s.hasHand = hand }
func (*fakeSurface) Prepare(image.Rectangle) {}
func (*fakeSurface) Move(image.Point)        {}
func (*fakeSurface) Hide()                   {}

// fixture is an overlay that shows a preview, at scale 2.
type fixture struct {
	*Overlay
	fake    *fakeSurface
	card    *widgets.Card
	preview *widgets.Preview
}

func showPreview(t *testing.T, translucent bool) fixture {
	t.Helper()
	test.NewTempApp(t)
	const scale = 2
	shot := image.NewRGBA(image.Rect(0, 0, 320, 200))
	layout := animation.Place(shot.Rect.Max, image.Rect(1000, 0, 3000, 1200), animation.BottomLeft, scale)
	f := fixture{fake: &fakeSurface{}, card: widgets.NewCard(shot, layout, widgets.Look{Translucent: translucent})}
	f.Overlay = &Overlay{
		options: Options{Translucent: translucent, Scale: func() float64 { return scale }},
		surface: f.fake,
	}
	f.preview = widgets.NewPreview(widgets.Viewport{Origin: layout.Window.Min, Scale: scale}, f.card)
	f.Load(f.preview, layout.Window)
	f.Draw(f.preview.Draw(0, 1), f.preview.Targets())
	f.Flush()
	return f
}

func TestSpritesCountFromTheOverlaysCornerAndAreSentOnce(t *testing.T) {
	f := showPreview(t, false)
	f.Flush()
	want := f.card.Card.Sub(f.card.Window.Min)
	if len(f.fake.shapes) != 1 || f.fake.frame[0].Bounds != want {
		t.Errorf("%d frames have the card at %v, want one at %v", len(f.fake.shapes), f.fake.frame[0].Bounds, want)
	}
}

func TestOnlyAnOpaqueOverlayIsCutToItsContent(t *testing.T) {
	for _, translucent := range []bool{false, true} {
		f := showPreview(t, translucent)
		isWhole := slices.Equal(f.fake.shapes[0].Visible, []image.Rectangle{f.card.Window})
		if isWhole != translucent {
			t.Errorf("with translucency %t, the shape is %v", translucent, f.fake.shapes[0].Visible)
		}
	}
}

func TestThePointerReachesContentOnlyWhileItIsLoaded(t *testing.T) {
	f := showPreview(t, false)
	opened := 0
	f.preview.OnOpen = func() { opened++ }
	click := func() {
		at := f.card.Card.Min.Add(image.Pt(20, 20))
		for _, action := range []selection.Action{selection.Move, selection.Press, selection.Release} {
			f.handlePointer(overlay.PointerEvent{Action: action, At: at})
		}
	}
	click()
	if opened != 1 || !f.fake.hasHand {
		t.Errorf("a click opens the preview %d times, and the hand shows: %t", opened, f.fake.hasHand)
	}
	f.Unload(f.preview)
	click()
	if opened != 1 || f.fake.hasHand {
		t.Error("the pointer still acts on content that is unloaded")
	}
}

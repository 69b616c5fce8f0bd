package golden

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Filler is the word to make sample data of. Fits lets a text that holds it end in an ellipsis.
const Filler = "lorem"

// Scenes are the states of a window by name. Each fills an empty frame.
type Scenes map[string]func(frame *widgets.Frame)

// Fits lays out each scene in every language, in windows from wide to narrow and from tall to low. It fails where
// parts overlap or lie outside, where a text is cut off, and where a control goes missing as the window narrows.
func Fits(t *testing.T, scenes Scenes) {
	t.Helper()
	for _, locale := range []string{"en_US", "de_DE", "es_ES", "zh_CN"} {
		t.Run(locale, func(t *testing.T) {
			App(t)
			useLocale(t, locale)
			for _, name := range slices.Sorted(maps.Keys(scenes)) {
				t.Run(name, func(t *testing.T) { checkScene(t, scenes[name]) })
			}
		})
	}
}

// useLocale has Fyne translate for a locale until the test ends.
func useLocale(t *testing.T, locale string) {
	load := func() {
		err := lang.AddTranslationsFS(assets.Translations(), assets.TranslationsDir)
		if err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(load) // runs after the environment has been restored
	t.Setenv("LANGUAGE", locale)
	t.Setenv("LC_ALL", locale+".UTF-8")
	load()
	if isEnglish := lang.L("Save") == "Save"; isEnglish != (locale == "en_US") {
		t.Fatalf("the texts do not follow the locale %s", locale)
	}
}

func checkScene(t *testing.T, fill func(*widgets.Frame)) {
	// The scene opens in a small tile, and then follows each change of size.
	small := fyne.NewSize(480, 360)
	frame := widgets.NewFrame()
	window := test.NewTempWindow(t, frame)
	window.SetPadded(false)
	window.Resize(small)
	fill(frame)
	check := func(size fyne.Size) (controls int) {
		window.Resize(size)
		controls, faults := inspect(frame, window.Canvas())
		if least := frame.MinSize(); least.Width > small.Width || least.Height > small.Height {
			faults = append(faults, fmt.Sprintf("the window cannot be made smaller than %v", least))
		}
		if len(faults) > 0 {
			t.Fatalf("at %v:\n%s", size, strings.Join(faults, "\n"))
		}
		return controls
	}
	check(small)
	for _, height := range []float32{700, 300} {
		all := check(fyne.NewSize(1100, height))
		for _, width := range []float32{900, 810, 768, 767, 720, 683, 640, 590, 530, 480, 420} {
			if controls := check(fyne.NewSize(width, height)); controls < all {
				t.Fatalf("at %v by %v there are %d of %d controls", width, height, controls, all)
			}
		}
	}
}

// inspect counts the controls in a window, and describes what is wrong with its layout.
func inspect(frame *widgets.Frame, c fyne.Canvas) (controls int, faults []string) {
	// A message or a sheet may cover the content, so each is a layer of its own.
	stack := test.WidgetRenderer(frame).Objects()[0].(*fyne.Container)
	window := boxAt(fyne.Position{}, c.Size())
	for _, layer := range slices.Concat(stack.Objects, c.Overlays().List()) {
		var s survey
		s.visit(layer, fyne.Position{}, window, window)
		s.findOverlaps()
		controls += s.controls
		faults = append(faults, s.faults...)
	}
	return controls, faults
}

// survey collects the texts and controls of one layer.
type survey struct {
	parts    []part
	controls int
	faults   []string
}

// part is a text or a control, with as much of its box as is not scrolled away.
type part struct {
	name string
	box  box
}

// visit surveys an object. It must lie within room, and shows only within clip.
func (s *survey) visit(object fyne.CanvasObject, origin fyne.Position, room, clip box) {
	if !object.Visible() {
		return
	}
	at := origin.Add(object.Position())
	own := boxAt(at, object.Size())
	switch object := object.(type) {
	case *canvas.Text:
		s.visitText(object, at, room, clip)
	case *container.Scroll:
		s.expectInside("a scrolling part", own, room)
		content := boxAt(at.Add(object.Content.Position()), object.Content.Size())
		content.left = own.left
		content.right = own.right
		s.visit(object.Content, at, content, clip.intersect(own))
	case *fyne.Container:
		for _, child := range object.Objects {
			s.visit(child, at, room.intersect(own), clip)
		}
	case fyne.Widget:
		s.visitWidget(object, at, room, clip)
	}
}

func (s *survey) visitText(text *canvas.Text, at fyne.Position, room, clip box) {
	if text.Text == "" {
		return
	}
	size := text.MinSize()
	spare := text.Size().Max(size).Subtract(size)
	shift := map[fyne.TextAlign]float32{fyne.TextAlignCenter: spare.Width / 2, fyne.TextAlignTrailing: spare.Width}
	s.add(fmt.Sprintf("%q", text.Text), boxAt(at.AddXY(shift[text.Alignment], spare.Height/2), size), room, clip)
	if isCut(text.Text) {
		s.faults = append(s.faults, fmt.Sprintf("%q is cut off", text.Text))
	}
}

// isCut tells an ellipsis that shortens a text from one that belongs to it.
func isCut(text string) bool {
	if !strings.HasSuffix(text, "…") || strings.Contains(text, Filler) {
		return false
	}
	for _, language := range []string{"de", "es", "zh-Hans"} {
		catalogue, _ := assets.Translations().ReadFile(assets.TranslationsDir + "/" + language + ".json")
		if strings.Contains(string(catalogue), text+`"`) {
			return false
		}
	}
	return true
}

func (s *survey) visitWidget(w fyne.Widget, at fyne.Position, room, clip box) {
	own := boxAt(at, w.Size())
	visitChildren := func(into *survey) {
		for _, child := range test.WidgetRenderer(w).Objects() {
			into.visit(child, at, room.intersect(own), clip)
		}
	}
	_, isControl := w.(fyne.Focusable)
	_, isList := w.(interface{ ScrollToTop() })
	if !isControl || isList {
		visitChildren(s)
		return
	}
	name := fmt.Sprintf("%T", w)
	if button, ok := w.(*widgets.Button); ok {
		name = fmt.Sprintf("the button %q (%s)", button.Label, button.Hint)
	}
	s.controls++
	s.add(name, own, room, clip)
	const leastSide = 24
	if _, isSlider := w.(*widget.Slider); w.Size().Width < leastSide || w.Size().Height < leastSide && !isSlider {
		s.faults = append(s.faults, fmt.Sprintf("%s is only %v", name, w.Size()))
	}
	if field, ok := w.(*widget.Entry); ok && field.Text == "" {
		s.expectPromptFits(field)
	}
	// A field scrolls its own text.
	if _, isField := w.(interface{ SelectedText() string }); !isField {
		var inner survey
		visitChildren(&inner)
		s.faults = append(s.faults, inner.faults...)
	}
}

func (s *survey) expectPromptFits(field *widget.Entry) {
	needed := fyne.MeasureText(field.PlaceHolder, theme.TextSize(), fyne.TextStyle{}).Width + 2*theme.InnerPadding()
	if field.ActionItem != nil {
		needed += field.ActionItem.Size().Width
	}
	if needed > field.Size().Width {
		s.faults = append(s.faults, fmt.Sprintf("the prompt %q is cut off", field.PlaceHolder))
	}
}

func (s *survey) add(name string, own, room, clip box) {
	s.expectInside(name, own, room)
	s.parts = append(s.parts, part{name, own.intersect(clip)})
}

func (s *survey) expectInside(name string, own, room box) {
	if !room.holds(own) {
		s.faults = append(s.faults, fmt.Sprintf("%s at %v lies outside %v", name, own, room))
	}
}

func (s *survey) findOverlaps() {
	for i, a := range s.parts {
		for _, b := range s.parts[:i] {
			if a.box.overlaps(b.box) {
				s.faults = append(s.faults, fmt.Sprintf("%s at %v overlaps %s at %v", a.name, a.box, b.name, b.box))
			}
		}
	}
}

// box is a rectangle in the window.
type box struct{ left, top, right, bottom float32 }

// slack allows for lengths that are rounded to a dp.
const slack = 1

func boxAt(at fyne.Position, size fyne.Size) box {
	return box{at.X, at.Y, at.X + size.Width, at.Y + size.Height}
}

func (b box) intersect(o box) box {
	return box{max(b.left, o.left), max(b.top, o.top), min(b.right, o.right), min(b.bottom, o.bottom)}
}

func (b box) holds(o box) bool {
	return o.left >= b.left-slack && o.top >= b.top-slack && o.right <= b.right+slack && o.bottom <= b.bottom+slack
}

func (b box) overlaps(o box) bool {
	shared := b.intersect(o)
	return shared.right-shared.left > slack && shared.bottom-shared.top > slack
}

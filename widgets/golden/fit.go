package golden

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Filler is the word to make sample data of. Fits allows a text that contains it to end in an ellipsis.
const Filler = "lorem"

// Scenes are the states of a window by name. Each builds its state in an empty root.
type Scenes map[string]func(root *widgets.WindowRoot)

// Fits lays out each scene in every language, in windows from wide to narrow and from tall to low. It fails where
// parts overlap or lie outside, where a text is cut off, and where a control goes missing as the window narrows.
// End the test's name in FitsEveryWindow, so that scripts/test runs it without the slow race detector.
func Fits(t *testing.T, scenes Scenes) {
	t.Helper()
	for _, language := range languages(t) {
		t.Run(language, func(t *testing.T) {
			App(t)
			useLanguage(t, language)
			for _, name := range slices.Sorted(maps.Keys(scenes)) {
				t.Run(name, func(t *testing.T) { checkScene(t, scenes[name]) })
			}
		})
	}
}

func checkScene(t *testing.T, fill func(*widgets.WindowRoot)) {
	// The scene opens as small as a tiling window manager may make it, and is then resized step by step.
	small := fyne.NewSize(480, 360)
	root := widgets.NewWindowRoot()
	window := test.NewTempWindow(t, root)
	window.SetPadded(false)
	window.Resize(small)
	fill(root)
	check := func(size fyne.Size) (controls int) {
		window.Resize(size)
		controls, faults := checkLayout(root, window.Canvas())
		if minSize := root.MinSize(); minSize.Width > small.Width || minSize.Height > small.Height {
			faults = append(faults, fmt.Sprintf("the window cannot be made smaller than %v", minSize))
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

// checkLayout counts the controls in a window, and describes what is wrong with its layout.
func checkLayout(root *widgets.WindowRoot, c fyne.Canvas) (controls int, faults []string) {
	// A message or a sheet may cover the content, so each is a layer of its own.
	stack := test.WidgetRenderer(root).Objects()[0].(*fyne.Container)
	window := boxAt(fyne.Position{}, c.Size())
	for _, layer := range slices.Concat(stack.Objects, c.Overlays().List()) {
		var s layoutCheck
		s.visit(layer, fyne.Position{}, window, window)
		s.findOverlaps()
		controls += s.controls
		faults = append(faults, s.faults...)
	}
	return controls, faults
}

// layoutCheck collects the texts and controls of one layer, and the faults of their layout.
type layoutCheck struct {
	parts    []part
	controls int
	faults   []string
}

// part is a text or a control, with as much of its box as is not scrolled away.
type part struct {
	name string
	box  box
}

// visit checks an object and its children. It must lie within limit, and is visible only within clip.
func (s *layoutCheck) visit(object fyne.CanvasObject, origin fyne.Position, limit, clip box) {
	if !object.Visible() {
		return
	}
	at := origin.Add(object.Position())
	bounds := boxAt(at, object.Size())
	switch object := object.(type) {
	case *canvas.Text:
		s.visitText(object, at, limit, clip)
	case *container.Scroll:
		s.expectInside("a scrolling part", bounds, limit)
		content := boxAt(at.Add(object.Content.Position()), object.Content.Size())
		content.left = bounds.left
		content.right = bounds.right
		s.visit(object.Content, at, content, clip.intersect(bounds))
	case *fyne.Container:
		for _, child := range object.Objects {
			s.visit(child, at, limit.intersect(bounds), clip)
		}
	case fyne.Widget:
		s.visitWidget(object, at, limit, clip)
	}
}

func (s *layoutCheck) visitText(text *canvas.Text, at fyne.Position, limit, clip box) {
	if text.Text == "" {
		return
	}
	size := text.MinSize()
	spare := text.Size().Max(size).Subtract(size)
	offset := fyne.NewPos(0, spare.Height/2)
	switch text.Alignment {
	case fyne.TextAlignCenter:
		offset.X = spare.Width / 2
	case fyne.TextAlignTrailing:
		offset.X = spare.Width
	case fyne.TextAlignLeading:
	}
	s.add(fmt.Sprintf("%q", text.Text), boxAt(at.Add(offset), size), limit, clip)
	if isCut(text.Text) {
		s.faults = append(s.faults, fmt.Sprintf("%q is cut off", text.Text))
	}
}

// isCut reports whether a text ends in an ellipsis that is not part of the original or of a translation.
func isCut(text string) bool {
	if !strings.HasSuffix(text, "…") || strings.Contains(text, Filler) {
		return false
	}
	return !isInACatalogue(text)
}

func (s *layoutCheck) visitWidget(w fyne.Widget, at fyne.Position, limit, clip box) {
	bounds := boxAt(at, w.Size())
	visitChildren := func(into *layoutCheck) {
		for _, child := range test.WidgetRenderer(w).Objects() {
			into.visit(child, at, limit.intersect(bounds), clip)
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
	s.add(name, bounds, limit, clip)
	const minSide = 24
	_, isSlider := w.(*widget.Slider)
	if w.Size().Width < minSide || w.Size().Height < minSide && !isSlider {
		s.faults = append(s.faults, fmt.Sprintf("%s is only %v", name, w.Size()))
	}
	if field, ok := w.(*widget.Entry); ok && field.Text == "" {
		s.expectPlaceholderFits(field)
	}
	// A field scrolls its own text.
	if _, isField := w.(interface{ SelectedText() string }); !isField {
		var inner layoutCheck
		visitChildren(&inner)
		s.faults = append(s.faults, inner.faults...)
	}
}

func (s *layoutCheck) expectPlaceholderFits(field *widget.Entry) {
	needed := fyne.MeasureText(field.PlaceHolder, theme.TextSize(), fyne.TextStyle{}).Width + 2*theme.InnerPadding()
	if field.ActionItem != nil {
		needed += field.ActionItem.Size().Width
	}
	if needed > field.Size().Width {
		s.faults = append(s.faults, fmt.Sprintf("the prompt %q is cut off", field.PlaceHolder))
	}
}

func (s *layoutCheck) add(name string, bounds, limit, clip box) {
	s.expectInside(name, bounds, limit)
	s.parts = append(s.parts, part{name, bounds.intersect(clip)})
}

func (s *layoutCheck) expectInside(name string, bounds, limit box) {
	if !limit.contains(bounds) {
		s.faults = append(s.faults, fmt.Sprintf("%s at %v lies outside %v", name, bounds, limit))
	}
}

func (s *layoutCheck) findOverlaps() {
	for i, a := range s.parts {
		for _, b := range s.parts[:i] {
			if a.box.overlaps(b.box) {
				s.faults = append(s.faults, fmt.Sprintf("%s at %v overlaps %s at %v", a.name, a.box, b.name, b.box))
			}
		}
	}
}

package marking_test

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui/marking"
	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/widgets"
)

func keyboardOnBlankPicture() *marking.Keyboard {
	fonts := typeface.New(func() []typeface.Source { return nil })
	doc := annotate.New(image.NewNRGBA(image.Rect(0, 0, 600, 600)), fonts, annotate.Style{})
	doc.Resize(image.Pt(700, 700), 1)
	return &marking.Keyboard{Doc: doc, Command: func(widgets.Key) bool { return false }}
}

func TestALetterStepsToTheNextVariantWhenRepeatedOrShifted(t *testing.T) {
	k := keyboardOnBlankPicture()
	for i, step := range []struct {
		key     widgets.Key
		variant int
	}{
		{widgets.Key{Name: fyne.KeyX}, 0},
		{widgets.Key{Name: fyne.KeyX, Repeated: true}, 0},
		{widgets.Key{Name: fyne.KeyX}, 1},
		{widgets.Key{Name: fyne.KeyReturn}, 1},
		{widgets.Key{Name: fyne.KeyX}, 1},
		{widgets.Key{Name: fyne.KeyX, Mods: fyne.KeyModifierShift}, 2},
		{widgets.Key{Name: fyne.KeyX, Mods: fyne.KeyModifierAlt}, 2},
	} {
		k.Key(step.key)
		if f := k.Doc.Frame(); f.Tool != annotate.Redact || f.Variant != step.variant {
			t.Fatalf("after key %d the tool is %d and its variant %d, want %d", i, f.Tool, f.Variant, step.variant)
		}
	}
}

func TestAltAndAnArrowMoveOnlyTheCallout(t *testing.T) {
	k := keyboardOnBlankPicture()
	k.Key(widgets.Key{Name: fyne.KeyM})
	k.Key(widgets.Key{Name: fyne.KeyReturn})
	before := k.Doc.Frame().Handles
	k.Key(widgets.Key{Name: fyne.KeyRight, Mods: fyne.KeyModifierAlt | fyne.KeyModifierShift})
	after := k.Doc.Frame().Handles
	if after[0] != before[0].Add(image.Pt(10, 0)) || after[1] != before[1] {
		t.Errorf("the handles went from %v to %v", before, after)
	}
}

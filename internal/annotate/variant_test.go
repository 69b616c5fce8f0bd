package annotate

import (
	"image"
	"image/color"
	"testing"
)

func TestAVariantAppliesToTheSelectedMarkAndLaterOnes(t *testing.T) {
	for _, tool := range []Tool{Rectangle, Ellipse} {
		e := newWhiteEditor()
		useTool(e, tool, image.Pt(20, 20), image.Pt(120, 100))
		e.SetVariant(filledShape)
		dragWith(e, false, image.Pt(160, 20), image.Pt(260, 100))
		for _, inside := range []image.Rectangle{image.Rect(36, 33, 104, 87), image.Rect(176, 33, 244, 87)} {
			if shades := shadesIn(e.Result().Picture, inside); len(shades) != 1 || shades[e.Style().Ink] == 0 {
				t.Errorf("tool %d: %v has %d shades", tool, inside, len(shades))
			}
		}
		e.Undo()
		e.Undo()
		if got := e.Result().Picture.NRGBAAt(70, 60); got != rgb(0xFFFFFF) {
			t.Errorf("tool %d: undo leaves %v", tool, got)
		}
	}
}

func TestAToolsKeyStepsItsVariantOnlyTwiceInARow(t *testing.T) {
	e := newWhiteEditor()
	e.ChooseByKey(Redact)
	dragWith(e, false, image.Pt(20, 20), image.Pt(120, 100))
	for _, want := range []int{blackRedaction, mosaicRedaction, blurRedaction, blackRedaction} {
		e.ChooseByKey(Redact)
		if got := e.Frame().Variant; got != want || e.doc.marks[0].variant != blackRedaction {
			t.Errorf("the variant is %d, want %d", got, want)
		}
	}
	e.Choose(Select)
	e.SelectNext(1)
	e.NextVariant(Redact)
	if f := e.Frame(); f.Tool != Select || f.VariantTool != Redact || e.doc.marks[0].variant != mosaicRedaction {
		t.Errorf("the tool is %d, and the mark's variant %d", f.Tool, e.doc.marks[0].variant)
	}
}

func TestSpotlightsDimOnlyWhatLiesInNoneOfThem(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Line, image.Pt(10, 180), image.Pt(290, 180))
	useTool(e, Spotlight, image.Pt(20, 20), image.Pt(120, 100))
	useVariant(e, Spotlight, roundSpotlight, image.Pt(160, 20), image.Pt(260, 100))
	for p, want := range map[image.Point]color.NRGBA{
		{25, 25}:   rgb(0xFFFFFF),
		{210, 60}:  rgb(0xFFFFFF),
		{165, 25}:  rgb(0x646464),
		{140, 60}:  rgb(0x646464),
		{150, 180}: e.Style().Ink,
	} {
		if got := e.Result().Picture.NRGBAAt(p.X, p.Y); got != want {
			t.Errorf("%v is %v, want %v", p, got, want)
		}
	}
}

func TestAMagnifierEnlargesByItsWidth(t *testing.T) {
	blue := rgb(0x0000FF)
	pixels := filledPicture(image.Pt(400, 400), rgb(0xFFFFFF))
	copyPixels(partOf(pixels, image.Rect(195, 295, 205, 305)), filledPicture(image.Pt(400, 400), blue))
	for _, variant := range []int{calloutMagnifier, inPlaceMagnifier} {
		for width, side := range map[int]int{4: 20, 12: 40} {
			e := newEditorFor(pixels)
			e.SetWidth(width)
			useVariant(e, Magnifier, variant, image.Pt(170, 270), image.Pt(230, 330))
			m := e.selectedMark()
			count := 0
			for c, n := range shadesIn(e.Result().Picture, lensOf(m.markSpec).area.Add(m.at)) {
				if c.R < 0x80 && c.B == 0xff {
					count += n
				}
			}
			if abs(count-side*side) > 12 {
				t.Errorf("variant %d, width %d: the square has %d pixels", variant, width, count)
			}
		}
	}
}

func TestACalloutMovesWithoutWhatItShows(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Magnifier, image.Pt(130, 150), image.Pt(170, 180))
	before := e.selectedMark()
	on := before.at.Add(before.tip).Add(image.Pt(20, 0))
	dragWith(e, false, on, on.Add(image.Pt(50, -10)))
	e.MoveTip(image.Pt(1, 0))
	after := e.selectedMark()
	if after.at != before.at || after.tip != before.tip.Add(image.Pt(51, -10)) {
		t.Errorf("the mark is at %v with its tip at %v", after.at, after.tip)
	}
}

func TestAPointerEndsWhereTheTextWasStarted(t *testing.T) {
	e := newWhiteEditor()
	useVariant(e, Text, pointingText, image.Pt(150, 40), image.Pt(160, 70))
	e.Type("Long enough to move")
	e.Escape()
	m := e.selectedMark()
	if tip := m.at.Add(m.tip); tip != image.Pt(150, 40) || !m.bounds().In(e.doc.bounds()) {
		t.Errorf("the tip is at %v, and the text at %v", tip, m.bounds())
	}
	got := e.Result().Picture
	if got.NRGBAAt(150, 48) != e.Style().Ink || got.NRGBAAt(m.at.X-3, m.at.Y+10) != e.Style().Ink {
		t.Error("the pointer or the background is missing")
	}
}

func TestATextWithABackgroundContrastsWithIt(t *testing.T) {
	for background, letters := range map[uint32]uint32{0x202124: 0xFFFFFF, 0xFFD60A: 0x202124} {
		e := newWhiteEditor()
		e.SetColor(rgb(background))
		useVariant(e, Text, boxedText, image.Pt(50, 50))
		e.Type("Hello")
		shades := shadesIn(e.Result().Picture, e.selectedMark().bounds().Inset(4))
		if shades[rgb(background)] < 1000 || shades[rgb(letters)] < 50 {
			t.Errorf("%d pixels are background and %d letters", shades[rgb(background)], shades[rgb(letters)])
		}
	}
}

func TestARulerMeasuresInPixelsOfTheResult(t *testing.T) {
	e := newWhiteEditor()
	useTool(e, Ruler, image.Pt(20, 20), image.Pt(220, 25))
	useTool(e, Ruler, image.Pt(20, 100), image.Pt(50, 140))
	labels := func() string { return rulerLabel(e.doc.marks[0].markSpec) + ", " + rulerLabel(e.doc.marks[1].markSpec) }
	if got := labels(); got != "200 px, 50 px" {
		t.Errorf("the rulers say %s", got)
	}
	scaleTo(t, e, 150, 100)
	if got := labels(); got != "100 px, 25 px" {
		t.Errorf("at half the size, the rulers say %s", got)
	}
}

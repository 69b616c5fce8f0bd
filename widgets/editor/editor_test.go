package editor

import (
	"image"
	"image/color"
	"slices"
	"testing"

	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func fills() []Fill {
	return []Fill{{}, {rgb(0x5AB8FF), rgb(0x6A4DF0)}, {rgb(0xFFB45A), rgb(0xE8457F)}, {}}
}

func noopActions() Actions {
	return Actions{
		Input:       Input{Resized: func(image.Point, float64) {}},
		SetBackdrop: func(Backdrop) {},
		Key:         func(widgets.Key) {},
	}
}

func sampleState(tool Tool) State {
	state := State{
		Scene: Scene{Origin: image.Pt(90, 40), Page: image.Rect(90, 40, 602, 296)},
		Controls: Controls{
			Tool:        tool,
			VariantTool: tool,
			Color:       Colors()[0],
			Width:       4,
			Zoom:        0.5,
			Size:        image.Pt(1024, 512),
			CanUndo:     true,
			Backdrop:    Backdrop{Fill: 1, Padding: 64, Radius: 12, Shadow: 60},
		},
	}
	for _, left := range []int{0, 256} {
		tile := image.NewRGBA(image.Rect(left, 0, left+256, 256))
		for i := range 256 * 256 {
			x := left + i%256
			y := i / 256
			tile.SetRGBA(x, y, color.RGBA{R: uint8(x / 64 * 32), G: uint8(120 + y/64*32), B: 200, A: 0xff})
		}
		state.Tiles = append(state.Tiles, tile)
	}
	return state
}

// showText shows the tool that selects text, over three lines of which one and a half are selected.
func showText(e *Editor, status annotate.TextStatus) {
	state := sampleState(annotate.SelectText)
	state.Text = status
	state.TextAreas = []image.Rectangle{
		image.Rect(120, 70, 500, 88), image.Rect(120, 94, 460, 112), image.Rect(120, 118, 300, 136),
	}
	state.TextSelection = []image.Rectangle{image.Rect(310, 70, 500, 88), state.TextAreas[1]}
	e.Show(state)
}

func TestWindowLooksRight(t *testing.T) {
	for name, arrange := range map[string]func(*Editor){
		"select-text": func(e *Editor) { showText(e, annotate.TextSelected) },
		"text": func(e *Editor) {
			state := sampleState(Text)
			state.Outline = image.Rect(200, 100, 380, 130)
			state.Caret = image.Rect(300, 100, 301, 130)
			e.Show(state)
			e.ToggleBackdrop()
		},
		"crop": func(e *Editor) {
			state := sampleState(Crop)
			state.Crop = image.Rect(150, 80, 500, 240)
			state.Handles = []image.Point{state.Crop.Min, state.Crop.Max}
			e.Show(state)
		},
		"colors": func(e *Editor) {
			state := sampleState(Picker)
			state.Color = rgb(0xC078C8)
			state.Probe = image.Rect(520, 70, 521, 71)
			e.Show(state)
			e.showColorSheet()
		},
		"image-menu": func(e *Editor) {
			state := sampleState(annotate.Cut)
			state.Strip = image.Rect(90, 120, 602, 170)
			e.Show(state)
			e.showImageMenu()
		},
		"resize": func(e *Editor) {
			e.Show(sampleState(annotate.Magnifier))
			e.AskForSize(image.Pt(1024, 512), nil)
		},
		"scroll-bars": func(e *Editor) {
			state := sampleState(Arrow)
			state.Page = image.Rect(90, 40, 1920, 50_000)
			e.Show(state)
		},
		"redaction": func(e *Editor) {
			e.Show(sampleState(Redact))
			e.OfferToReplace(Original{Name: "{{.Name}} <b>.gif", Converts: true}, nil, nil)
		},
	} {
		golden.Window(t, name, fyne.NewSize(960, 440), func(frame *widgets.WindowRoot, _ widgets.Palette) {
			arrange(New(frame, fills(), noopActions()))
		})
	}
}

func TestTabReachesTheBarsAndEscapeReturnsToThePicture(t *testing.T) {
	golden.App(t)
	frame := widgets.NewWindowRoot()
	actions := noopActions()
	window := test.NewTempWindow(t, frame)
	var keys []fyne.KeyName
	actions.Key = func(key widgets.Key) { keys = append(keys, key.Name) }
	e := New(frame, fills(), actions)
	e.Show(sampleState(Arrow))
	frame.Key(widgets.Key{Name: fyne.KeyLeft})
	window.Canvas().FocusNext()
	if frame.Focused() != fyne.Focusable(e.styles.colors[0]) {
		t.Errorf("Tab leads to %T", frame.Focused())
	}
	for _, name := range []fyne.KeyName{fyne.KeyReturn, fyne.KeyEscape, fyne.KeyUp} {
		frame.Key(widgets.Key{Name: name})
	}
	if !slices.Equal(keys, []fyne.KeyName{fyne.KeyLeft, fyne.KeyUp}) {
		t.Errorf("the picture got %v", keys)
	}
}

func TestOnlyHexCodesOfThreeOrSixDigitsAreRead(t *testing.T) {
	const invalid = ""
	for text, want := range map[string]string{
		"#1a2B3c":  "#1A2B3C",
		"f80":      "#FF8800",
		"":         invalid,
		"#12345":   invalid,
		"+12345":   invalid,
		"red":      invalid,
		"#1234567": invalid,
	} {
		c, ok := parseHex(text)
		got := invalid
		if ok {
			got = hexOf(c)
		}
		if got != want {
			t.Errorf("%q is read as %v, %v", text, c, ok)
		}
	}
}

package widgets_test

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"maps"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/animation"
	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"
)

func noon() time.Time { return time.Date(2026, 3, 14, 12, 0, 0, 0, time.UTC) }

// samplePicture is a picture with a title bar of its own colour.
func samplePicture(size image.Point, tint int) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	paper := image.NewUniform(color.RGBA{R: 235, G: 230, B: 220, A: 255})
	titleBar := image.NewUniform(color.RGBA{R: uint8(60 * tint), G: 120, B: 200, A: 255})
	draw.Draw(picture, picture.Rect, paper, image.Point{}, draw.Src)
	draw.Draw(picture, image.Rect(0, 0, size.X, size.Y/5), titleBar, image.Point{}, draw.Src)
	return picture
}

func sampleChoices() (choices []widgets.Choice) {
	labels := []string{"Copy", "Edit", "Share", "Pin", "Text", "Delete"}
	glyphs := []assets.Glyph{
		assets.GlyphCopy, assets.GlyphEdit, assets.GlyphShare, assets.GlyphPin, assets.GlyphText, assets.GlyphDelete,
	}
	for i, glyph := range glyphs {
		choices = append(choices, widgets.Choice{Glyph: glyph, Label: lang.L(labels[i]), Do: func() {}})
	}
	return choices
}

func drawnBoards(boards ...*widgets.Board) *fyne.Container {
	all := container.NewWithoutLayout()
	for _, board := range boards {
		board.Draw(board.Bounds(), 1)
		board.Move(fyne.NewPos(float32(board.Window().Min.X), float32(board.Window().Min.Y)))
		all.Add(board)
	}
	return all
}

func TestPreviewAndItsBarLookRight(t *testing.T) {
	for _, c := range []struct {
		name   string
		width  int
		corner animation.Corner
	}{
		{"preview", 960, animation.BottomLeft},
		{"preview-narrow", 640, animation.BottomRight},
	} {
		size := fyne.NewSize(float32(c.width), 260)
		golden.Window(t, c.name, size, func(root *widgets.WindowRoot, palette widgets.Palette) {
			picture := samplePicture(image.Pt(640, 400), 1)
			layout := animation.Place(picture.Rect.Size(), image.Rect(0, 0, c.width, 260), c.corner, 1)
			card := widgets.NewCard(picture, layout, widgets.Look{Palette: palette, Translucent: true})
			preview := widgets.NewPreview(widgets.Viewport{Scale: 1}, card)
			preview.Draw(0, 1)
			code := widgets.Choice{Glyph: assets.GlyphCode, Label: "QR code"}
			bar := widgets.NewActionBar(card, "", sampleChoices(), code)
			content := widgets.Menu{Text: "https://example.org/", Choices: sampleChoices()}
			menu := widgets.NewMenu(card, bar.Bounds(), 0, content)
			root.SetContent(container.NewStack(preview, drawnBoards(bar, menu)))
		})
	}
}

func TestChipsStayInPlaceWhenACodeIsFound(t *testing.T) {
	golden.App(t)
	for _, corner := range []animation.Corner{animation.BottomLeft, animation.TopRight} {
		picture := samplePicture(image.Pt(640, 400), 1)
		got := ""
		layout := animation.Place(picture.Rect.Size(), image.Rect(0, 0, 1280, 800), corner, 1)
		card := widgets.NewCard(picture, layout, widgets.Look{})
		choices := sampleChoices()
		for i := range choices {
			choices[i].Do = func() { got += choices[i].Label }
		}
		bar := widgets.NewActionBar(card, "", choices, widgets.Choice{Label: "QR code", Do: func() { got += "code" }})
		bar.OnTap = func(_ image.Rectangle, do func()) { do() }
		first := widgets.NewActionBar(card, "", choices).Bounds().Min.Add(image.Pt(30, 26)).Sub(bar.Window().Min)
		bar.Tapped(&fyne.PointEvent{Position: fyne.NewPos(float32(first.X), float32(first.Y))})
		if got != "Copy" {
			t.Errorf("%s: the click went to %q", corner, got)
		}
	}
}

func TestNoticeWithKeysLooksRight(t *testing.T) {
	golden.Window(t, "welcome", fyne.NewSize(440, 230), func(root *widgets.WindowRoot, palette widgets.Palette) {
		root.SetContent(drawnBoards(widgets.NewNotice(widgets.Message{
			Title: "Snapfall is ready",
			Body:  "Find your screenshots and the settings in the tray menu.",
			Keys: []widgets.KeyUse{
				{Key: "Print", Use: "Capture screen"},
				{Key: "Ctrl+Super+Shift+Print", Use: "Capture region"},
			},
		}, image.Rect(0, 0, 440, 230), 1, widgets.Look{Palette: palette, Translucent: true})))
	})
}

func TestPinLooksRight(t *testing.T) {
	golden.Window(t, "pin", fyne.NewSize(304, 184), func(root *widgets.WindowRoot, _ widgets.Palette) {
		picture := widgets.NewPinPicture(samplePicture(image.Pt(300, 180), 2))
		pin := widgets.NewPin(picture, image.Pt(1280, 800), 1, widgets.PinActions{})
		pin.SetOpacityActions(func(float64) bool { return true }, nil)
		root.SetContent(pin)
		pin.Copied()
		pin.Tick(time.Now(), true)
	})
}

// pinnedPart returns the pixels that a pin shows.
func pinnedPart(pin *widgets.Pin) *image.RGBA {
	for _, object := range test.WidgetRenderer(pin).Objects() {
		if shown, ok := object.(*canvas.Image); ok {
			return shown.Image.(*image.RGBA)
		}
	}
	return nil
}

func TestPinOfALongPictureShowsAPartAtItsOwnSizeAndScrolls(t *testing.T) {
	golden.App(t)
	red := color.RGBA{R: 255, A: 255}
	for _, size := range []image.Point{{200, 20_000}, {20_000, 200}} {
		picture := image.NewRGBA(image.Rectangle{Max: size})
		picture.SetRGBA(0, 0, red)
		picture.SetRGBA(size.X-1, size.Y-1, red)
		pin := widgets.NewPin(widgets.NewPinPicture(picture), image.Pt(1920, 1080), 1, widgets.PinActions{})
		test.NewTempWindow(t, pin)
		part := pinnedPart(pin)
		if min(part.Rect.Dx(), part.Rect.Dy()) != 200 || pin.Zoomed() || part.RGBAAt(0, 0) != red {
			t.Errorf("of %v it shows %v", size, part.Rect)
		}
		pin.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -25}})
		if pinnedPart(pin).RGBAAt(0, 0) == red {
			t.Errorf("%v: the wheel does not scroll", size)
		}
		pin.Key(widgets.Key{Name: fyne.KeyEnd})
		if pinnedPart(pin).RGBAAt(part.Rect.Dx()-1, part.Rect.Dy()-1) != red {
			t.Errorf("%v: End does not show the last pixel", size)
		}
	}
}

func TestPinNeverOutgrowsItsDisplay(t *testing.T) {
	golden.App(t)
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 900).Draw(t, "w"), rapid.IntRange(1, 700).Draw(t, "h"))
		picture := widgets.NewPinPicture(image.NewRGBA(image.Rectangle{Max: size}))
		pin := widgets.NewPin(picture, image.Pt(400, 300), 1, widgets.PinActions{Resize: func(image.Point) {}})
		zoomKey := rapid.SampledFrom([]fyne.KeyName{fyne.KeyPlus, fyne.KeyPlus, fyne.KeyMinus, fyne.Key0})
		for _, name := range rapid.SliceOfN(zoomKey, 1, 20).Draw(t, "keys") {
			pin.Key(widgets.Key{Name: name})
			if pin.Window().X > 400 || pin.Window().Y > 300 {
				t.Fatalf("the window is %v", pin.Window())
			}
		}
	})
}

func sampleFiles(count int) (all []widgets.File) {
	for i := range count {
		name := fmt.Sprintf("Screenshot_%05d.png", i)
		all = append(all, widgets.File{
			Path: "/" + name,
			Name: name,
			Time: noon().Add(time.Duration(-i) * 10 * time.Hour),
			Size: int64(1+i%5) * 330_000,
		})
	}
	return all
}

func newTestHistory(root *widgets.WindowRoot, wanted *[]widgets.File) *widgets.History {
	actions := widgets.HistoryActions{
		Code: widgets.Action{
			Choice: widgets.Choice{Glyph: assets.GlyphCode, Label: lang.L("QR code")},
			Key:    fyne.KeyR,
		},
		Captures: []widgets.Choice{
			{Glyph: assets.GlyphScreen, Label: lang.L("Screen")},
			{Glyph: assets.GlyphRegion, Label: lang.L("Region")},
			{Glyph: assets.GlyphWindow, Label: lang.L("Window")},
		},
		Now:    noon,
		Select: func() {},
		Want:   func(items []widgets.File) { *wanted = items },
	}
	play := widgets.Choice{Glyph: assets.GlyphPlay, Label: lang.L("Play")}
	actions.Buttons = []widgets.Action{{Choice: play, Key: fyne.KeyReturn}}
	for _, chip := range sampleChoices() {
		actions.Buttons = append(actions.Buttons, widgets.Action{Choice: chip, Key: fyne.KeyA})
	}
	actions.Recording = func(file widgets.File) (widgets.Recording, bool) {
		recording, ok := sampleRecordings()[file.Name]
		return recording, ok
	}
	actions.Offers = func(index int, file widgets.File) bool {
		if _, isRecording := actions.Recording(file); isRecording {
			return slices.Contains([]int{0, 1, 3, 6}, index)
		}
		return index > 0
	}
	return widgets.NewHistory(root, actions)
}

func sampleRecordings() map[string]widgets.Recording {
	return map[string]widgets.Recording{
		"1 short.mp4":   {Length: 12400 * time.Millisecond},
		"2 growing.gif": {Length: time.Second, Growing: true},
		"3 broken.webm": {},
		"4 narrow.mp4":  {Length: 3725 * time.Second},
	}
}

// historyOfRecordings shows sampleRecordings, and then a tall and a wide screenshot.
func historyOfRecordings(root *widgets.WindowRoot) {
	h := newTestHistory(root, new([]widgets.File))
	files := sampleFiles(6)
	for i, name := range slices.Sorted(maps.Keys(sampleRecordings())) {
		files[i].Name = name
	}
	h.Show(files, "")
	for i, size := range []image.Point{{640, 360}, {400, 400}, {}, {100, 500}, {300, 2500}, {5300, 200}} {
		var thumbnail *image.RGBA
		if size.X > 0 {
			picture := samplePicture(size, i)
			draw.Draw(picture, image.Rect(20, 60, 80, 120), image.White, image.Point{}, draw.Src)
			thumbnail = widgets.Thumbnail(picture, 1)
		}
		h.SetPicture(files[i], thumbnail, 1)
	}
}

func TestHistoryOfRecordingsAndLongScreenshotsLooksRight(t *testing.T) {
	golden.Window(t, "history-recordings", widgets.ShelfSize(), func(root *widgets.WindowRoot, _ widgets.Palette) {
		historyOfRecordings(root)
	})
}

func TestHistoryLooksRight(t *testing.T) {
	golden.Window(t, "history", widgets.ShelfSize(), func(root *widgets.WindowRoot, _ widgets.Palette) {
		var wanted []widgets.File
		h := newTestHistory(root, &wanted)
		h.Show(sampleFiles(20), "")
		for i, file := range wanted {
			h.SetPicture(file, widgets.Thumbnail(samplePicture(image.Pt(900-90*i, 500), i), 1), 1)
		}
		h.SetPicture(wanted[4], nil, 1)
		h.ShowCode(true)
	})
}

func TestRecentsLooksRight(t *testing.T) {
	for name, on := range map[string]bool{"recents": true, "recents-off": false} {
		golden.Window(t, name, fyne.NewSize(824, 400), func(root *widgets.WindowRoot, _ widgets.Palette) {
			actions := widgets.RecentsActions{Want: func([]widgets.Recent) {}}
			r := widgets.NewRecents(root, "What snapshots are.", actions)
			all := []widgets.Recent{
				{ID: "a", Title: "Notes", App: "Editor", Taken: time.Now(), Open: true},
				{ID: "b", App: "Mail", Taken: time.Now().Add(-3 * time.Hour)},
			}
			r.Update(on, all)
			r.SetPicture(all[0], widgets.Thumbnail(samplePicture(image.Pt(900, 500), 3), 1), 1)
			root.Focus(nil)
		})
	}
}

func TestGridHoldsOnlyVisibleThumbnailsAndKeepsItsSelection(t *testing.T) {
	golden.App(t)
	root := widgets.NewWindowRoot()
	all := sampleFiles(10_000)
	window := test.NewTempWindow(t, root)
	var wanted []widgets.File
	h := newTestHistory(root, &wanted)
	window.Resize(widgets.ShelfSize())
	thumbnail := samplePicture(image.Pt(2, 2), 0)
	rapid.Check(t, func(t *rapid.T) {
		h.Show(all, "")
		keys := []fyne.KeyName{fyne.KeyRight, fyne.KeyDown, fyne.KeyUp, fyne.KeyPageDown, fyne.KeyHome, fyne.KeyEnd}
		h.Key(widgets.Key{Name: rapid.SampledFrom(keys).Draw(t, "key")})
		for _, file := range wanted {
			h.SetPicture(file, thumbnail, 1)
		}
		if held, missing := h.Pictures(); held < 1 || held > 12 || missing != 0 || h.SelectedPicture() == nil {
			t.Fatalf("it holds %d pictures and lacks %d", held, missing)
		}
		before, _ := h.Selected()
		h.Show(append([]widgets.File{{Path: "/new"}}, all...), "")
		if after, _ := h.Selected(); after != before {
			t.Fatalf("a new file moved the selection from %v to %v", before, after)
		}
	})
}

// historySizedRoot returns an empty root in a window of History's size.
func historySizedRoot(t *testing.T) *widgets.WindowRoot {
	t.Helper()
	golden.App(t)
	root := widgets.NewWindowRoot()
	test.NewTempWindow(t, root).Resize(widgets.ShelfSize())
	return root
}

// doubleClick clicks twice on the button with a label.
func doubleClick(t *testing.T, root *widgets.WindowRoot, label string) {
	t.Helper()
	for _, object := range test.LaidOutObjects(root) {
		if button, ok := object.(*widgets.Button); ok && button.Label == label {
			// Under synctest no time passes between the clicks, however busy the machine is.
			synctest.Test(t, func(*testing.T) {
				button.Tapped(&fyne.PointEvent{})
				button.Tapped(&fyne.PointEvent{})
			})
			return
		}
	}
	t.Fatalf("there is no button %q", label)
}

func TestDoubleClickDeletesOnePictureAndEachKeyPressOne(t *testing.T) {
	root := historySizedRoot(t)
	deleted := 0
	remove := widgets.Action{Choice: widgets.Choice{Label: "Delete", Do: func() { deleted++ }}, Key: fyne.KeyDelete}
	h := widgets.NewHistory(root, widgets.HistoryActions{
		Buttons: []widgets.Action{remove},
		Now:     noon,
		Select:  func() {},
		Want:    func([]widgets.File) {},
		Search:  func() {},
	})
	h.Show(sampleFiles(5), "")
	doubleClick(t, root, "Delete")
	if deleted != 1 {
		t.Errorf("a double click deleted %d", deleted)
	}
	deleted = 0
	root.Key(widgets.Key{Name: fyne.KeyDelete})
	root.Key(widgets.Key{Name: fyne.KeyDelete})
	if deleted != 2 {
		t.Errorf("two key presses deleted %d", deleted)
	}

	root.Focus(h.Search)
	h.Search.SetText("x")
	h.Search.CursorColumn = 0
	root.Key(widgets.Key{Name: fyne.KeyDelete})
	h.Search.SetText("")
	root.Key(widgets.Key{Name: fyne.KeyDelete})
	if deleted != 2 {
		t.Error("a press too many in the search field deleted a picture")
	}
}

func TestDoubleClickRemovesOneSnapshot(t *testing.T) {
	root := historySizedRoot(t)
	removed := 0
	r := widgets.NewRecents(root, "", widgets.RecentsActions{
		Want:   func([]widgets.Recent) {},
		Remove: func(ids ...widgets.RecentID) { removed += len(ids) },
	})
	r.Update(true, []widgets.Recent{{ID: "a"}, {ID: "b"}})
	doubleClick(t, root, "Remove")
	if removed != 1 {
		t.Errorf("a double click removed %d", removed)
	}
}

func TestSelectorOffersWindowsOnlyIfThereAreAny(t *testing.T) {
	golden.App(t)
	frozen := samplePicture(image.Pt(800, 600), 0)
	selector := widgets.NewSelector(widgets.Viewport{Scale: 1}, frozen, widgets.Palette{})
	for _, noWindows := range []bool{false, true} {
		selector.Draw(widgets.Selection{Display: frozen.Rect, NoWindows: noWindows})
		hint := ""
		for _, object := range test.LaidOutObjects(selector.Content) {
			if text, ok := object.(*canvas.Text); ok {
				hint += text.Text
			}
		}
		if !strings.HasPrefix(hint, "Drag a region") || strings.Contains(hint, "window") == noWindows {
			t.Errorf("without windows: %t; the hint is %q", noWindows, hint)
		}
	}
}

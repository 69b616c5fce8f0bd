package annotate

import (
	"bytes"
	"image"
	"image/color"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
)

const (
	pictureWidth  = 96
	pictureHeight = 64
)

func anyPoint(t *rapid.T, low, high int) image.Point {
	return image.Pt(rapid.IntRange(low, high).Draw(t, "x"), rapid.IntRange(low, high).Draw(t, "y"))
}

// anyInput returns something that a user can do, in any order with the rest.
func anyInput(t *rapid.T) func(*Editor) {
	at := anyPoint(t, 0, 130)
	to := anyPoint(t, -20, 150)
	by := anyPoint(t, -10, 10)
	flag := rapid.Bool().Draw(t, "flag")
	n := rapid.IntRange(0, 11).Draw(t, "n")
	tool := Tool(rapid.IntRange(0, len(Tools())-1).Draw(t, "tool"))
	stroke := func(e *Editor) {
		e.Press(at, flag)
		e.Move(at.Add(by), false)
		e.Release(to, flag)
	}
	draw := func(e *Editor) {
		e.Choose(tool)
		e.SetVariant(n % 3)
		stroke(e)
		e.Type("Ag")
	}
	inputs := []func(*Editor){
		draw, draw, draw, draw, draw, draw, // several times, so that most documents have marks
		stroke,
		(*Editor).Undo,
		(*Editor).Redo,
		(*Editor).Delete,
		(*Editor).Confirm,
		(*Editor).Fit,
		func(e *Editor) { e.Choose(tool) },
		func(e *Editor) { e.Press(at, flag) },
		func(e *Editor) { e.Move(to, flag) },
		func(e *Editor) { e.Release(to, flag) },
		func(e *Editor) { e.Escape() },
		func(e *Editor) { e.Nudge(by) },
		func(e *Editor) { e.Stretch(by) },
		func(e *Editor) { e.SelectNext(n%2*2 - 1) },
		func(e *Editor) { e.Type("é\nx") },
		func(e *Editor) { e.MoveCaret(Motion(n%10), n%3 == 0) },
		func(e *Editor) { e.Erase(Motion(n % 4)) },
		func(e *Editor) { e.SetWidth(n) },
		func(e *Editor) { e.SetColor(color.NRGBA{G: uint8(20 * n)}) },
		func(e *Editor) { e.SetBackdrop(Backdrop{Fill(n % 7), at.X / 8, at.Y, 9 * n}) },
		func(e *Editor) { e.ZoomBy(n%2*2-1, at) },
		func(e *Editor) { e.Pan(by) },
		func(e *Editor) { e.SetVariant(n % 4) },
		func(e *Editor) { e.NextVariant(tool) },
		func(e *Editor) { e.MoveTip(by) },
		func(e *Editor) { e.Rotate(flag) },
		// These two fail for an empty size, and must then change nothing.
		func(e *Editor) { _ = e.ScaleTo(at) },
		func(e *Editor) { _ = e.AddPicture(noisePicture(at.Div(3), 3, flag)) },
	}
	return inputs[rapid.IntRange(0, len(inputs)-1).Draw(t, "input")]
}

// randomlyEdited returns an editor that has had random input. It calls after following each input.
func randomlyEdited(t *rapid.T, opaque bool, after func(*Editor)) *Editor {
	e := New(noisePicture(image.Pt(pictureWidth, pictureHeight), 1, opaque), builtInFonts(), Style{})
	e.Resize(image.Pt(130, 130), 1)
	for range rapid.IntRange(1, 25).Draw(t, "inputs") {
		anyInput(t)(e)
		after(e)
	}
	return e
}

func TestRedrawingOnlyWhatChangedMissesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		randomlyEdited(t, false, func(e *Editor) {
			anew := e.visibleDocument()
			anew.decoys = decoyCache{}
			if !reflect.DeepEqual(e.Frame().Tiles, new(tiles).update(anew, e.view)) {
				t.Fatal("the view differs from one drawn anew")
			}
		})
	})
}

func TestWhatIsShownIsWhatIsSaved(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, true, func(*Editor) {})
		e.Choose(Select)
		e.Resize(e.doc.bounds().Size().Add(image.Pt(100, 100)), 1)
		e.Fit()
		frame := e.Frame()
		saved := e.Result().Picture
		for _, tile := range frame.Tiles {
			for i, shown := range slices.Collect(slices.Chunk(tile.Pix, 4)) {
				inTile := image.Pt(i%tile.Rect.Dx(), i/tile.Rect.Dx())
				p := tile.Rect.Min.Add(inTile).Add(frame.Origin).Sub(frame.Page.Min)
				if want := row(saved, p.X, p.X+1, p.Y); want[3] == 0xff && !bytes.Equal(shown, want) {
					t.Fatalf("%v shows %v and is saved as %v", p, shown, want)
				}
			}
		}
	})
}

func TestPixelsOutsideMarksAreUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, false, func(*Editor) {})
		e.SetBackdrop(Backdrop{})
		got := e.Result().Picture
		if e.doc.hasSpotlight() {
			return
		}
		for y := range got.Rect.Dy() {
			for x := range got.Rect.Dx() {
				p := e.doc.crop.Min.Add(image.Pt(x, y))
				if got.NRGBAAt(x, y) != e.doc.picture.NRGBAAt(p.X, p.Y) && e.doc.markAt(p, 0) == none {
					t.Fatalf("%v has changed", p)
				}
			}
		}
	})
}

func TestUndoAndRedoReachBothEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, false, func(*Editor) {})
		for range 100 {
			e.Redo()
		}
		last := e.Result().Picture
		for range 100 {
			e.Undo()
		}
		original := noisePicture(image.Pt(pictureWidth, pictureHeight), 1, false)
		if !bytes.Equal(e.Result().Picture.Pix, original.Pix) || e.Unsaved() {
			t.Fatal("undo does not lead to the original")
		}
		for range 100 {
			e.Redo()
		}
		if !reflect.DeepEqual(e.Result().Picture, last) {
			t.Fatal("redo does not lead back")
		}
	})
}

// withSecret returns noise that depends on a seed inside an area, and nowhere else.
func withSecret(area image.Rectangle, seed uint64) *image.NRGBA {
	size := image.Pt(pictureWidth, pictureHeight)
	out := movedPicture(noisePicture(size, 1, false), image.Point{})
	copyPixels(partOf(out, area), movedPicture(noisePicture(size, seed, false), image.Point{}))
	return out
}

// This also checks Hidden: for as long as it claims the secret, nothing of that may show.
func TestTheResultDoesNotDependOnWhatIsRedacted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		secret := image.Rectangle{Max: anyPoint(t, 4, 30)}.Add(anyPoint(t, 0, 34))
		variant := rapid.IntRange(blackRedaction, blurRedaction).Draw(t, "variant")
		var editors []*Editor
		for seed := range uint64(2) {
			e := New(withSecret(secret, 2+seed), builtInFonts(), Style{})
			e.Resize(image.Pt(130, 130), 1)
			useVariant(e, Redact, variant, secret.Min, secret.Max)
			e.SetBackdrop(Backdrop{Clear, 8, 20, 100})
			editors = append(editors, e)
		}
		for range 12 {
			if !reflect.DeepEqual(editors[0].Result().Picture, editors[1].Result().Picture) {
				t.Fatal("two secrets give two results")
			}
			input := anyInput(t)
			for _, e := range editors {
				input(e)
				if len(picture.Region{secret}.Without(e.Hidden()...)) > 0 {
					return // the user has uncovered it
				}
			}
		}
	})
}

func TestTheResultDoesNotDependOnWhatIsCroppedAway(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(pictureWidth, pictureHeight)
		crop := image.Rectangle{Max: anyPoint(t, 4, 30)}.Add(anyPoint(t, 0, 34))
		first := movedPicture(noisePicture(size, 1, false), image.Point{})
		second := movedPicture(noisePicture(size, 2, false), image.Point{})
		copyPixels(partOf(second, crop), first)
		editors := []*Editor{New(first, builtInFonts(), Style{}), New(second, builtInFonts(), Style{})}
		for range 4 {
			tool := rapid.SampledFrom([]Tool{Redact, Magnifier, Spotlight}).Draw(t, "tool")
			variant := rapid.IntRange(0, 2).Draw(t, "variant")
			from := anyPoint(t, 0, 70)
			to := anyPoint(t, 0, 70)
			for _, e := range editors {
				e.Resize(image.Pt(130, 130), 1)
				useVariant(e, tool, variant, from, to)
				e.Frame() // what is cached before the crop must not outlast it
			}
		}
		for _, e := range editors {
			e.doc.setCrop(crop)
		}
		if !reflect.DeepEqual(editors[0].Result().Picture, editors[1].Result().Picture) {
			t.Fatal("what lies outside the crop changes the result")
		}
	})
}

func TestRenderingInPartsGivesTheWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := randomlyEdited(t, false, func(*Editor) {})
		whole := e.Result().Picture
		bounds := e.doc.bounds()
		parts := image.NewNRGBA(bounds)
		side := rapid.IntRange(7, 40).Draw(t, "side")
		for y := bounds.Min.Y; y < bounds.Max.Y; y += side {
			for x := bounds.Min.X; x < bounds.Max.X; x += side {
				e.doc.render(partOf(parts, image.Rect(x, y, x+side, y+side)))
			}
		}
		if !bytes.Equal(parts.Pix, whole.Pix) {
			t.Fatal("the parts differ from the whole")
		}
	})
}

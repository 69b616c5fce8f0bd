package annotate

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"slices"
	"testing"

	"snapfall/internal/picture"
)

func newEditorFor(pixels *image.NRGBA) *Editor {
	e := New(pixels, builtInFonts(), Style{})
	e.Resize(image.Pt(900, 900), 1)
	return e
}

func scaleTo(t *testing.T, e *Editor, width, height int) {
	t.Helper()
	if err := e.ScaleTo(image.Pt(width, height)); err != nil {
		t.Fatal(err)
	}
}

func addPicture(t *testing.T, e *Editor, pixels *image.NRGBA) {
	t.Helper()
	if err := e.AddPicture(pixels); err != nil {
		t.Fatal(err)
	}
}

// secretScenes returns ways to edit a picture with a secret. Each calls hide, which redacts an area.
func secretScenes(t *testing.T, secret image.Rectangle) map[string]func(e *Editor, hide func(image.Rectangle)) {
	around := secret.Inset(-5)
	middle := secret.Min.Add(secret.Size().Div(2))
	left := image.Rect(secret.Min.X, secret.Min.Y, middle.X, secret.Max.Y)
	right := image.Rect(middle.X, secret.Min.Y, secret.Max.X, secret.Max.Y)
	return map[string]func(*Editor, func(image.Rectangle)){
		"alone": func(_ *Editor, hide func(image.Rectangle)) { hide(secret) },
		"in two halves": func(_ *Editor, hide func(image.Rectangle)) {
			hide(left)
			hide(right)
		},
		"overlapping": func(_ *Editor, hide func(image.Rectangle)) {
			hide(left.Inset(-3))
			hide(right.Inset(-3))
			hide(secret.Inset(4))
		},
		"beside an earlier blur": func(e *Editor, hide func(image.Rectangle)) {
			useVariant(e, Redact, blurRedaction, image.Pt(0, secret.Max.Y), image.Pt(90, 64))
			hide(secret)
		},
		"under earlier magnifiers": func(e *Editor, hide func(image.Rectangle)) {
			useVariant(e, Magnifier, inPlaceMagnifier, around.Min, around.Max)
			useVariant(e, Magnifier, calloutMagnifier, around.Min, around.Max)
			hide(secret)
		},
		"under later magnifiers": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			useVariant(e, Magnifier, calloutMagnifier, around.Min, around.Max)
			useVariant(e, Magnifier, inPlaceMagnifier, around.Min, around.Max)
		},
		"in a spotlight": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			useTool(e, Spotlight, left.Min, left.Max)
		},
		"rotated": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			e.Rotate(true)
		},
		"shrunk and enlarged": func(e *Editor, hide func(image.Rectangle)) {
			hide(left)
			hide(right)
			scaleTo(t, e, 41, 29)
			scaleTo(t, e, 150, 77)
		},
		"cut through": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			useTool(e, Cut, middle, middle.Add(image.Pt(0, 20)))
			useTool(e, Cut, middle, middle.Add(image.Pt(5, 0)))
		},
		"cut out": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			useTool(e, Cut, secret.Min, image.Pt(secret.Min.X, secret.Max.Y))
		},
		"cropped through and resized": func(e *Editor, hide func(image.Rectangle)) {
			hide(secret)
			useTool(e, Crop, middle, image.Pt(70, 50))
			scaleTo(t, e, 33, 91)
		},
	}
}

func TestTwoSecretsGiveOneResult(t *testing.T) {
	places := map[string]image.Rectangle{"inside": image.Rect(31, 21, 58, 38), "in a corner": image.Rect(0, 0, 37, 23)}
	for place, secret := range places {
		for name, scene := range secretScenes(t, secret) {
			for variant := range blurRedaction + 1 {
				t.Run(fmt.Sprint(place, ", ", name, ", variant ", variant), func(t *testing.T) {
					var results []Result
					for seed := range uint64(2) {
						e := newEditorFor(withSecret(secret, 2+seed))
						scene(e, func(r image.Rectangle) { useVariant(e, Redact, variant, r.Min, r.Max) })
						results = append(results, e.Result())
					}
					if !bytes.Equal(results[0].Picture.Pix, results[1].Picture.Pix) {
						t.Error("the results differ")
					}
					if shown := (picture.Region{secret}).Without(results[0].Hidden...); len(shown) > 0 {
						t.Errorf("%v is not reported as hidden", shown)
					}
				})
			}
		}
	}
}

func TestASecretInAnAddedPictureStaysHidden(t *testing.T) {
	secret := image.Rect(31, 21, 58, 38)
	for variant := range blurRedaction + 1 {
		var results [][]byte
		for seed := range uint64(2) {
			e := newEditorFor(noisePicture(image.Pt(45, pictureHeight), 1, true))
			addPicture(t, e, withSecret(secret, 2+seed))
			area := secret.Add(e.selectedMark().at)
			useVariant(e, Redact, variant, area.Min, area.Max)
			useTool(e, Magnifier, area.Min, area.Max)
			scaleTo(t, e, 100, 47)
			e.Rotate(false)
			results = append(results, e.Result().Picture.Pix)
		}
		if !bytes.Equal(results[0], results[1]) {
			t.Errorf("variant %d: the results differ", variant)
		}
	}
}

func TestAFilledShapeIsNotSeenThrough(t *testing.T) {
	secret := image.Rect(31, 21, 58, 38)
	var results [][]byte
	for seed := range uint64(2) {
		e := newEditorFor(withSecret(secret, 2+seed))
		useTool(e, Magnifier, secret.Min, secret.Max)
		useVariant(e, Redact, mosaicRedaction, image.Pt(62, 10), image.Pt(90, 50))
		useVariant(e, Rectangle, filledShape, secret.Min, secret.Max)
		results = append(results, e.Result().Picture.Pix)
	}
	if !bytes.Equal(results[0], results[1]) {
		t.Error("the results differ")
	}
}

func filledPicture(size image.Point, c color.NRGBA) *image.NRGBA {
	out := image.NewNRGBA(image.Rectangle{Max: size})
	blend(out.Pix, c)
	return out
}

// shadesIn counts the pixels of each colour in an area.
func shadesIn(pixels *image.NRGBA, area image.Rectangle) map[color.NRGBA]int {
	counts := map[color.NRGBA]int{}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			counts[pixels.NRGBAAt(x, y)]++
		}
	}
	return counts
}

func TestMosaicAndBlurHaveTextureInTheSurroundingColours(t *testing.T) {
	area := image.Rect(40, 60, 240, 90)
	for _, variant := range []int{mosaicRedaction, blurRedaction} {
		e := newEditorFor(filledPicture(image.Pt(300, 200), rgb(0x103080)))
		useVariant(e, Redact, variant, area.Min, area.Max)
		shades := shadesIn(e.Result().Picture, area)
		if len(shades) < 20 {
			t.Errorf("variant %d has %d shades", variant, len(shades))
		}
		for c, count := range shades {
			if c.B <= c.G || c.G <= c.R || c.A != 0xff {
				t.Fatalf("variant %d has %v on blue", variant, c)
			}
			if variant == mosaicRedaction && count < 7*7 {
				t.Fatalf("the mosaic has only %d pixels of %v", count, c)
			}
		}
	}
}

func TestRedactingAllOfAPictureLeavesItOpaque(t *testing.T) {
	for variant := range blurRedaction + 1 {
		e := newEditorFor(noisePicture(image.Pt(60, 40), 1, false))
		useVariant(e, Redact, variant, image.Point{}, image.Pt(60, 40))
		if !e.Result().Picture.Opaque() {
			t.Errorf("variant %d lets something through", variant)
		}
	}
}

func TestHiddenStaysInTheOriginalsCoordinates(t *testing.T) {
	want := []image.Rectangle{image.Rect(50, 60, 120, 80)}
	e := newWhiteEditor()
	useVariant(e, Redact, blurRedaction, want[0].Min, want[0].Max)
	useTool(e, Cut, image.Pt(10, 10), image.Pt(10, 40))
	e.Rotate(true)
	scaleTo(t, e, 340, 600)
	if got := e.Hidden(); !slices.Equal(got, want) {
		t.Errorf("hidden are %v", got)
	}
}

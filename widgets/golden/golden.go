// Package golden helps tests check what widgets draw: against the images in testdata, and for parts that do not fit.
package golden

import (
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/software"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
)

// App starts an app for a test that compares no pictures.
func App(t *testing.T) {
	t.Helper()
	test.NewTempApp(t).Settings().SetTheme(widgets.ThemeOf(theme.VariantLight))
}

// Window has fill build a window of the given size, once in the light and once in the dark theme. It compares the
// results with testdata/NAME-light.png and NAME-dark.png. With SNAPFALL_GOLDEN=write, it writes those files instead.
func Window(t *testing.T, name string, size fyne.Size, fill func(root *widgets.WindowRoot, palette widgets.Palette)) {
	t.Helper()
	for look, variant := range map[string]fyne.ThemeVariant{"light": theme.VariantLight, "dark": theme.VariantDark} {
		t.Run(look, func(t *testing.T) {
			test.NewTempApp(t).Settings().SetTheme(widgets.ThemeOf(variant))
			root := widgets.NewWindowRoot()
			window := test.NewTempWindow(t, root)
			window.SetPadded(false)
			window.Resize(size)
			fill(root, widgets.PaletteOf(variant))
			got := software.RenderCanvas(window.Canvas(), fyne.CurrentApp().Settings().Theme())
			compare(t, filepath.Join("testdata", name+"-"+look+".png"), got)
		})
	}
}

func compare(t *testing.T, path string, got image.Image) {
	if os.Getenv("SNAPFALL_GOLDEN") == "write" {
		write(t, path, got)
		return
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	want, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	if !nearlyEqual(got, want) {
		failed := filepath.Join("testdata", "failed", filepath.Base(path))
		write(t, failed, got)
		t.Errorf("%s differs from %s", failed, path)
	}
}

// nearlyEqual allows for processors that round differently.
func nearlyEqual(a, b image.Image) bool {
	const tolerance = 3
	if a.Bounds() != b.Bounds() {
		return false
	}
	first := image.NewRGBA(a.Bounds())
	second := image.NewRGBA(a.Bounds())
	draw.Draw(first, first.Rect, a, first.Rect.Min, draw.Src)
	draw.Draw(second, first.Rect, b, first.Rect.Min, draw.Src)
	for i, v := range first.Pix {
		if d := int(v) - int(second.Pix[i]); d > tolerance || -d > tolerance {
			return false
		}
	}
	return true
}

func write(t *testing.T, path string, picture image.Image) {
	err := os.MkdirAll(filepath.Dir(path), 0o755)
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, picture); err != nil {
		t.Fatal(err)
	}
}

package xcursor

import (
	"encoding/binary"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"testing"
)

// The library reads XCURSOR_PATH only once, so one test has both cases.
func TestLoadReadsTheThemeOrDrawsACrosshair(t *testing.T) {
	const (
		magic     = 0x72756358
		imageType = 0xfffd0002
	)
	file, err := binary.Append(nil, binary.LittleEndian, []uint32{
		magic, 16, 0x10000, 1,
		imageType, 32, 28,
		36, imageType, 32, 1, 2, 1, 1, 0, 0, // two pixels by one, with the hot spot on the second
		0xff102030, 0x80400000,
	})
	if err != nil {
		t.Fatal(err)
	}
	themes := t.TempDir()
	folder := filepath.Join(themes, "mine", "cursors")
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "hand2"), file, 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("XCURSOR_PATH", themes)
	t.Setenv("XCURSOR_THEME", "mine")

	got := Load(24, "pointer", "hand2")
	if got.Image.Rect != image.Rect(-1, 0, 1, 1) || got.Image.RGBAAt(0, 0) != (color.RGBA{R: 0x40, A: 0x80}) {
		t.Errorf("the cursor is %v with %v", got.Image.Rect, got.Image.Pix)
	}
	plain := Load(48, "missing")
	if plain.Size != 48 || plain.Image.RGBAAt(0, 0) != (color.RGBA{A: 255}) || plain.Image.RGBAAt(9, 9).A != 0 {
		t.Errorf("the crosshair has size %d, and %v in its middle", plain.Size, plain.Image.RGBAAt(0, 0))
	}
}

func TestABadSizeIsIgnored(t *testing.T) {
	for text, want := range map[string]int{"": 24, "32": 32, "-1": 24, "huge": 24, "99999": 24} {
		t.Setenv("XCURSOR_SIZE", text)
		if got := Size(); got != want {
			t.Errorf("%q gives %d", text, got)
		}
	}
}

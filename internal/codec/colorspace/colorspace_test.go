package colorspace

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"os"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

// profile reads one from Debian's colord-data or libgs-common.
func profile(t *testing.T, name string) []byte {
	t.Helper()
	needs.Installed(t, "ICC profiles")
	data, err := os.ReadFile("/usr/share/color/icc/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func converted(space Space, c color.NRGBA) color.NRGBA {
	pixel := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	pixel.SetNRGBA(0, 0, c)
	space.Convert(pixel, pixel)
	return pixel.NRGBAAt(0, 0)
}

func TestKnownColours(t *testing.T) {
	adobe, _ := FromICC(profile(t, "colord/AdobeRGB1998.icc"))
	for name, c := range map[string]struct {
		space    Space
		from, to color.NRGBA
	}{
		"Adobe RGB":    {adobe, color.NRGBA{112, 198, 89, 7}, color.NRGBA{0, 199, 79, 7}},
		"Display P3":   {FromCodePoints(12, 13), color.NRGBA{234, 51, 35, 255}, color.NRGBA{255, 0, 0, 255}},
		"linear":       {FromGamma(1, Primaries{}), color.NRGBA{55, 55, 55, 255}, color.NRGBA{128, 128, 128, 255}},
		"white in PQ":  {FromCodePoints(9, 16), color.NRGBA{148, 148, 148, 255}, color.NRGBA{248, 248, 248, 255}},
		"white in HLG": {FromCodePoints(9, 18), color.NRGBA{191, 191, 191, 255}, color.NRGBA{248, 248, 248, 255}},
	} {
		got := converted(c.space, c.from)
		near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 2 }
		if !near(got.R, c.to.R) || !near(got.G, c.to.G) || !near(got.B, c.to.B) || got.A != c.to.A {
			t.Errorf("%s: %v gives %v, want %v", name, c.from, got, c.to)
		}
	}
}

func TestDamagedProfileNeitherPanicsNorTakesMuchMemory(t *testing.T) {
	var profiles [][]byte
	for _, name := range []string{
		"colord/AdobeRGB1998.icc", "ghostscript/srgb.icc", "ghostscript/sgray.icc", "ghostscript/ps_cmyk.icc",
	} {
		profiles = append(profiles, profile(t, name))
	}
	rapid.Check(t, func(t *rapid.T) {
		data := slices.Clone(profiles[rapid.IntRange(0, len(profiles)-1).Draw(t, "profile")])
		places := []int{128, 140, max(0, bytes.Index(data, []byte("curv"))) + 8}
		for range 3 {
			places = append(places, rapid.IntRange(0, min(len(data), 900)-4).Draw(t, "place"))
		}
		for range 2 {
			value := rapid.OneOf(rapid.Uint32(), rapid.Just[uint32](0xfffffff0)).Draw(t, "value")
			binary.BigEndian.PutUint32(data[rapid.SampledFrom(places).Draw(t, "at"):], value)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		space, _ := FromICC(data)
		converted(space, color.NRGBA{9, 9, 9, 255})
		cmyk := &image.CMYK{Pix: []byte{255, 3, 128, 255}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
		space.Convert(image.NewNRGBA(cmyk.Rect), cmyk)
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; taken > 64<<20 {
			t.Fatalf("it took %d bytes", taken)
		}
	})
}

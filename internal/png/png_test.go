package png

import (
	"bytes"
	"hash/adler32"
	"image"
	"image/color"
	stdpng "image/png"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// paint fills a picture with bands of the kinds of content that choose different filters.
func paint(width, height int, seed uint64, alpha bool) *image.NRGBA {
	rng := rand.New(rand.NewPCG(seed, 1))
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	kind := 0
	for y := range height {
		if y%40 == 0 {
			kind = rng.IntN(5)
		}
		for x := range width {
			var c color.NRGBA
			switch n := uint8(rng.Uint32()); kind {
			case 0:
				c = color.NRGBA{n, uint8(rng.Uint32()), uint8(rng.Uint32()), n}
			case 1:
				c = color.NRGBA{uint8(x) + n%4, uint8(y) + n%3, 250 + n%8, uint8(x)}
			case 2:
				c = color.NRGBA{uint8(x), uint8(x / 2), 9, 200}
			case 3:
				c = color.NRGBA{uint8(x/3 + y), 0, 9, 0}
			default:
				c = color.NRGBA{n / 240 * 255, 30, 30, 255}
			}
			if !alpha {
				c.A = 255
			}
			picture.SetNRGBA(x, y, c)
		}
	}
	return picture
}

func encode(t rapid.TB, picture *image.NRGBA, opts Options) []byte {
	t.Helper()
	file, err := Encode(picture, opts)
	if err != nil {
		t.Fatal(err)
	}
	return bytes.Join(file, nil)
}

func checkRoundTrip(t rapid.TB, picture *image.NRGBA, alpha bool) {
	t.Helper()
	decoded, err := stdpng.Decode(bytes.NewReader(encode(t, picture, Options{Alpha: alpha})))
	if err != nil {
		t.Fatal(err)
	}
	if decoded.Bounds().Size() != picture.Rect.Size() {
		t.Fatalf("size is %v, want %v", decoded.Bounds().Size(), picture.Rect.Size())
	}
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			want := picture.NRGBAAt(picture.Rect.Min.X+x, picture.Rect.Min.Y+y)
			if got := color.NRGBAModel.Convert(decoded.At(x, y)); got != want {
				t.Fatalf("pixel %d,%d is %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestAnyCropDecodesToTheSamePixels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alpha := rapid.Bool().Draw(t, "alpha")
		width, height := rapid.IntRange(1, 90).Draw(t, "width"), rapid.IntRange(1, 130).Draw(t, "height")
		whole := paint(width, height, rapid.Uint64().Draw(t, "seed"), alpha)
		left, top := rapid.IntRange(0, width-1).Draw(t, "left"), rapid.IntRange(0, height-1).Draw(t, "top")
		checkRoundTrip(t, whole.SubImage(image.Rect(left, top, width, height)).(*image.NRGBA), alpha)
	})
}

func TestStripsJoin(t *testing.T) {
	for seed := range uint64(2) {
		checkRoundTrip(t, paint(3001, 400, seed, seed == 1), seed == 1)
	}
	checkRoundTrip(t, paint(stripBytes/3+5, 3, 3, false), false) // a row longer than a strip
}

func TestFileDoesNotDependOnCores(t *testing.T) {
	picture := paint(2000, 300, 4, false)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := encode(t, picture, Options{})
	runtime.GOMAXPROCS(7)
	if !bytes.Equal(one, encode(t, picture, Options{})) {
		t.Error("one core and seven give different files")
	}
}

func TestMetadataHoldsSoftwareAndZonedTime(t *testing.T) {
	taken := time.Date(2026, 3, 4, 5, 6, 7, 0, time.FixedZone("", 5*3600+1800))
	file := encode(t, paint(2, 2, 0, false), Options{Software: "Snapfall 1.2", Taken: taken})
	for _, want := range []string{"tEXtSoftware\x00Snapfall 1.2", "tEXtCreation Time\x002026-03-04T05:06:07+05:30"} {
		if !bytes.Contains(file, []byte(want)) {
			t.Errorf("the file lacks %q", want)
		}
	}
	if depth, colour := file[24], file[25]; depth != 8 || colour != colourRGB {
		t.Errorf("depth %d and colour type %d, want 8-bit RGB", depth, colour)
	}
}

func TestEmptyPictureIsRefused(t *testing.T) {
	if _, err := Encode(&image.NRGBA{}, Options{}); err == nil {
		t.Error("no error")
	}
}

func TestAdlerEqualsTheStandardLibrary(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := rapid.SliceOf(rapid.Byte()).Draw(t, "a"), rapid.SliceOf(rapid.Byte()).Draw(t, "b")
		if got, want := combineAdler(adler(a), adler(b), len(b)), adler32.Checksum(append(a, b...)); got != want {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
	white := bytes.Repeat([]byte{255}, 3<<20+5)
	if got, want := adler(white), adler32.Checksum(white); got != want {
		t.Errorf("largest sums: got %x, want %x", got, want)
	}
}

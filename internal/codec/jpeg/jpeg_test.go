package jpeg

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	stdjpeg "image/jpeg"
	"math"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

// patchwork has flat areas, hard edges and noise, and a stride wider than its rows.
func patchwork(seed uint64, size image.Point) *image.RGBA {
	random := rand.New(rand.NewPCG(seed, 0))
	shade := func() uint8 { return []uint8{0, 255, uint8(random.Uint32())}[random.IntN(3)] }
	paint := func() color.RGBA { return color.RGBA{shade(), shade(), shade(), 255} }
	whole := image.NewRGBA(image.Rectangle{Min: image.Pt(-3, -2), Max: size.Add(image.Pt(9, 9))})
	draw.Draw(whole, whole.Rect, image.NewUniform(paint()), image.Point{}, draw.Src)
	for range 1 + size.X*size.Y/3000 {
		at := image.Pt(random.IntN(size.X), random.IntN(size.Y))
		patch := image.Rect(0, 0, random.IntN(60), random.IntN(40)).Add(at)
		draw.Draw(whole, patch, image.NewUniform(paint()), image.Point{}, draw.Src)
		for range 200 {
			whole.SetRGBA(at.X+random.IntN(20), at.Y+random.IntN(12), paint())
		}
	}
	return whole.SubImage(image.Rectangle{Max: size}.Add(image.Pt(1, 2))).(*image.RGBA)
}

// errorsOf returns the largest and the root mean square difference between a picture and its file.
func errorsOf(t rapid.TB, picture *image.RGBA, file []byte) (largest, typical float64) {
	decoded, err := stdjpeg.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Rect.Size()
	if decoded.Bounds().Size() != size {
		t.Fatalf("the file is %v, want %v", decoded.Bounds().Size(), size)
	}
	got := image.NewRGBA(picture.Rect)
	draw.Draw(got, got.Rect, decoded, image.Point{}, draw.Src)
	for y := range size.Y {
		for i := range 4 * size.X {
			off := math.Abs(float64(got.Pix[y*got.Stride+i]) - float64(picture.Pix[y*picture.Stride+i]))
			largest = max(largest, off)
			typical += off * off
		}
	}
	return largest, math.Sqrt(typical / float64(3*size.X*size.Y))
}

func encoded(t rapid.TB, picture *image.RGBA, opts Options) []byte {
	pieces, err := Encode(picture, opts)
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(pieces...)
}

func TestFullChromaAtTheBestQualityKeepsEveryPixelClose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 70).Draw(t, "width"), rapid.IntRange(1, 150).Draw(t, "height"))
		picture := patchwork(rapid.Uint64().Draw(t, "seed"), size)
		largest, _ := errorsOf(t, picture, encoded(t, picture, Options{Quality: 100, FullChroma: true}))
		if largest > 5 {
			t.Fatalf("a sample is off by %v", largest)
		}
	})
}

func TestHalvedChromaIsAsGoodAndAsSmallAsTheStandardLibrarys(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(30, 70).Draw(t, "width"), rapid.IntRange(30, 150).Draw(t, "height"))
		picture := patchwork(rapid.Uint64().Draw(t, "seed"), size)
		quality := rapid.IntRange(0, 101).Draw(t, "quality")
		var theirs bytes.Buffer
		if err := stdjpeg.Encode(&theirs, picture, &stdjpeg.Options{Quality: quality}); err != nil {
			t.Fatal(err)
		}
		ours := encoded(t, picture, Options{Quality: quality})
		_, got := errorsOf(t, picture, ours)
		_, want := errorsOf(t, picture, theirs.Bytes())
		// At the lowest qualities, a tie in rounding moves a flat area by a whole step.
		if quality >= 50 && got > 1.05*want+1 || len(ours) > theirs.Len()*105/100+150 {
			t.Fatalf("an error of %.2f in %d bytes, against %.2f in %d", got, len(ours), want, theirs.Len())
		}
	})
}

func TestFileDoesNotDependOnCores(t *testing.T) {
	picture := patchwork(1, image.Pt(301, 403))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, opts := range []Options{{Quality: 90, FullChroma: true}, {Quality: 75}} {
		runtime.GOMAXPROCS(1)
		one := encoded(t, picture, opts)
		runtime.GOMAXPROCS(7)
		if !bytes.Equal(one, encoded(t, picture, opts)) {
			t.Errorf("one core and seven give different files with %+v", opts)
		}
	}
}

// ImageMagick reads JPEG with libjpeg, which warns of faults that Go's decoder passes over. Noise at the best quality
// gives the longest codes, and many bytes of 0xff.
func TestLibjpegReadsNoiseWithoutAWarning(t *testing.T) {
	needs.Installed(t, "ImageMagick")
	random := rand.New(rand.NewPCG(1, 0))
	for _, size := range []image.Point{{1, 1}, {7, 9}, {8, 600}, {1001, 70}} {
		picture := image.NewRGBA(image.Rectangle{Max: size})
		for i := range picture.Pix {
			picture.Pix[i] = 255
			if i%4 != 3 && random.IntN(2) == 0 {
				picture.Pix[i] = 0
			}
		}
		cmd := exec.Command("convert", "-regard-warnings", "jpeg:-", "-depth", "8", "rgba:-")
		cmd.Stdin = bytes.NewReader(encoded(t, picture, Options{Quality: 100, FullChroma: true}))
		got, err := cmd.Output()
		near := func(a, b byte) bool { return max(a, b)-min(a, b) <= 5 }
		if err != nil || !slices.EqualFunc(got, picture.Pix, near) {
			t.Errorf("%v: the pixels differ (%v)", size, err)
		}
	}
}

func TestSizesThatJPEGCannotHoldAreRefused(t *testing.T) {
	for _, size := range []image.Point{{0, 0}, {65536, 1}, {1, 65536}} {
		_, err := Encode(image.NewRGBA(image.Rectangle{Max: size}), Options{})
		if err == nil || !strings.Contains(err.Error(), "JPEG") {
			t.Errorf("%v gives %v", size, err)
		}
	}
}

func BenchmarkEncode(b *testing.B) {
	picture := patchwork(1, image.Pt(1920, 1080))
	b.Run("4:2:0", func(b *testing.B) {
		for b.Loop() {
			encoded(b, picture, Options{Quality: 85})
		}
	})
	b.Run("4:4:4", func(b *testing.B) {
		for b.Loop() {
			encoded(b, picture, Options{Quality: 90, FullChroma: true})
		}
	})
	b.Run("standard library", func(b *testing.B) {
		for b.Loop() {
			_ = stdjpeg.Encode(new(bytes.Buffer), picture, &stdjpeg.Options{Quality: 85})
		}
	})
}

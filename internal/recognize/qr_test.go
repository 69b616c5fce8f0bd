package recognize

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"image/png"
	"math"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"pgregory.net/rapid"
)

const address = "https://example.org/a/page?with=some&more=arguments"

func imageFrom(t rapid.TB, input []byte, program string, args ...string) image.Image {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Stdin = bytes.NewReader(input)
	file, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v", program, err)
	}
	img, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

// qr draws a code with qrencode, which shares nothing with the decoder.
func qr(t rapid.TB, text string, module int, options ...string) image.Image {
	t.Helper()
	return imageFrom(t, []byte(text), "qrencode", append(options, "-s", fmt.Sprint(module), "-o", "-")...)
}

func paste(onto draw.Image, img image.Image, x, y int) {
	draw.Draw(onto, img.Bounds().Add(image.Pt(x, y)), img, image.Point{}, draw.Src)
}

func expectCodes(t rapid.TB, img image.Image, want ...string) {
	t.Helper()
	if got := Codes(context.Background(), picture.FrameOf(img)); !slices.Equal(got, want) {
		t.Errorf("got %.60q, want %.60q", got, want)
	}
}

func TestCodesOnADesktopComeInReadingOrder(t *testing.T) {
	needs.Installed(t, "qrencode")
	desktop := testdesk.Mixed(image.Pt(2560, 1440))
	paste(desktop, qr(t, "first", 1), 101, 141)
	paste(desktop, qr(t, "Grüße, 世界 🙂", 2, "--foreground=FFFFFF", "--background=202020"), 900, 120)
	paste(desktop, qr(t, address, 7), 2000, 30)
	paste(desktop, qr(t, "0123456789", 3, "--foreground=3070C0", "--background=B0D0FF"), 50, 1000)
	paste(desktop, qr(t, "first", 1, "--foreground=FFFFFF", "--background=000000"), 2500, 1010)
	expectCodes(t, desktop, "first", "Grüße, 世界 🙂", address, "0123456789", "first")
	expectCodes(t, desktop.SubImage(image.Rect(1900, 10, 2400, 500)), address)
}

func TestSheetOfCodes(t *testing.T) {
	needs.Installed(t, "qrencode")
	sheet := image.NewRGBA(image.Rect(0, 0, 8*50, 6*50))
	var want []string
	for i := range 48 {
		want = append(want, fmt.Sprint("ticket ", i))
		paste(sheet, qr(t, want[i], 2, "-m", "2"), i%8*50, i/8*50)
	}
	expectCodes(t, sheet, want...)
}

func TestCodeOfAnySizeIsReadEvenWithoutAMargin(t *testing.T) {
	needs.Installed(t, "qrencode")
	for _, length := range []int{1, 30, 150, 700, 2900} {
		text := strings.Repeat(address, 60)[:length]
		for _, module := range []int{1, 2, 9} {
			expectCodes(t, qr(t, text, module, "-m", "0"), text)
		}
	}
}

func TestCodeOnTransparency(t *testing.T) {
	needs.Installed(t, "qrencode")
	for _, ink := range []string{"000000", "FFFFFF", "808080"} {
		expectCodes(t, qr(t, address, 2, "--foreground="+ink, "--background="+ink+"00"), address)
	}
}

func TestTextKeepsItsScript(t *testing.T) {
	needs.Installed(t, "qrencode")
	for _, text := range []string{"é", "ü1", "Привет", "日本語", "WIFI:S:Café;T:WPA;P:a\\;b;;", "two\nlines"} {
		expectCodes(t, qr(t, text, 2), text)
	}
}

func TestTurnedAndScaledCode(t *testing.T) {
	needs.Installed(t, "qrencode")
	code := qr(t, address, 8)
	rapid.Check(t, func(t *rapid.T) {
		scale := float64(rapid.IntRange(28, 100).Draw(t, "tenths of a pixel a module")) / 80
		sin, cos := math.Sincos(float64(rapid.IntRange(0, 359).Draw(t, "degrees")) * math.Pi / 180)
		half := scale * float64(code.Bounds().Dx()) / 2
		img := image.NewRGBA(image.Rect(0, 0, int(3*half), int(3*half)))
		xdraw.ApproxBiLinear.Transform(img, f64.Aff3{
			scale * cos, -scale * sin, half * (1.5 - cos + sin),
			scale * sin, scale * cos, half * (1.5 - sin - cos),
		}, code, code.Bounds(), draw.Src, nil)
		expectCodes(t, img, address)
	})
}

func TestDistortedCodeIsRead(t *testing.T) {
	needs.Installed(t, "qrencode and ImageMagick")
	var file bytes.Buffer
	if err := png.Encode(&file, qr(t, address, 6, "-l", "H")); err != nil {
		t.Fatal(err)
	}
	for name, change := range map[string][]string{
		"mirrored":    {"-flop"},
		"zoomed out":  {"-resize", "30%"},
		"stretched":   {"-resize", "100%x75%"},
		"blurred":     {"-blur", "0x2"},
		"with a logo": {"-fill", "red", "-draw", "circle 147,147 147,175"},
		"at an angle": {
			"-virtual-pixel", "white",
			"-distort", "Perspective", "0,0,10,20 294,0,280,0 0,294,0,270 294,294,294,294",
		},
	} {
		t.Run(name, func(t *testing.T) {
			args := slices.Concat([]string{"-"}, change, []string{"PNG24:-"})
			expectCodes(t, imageFrom(t, file.Bytes(), "convert", args...), address)
		})
	}
	file.Reset()
	if err := jpeg.Encode(&file, qr(t, address, 3), &jpeg.Options{Quality: 20}); err != nil {
		t.Fatal(err)
	}
	coarse, err := jpeg.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	expectCodes(t, coarse, address)
}

func pattern(size image.Point, dark func(x, y int) bool) *image.Gray {
	img := image.NewGray(image.Rectangle{Max: size})
	for i := range img.Pix {
		if !dark(i%size.X, i/size.X) {
			img.Pix[i] = 255
		}
	}
	return img
}

func TestPatternsThatResembleCodesAreRejectedQuickly(t *testing.T) {
	ring := func(x, y int) int { return max(x-3, 3-x, y-3, 3-y) }
	for name, dark := range map[string]func(x, y int) bool{
		"checkerboard": func(x, y int) bool { return (x+y)%2 == 0 },
		"bars":         func(x, _ int) bool { return "X.XXX.X."[x%8] == 'X' },
		"wide bars":    func(x, _ int) bool { return "X.XXX.X."[x/40%8] == 'X' },
		"finders":      func(x, y int) bool { return "XX.X."[ring(x%8, y%8)] == 'X' },
		"finders with timing lines": func(x, y int) bool {
			if r := ring(x%18, y%18); r <= 4 {
				return "XX.X."[r] == 'X'
			}
			return (x+y)%2 == 0
		},
	} {
		img := pattern(image.Pt(1920, 1080), dark)
		began := time.Now()
		expectCodes(t, img)
		if took := time.Since(began); took > 20*time.Second {
			t.Errorf("%s took %v", name, took)
		}
	}
}

func TestAnySmallPictureIsSafe(t *testing.T) {
	expectCodes(t, image.NewGray(image.Rectangle{}))
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 20)
		img := image.NewGray(image.Rect(0, 0, side.Draw(t, "width"), side.Draw(t, "height")))
		img.Pix = rapid.SliceOfN(rapid.Byte(), len(img.Pix), len(img.Pix)).Draw(t, "pixels")
		expectCodes(t, img)
		findStrips(greyOf(picture.FrameOf(img)), image.Point{})
	})
}

func TestDamagedCodeIsReadRightOrNotAtAll(t *testing.T) {
	needs.Installed(t, "qrencode")
	code := qr(t, address, 1)
	rapid.Check(t, func(t *rapid.T) {
		img := picture.FrameOf(code)
		place := rapid.IntRange(0, code.Bounds().Dx()-1)
		for range rapid.IntRange(0, 100).Draw(t, "specks") {
			img.Set(place.Draw(t, "x"), place.Draw(t, "y"), color.Black)
		}
		if got := Codes(context.Background(), img); len(got) > 0 && !slices.Equal(got, []string{address}) {
			t.Fatalf("got %q", got)
		}
	})
}

func TestSearchDoesNotCopyThePicture(t *testing.T) {
	desktop := picture.Opaque(testdesk.Document(image.Pt(2560, 1440), false))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	codes := Codes(t.Context(), desktop)
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; len(codes) > 0 || used > 1<<20 {
		t.Errorf("found %q with %d bytes", codes, used)
	}
}

func TestCancelledSearchGivesNothing(t *testing.T) {
	needs.Installed(t, "qrencode")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got := Codes(ctx, picture.FrameOf(qr(t, address, 2))); got != nil {
		t.Errorf("got %q", got)
	}
}

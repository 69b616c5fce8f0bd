package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

var sampleSize = image.Pt(61, 43)

// exifTurnRight is an EXIF block with the orientation 6.
const exifTurnRight = "MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00"

// variant is a file that another program makes from solid.png or clear.png.
type variant struct {
	file, command string
	// tolerance is the allowed mean difference from ImageMagick's reading, of 255.
	tolerance float64
}

func variants() []variant {
	const (
		small       = "-crop 30x20+10+6 "
		keyedCorner = "-fill red -draw rectangle\t0,0,9,9 -transparent red "
	)
	return []variant{
		{"rgb.png", "convert solid.png PNG24:rgb.png", 0},
		{"rgba.png", "convert clear.png PNG32:rgba.png", 0},
		{"palette.png", "convert solid.png PNG8:palette.png", 0},
		{"palette-alpha.png", "convert clear.png -colors 40 -type PaletteAlpha palette-alpha.png", 0},
		{"keyed.png", "convert solid.png " + keyedCorner + "-define png:color-type=2 keyed.png", 0},
		{"grey1.png", "convert solid.png -monochrome grey1.png", 0},
		{"grey4.png", "convert solid.png -colorspace Gray -depth 4 grey4.png", 0},
		{"grey16.png", "convert solid.png -colorspace Gray -depth 16 grey16.png", 0.6},
		{"grey-alpha.png", "convert clear.png -colorspace Gray -depth 8 grey-alpha.png", 0},
		{"rgb16.png", "convert solid.png -blur 0x1 PNG48:rgb16.png", 0.6},
		{"rgba16.png", "convert clear.png -blur 0x1 PNG64:rgba16.png", 0.6},
		{"interlaced.png", "convert clear.png -interlace PNG interlaced.png", 0},
		{"420.jpg", "convert solid.png -sampling-factor 2x2 420.jpg", 2},
		{"422.jpg", "convert solid.png -sampling-factor 2x1 422.jpg", 2},
		{"411.jpg", "convert solid.png -sampling-factor 4x1 411.jpg", 2},
		{"grey.jpg", "convert solid.png -colorspace Gray grey.jpg", 0.5},
		{"progressive.jpg", "convert solid.png -interlace JPEG progressive.jpg", 2},
		{"ycck.jpg", "convert solid.png -colorspace CMYK ycck.jpg", 1},
		{"ycck-progressive.jpg", "convert solid.png -colorspace CMYK -interlace JPEG ycck-progressive.jpg", 1},
		{"lossless.webp", "cwebp -lossless clear.png -o lossless.webp", 0},
		{"lossy.webp", "cwebp -q 90 solid.png -o lossy.webp", 2},
		{"lossy-alpha.webp", "cwebp -q 90 clear.png -o lossy-alpha.webp", 2},
		{"animated.webp", "img2webp clear.png solid.png -o animated.webp", 0},
		{"animated-lossy.webp", "img2webp -lossy -q 90 clear.png solid.png -o animated-lossy.webp", 3},
		{"still.gif", "convert solid.png GIF87:still.gif", 0},
		{"interlaced.gif", "convert clear.png -interlace GIF interlaced.gif", 0},
		{"animated.gif", "convert solid.png ( solid.png -negate ) animated.gif", 0},
		{"inset.gif", "convert clear.png " + small + "solid.png inset.gif", 0},
		{"1.bmp", "convert solid.png -monochrome BMP3:1.bmp", 0},
		{"4.bmp", "convert solid.png -colors 16 BMP3:4.bmp", 0},
		{"8.bmp", "convert solid.png -colors 200 -compress None BMP3:8.bmp", 0},
		{"rle.bmp", "convert solid.png -colors 200 -compress RLE BMP3:rle.bmp", 0},
		{"555.bmp", "convert solid.png -define bmp:subtype=RGB555 555.bmp", 1},
		{"565.bmp", "convert solid.png -define bmp:subtype=RGB565 565.bmp", 1},
		{"24.bmp", "convert solid.png BMP3:24.bmp", 0},
		{"os2.bmp", "convert solid.png BMP2:os2.bmp", 0},
		{"v4.bmp", "convert solid.png -intent Undefined v4.bmp", 0},
		{"v5-alpha.bmp", "convert clear.png v5-alpha.bmp", 0},
		{"plain.tif", "convert solid.png -compress None plain.tif", 0},
		{"lzw.tif", "convert clear.png -compress LZW -define tiff:endian=msb lzw.tif", 0},
		{"deep.tif", "convert solid.png -depth 16 -compress Zip deep.tif", 0},
		{"tiles.tif", "convert solid.png -define tiff:tile-geometry=16x16 tiles.tif", 0},
		{"fax.tif", "convert solid.png -monochrome -compress Group4 fax.tif", 0},
		{"pages.tif", "convert solid.png ( solid.png -negate ) pages.tif", 0},
		{"cmyk.tif", "convert solid.png -colorspace CMYK cmyk.tif", 0.6},
		{"palette.tif", "convert solid.png -colors 12 -type Palette palette.tif", 0.6},
		{"grey-alpha.tif", "convert clear.png -colorspace Gray -depth 8 grey-alpha.tif", 0},
		{"planes.tif", "convert clear.png -interlace Plane planes.tif", 0},
		{"jpeg.tif", "convert solid.png -compress JPEG jpeg.tif", 0.6},
		{"big.tif", "convert solid.png TIFF64:big.tif", 0},
		{"plain.avif", "avifenc -s 10 solid.png plain.avif", 2},
		{"deep.avif", "avifenc -s 10 -d 10 --min 0 --max 0 clear.png deep.avif", 1},
		{"plain.heic", "heif-enc -p preset=ultrafast -q 90 solid.png -o plain.heic", 1},
	}
}

// fixture is a folder that holds solid.png and clear.png, and in which other programs make test files.
type fixture struct {
	*testing.T
	dir string
}

func newFixture(t *testing.T) fixture {
	w := fixture{t, t.TempDir()}
	for name, fade := range map[string]int{"solid.png": 0, "clear.png": 5} {
		picture := image.NewNRGBA(image.Rectangle{Max: sampleSize})
		for y := range sampleSize.Y {
			for x := range sampleSize.X {
				alpha := uint8(max(0, 255-fade*x))
				picture.SetNRGBA(x, y, color.NRGBA{uint8(20 + 3*x), uint8(30 + 4*y), uint8(220 - x - y), alpha})
			}
		}
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		w.write(name, file.Bytes())
	}
	return w
}

func (w fixture) run(command string) []byte {
	w.Helper()
	words := strings.Split(command, " ")
	needs.Installed(w.T, words[0])
	cmd := exec.Command(words[0], words[1:]...)
	var stderr bytes.Buffer
	cmd.Dir = w.dir
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		w.Fatalf("%s: %v %s", command, err, &stderr)
	}
	return output
}

func (w fixture) write(name string, data []byte) {
	w.Helper()
	if err := os.WriteFile(filepath.Join(w.dir, name), data, 0o600); err != nil {
		w.Fatal(err)
	}
}

func (w fixture) read(name string) []byte {
	w.Helper()
	data, err := os.ReadFile(filepath.Join(w.dir, name))
	if err != nil {
		w.Fatal(err)
	}
	return data
}

// expect compares our reading of a file with RGBA bytes, leaving out the colours of invisible pixels.
func (w fixture) expect(name string, size image.Point, want []byte, tolerance float64) {
	w.Helper()
	frame, err := Open(filepath.Join(w.dir, name))
	if err != nil || frame.Rect != (image.Rectangle{Max: size}) || len(frame.Pix) != len(want) {
		w.Errorf("%s has the wrong size, or: %v", name, err)
		return
	}
	var sum float64
	for i, got := range frame.Pix {
		if i%4 == 3 || want[i|3] > 0 {
			sum += float64(max(got, want[i]) - min(got, want[i]))
		}
	}
	if mean := sum / float64(len(want)); mean > tolerance || frame.Alpha == frame.Opaque() {
		w.Errorf("%s is off by %.2f, and Alpha is %v", name, mean, frame.Alpha)
	}
}

func (w fixture) reference(source string) []byte {
	w.Helper()
	return w.run("convert " + source + " -colorspace sRGB -depth 8 RGBA:-")
}

func TestFilesOfOtherPrograms(t *testing.T) {
	w := newFixture(t)
	files := map[string][]byte{}
	for _, v := range variants() {
		w.run(v.command)
		files[v.file] = w.read(v.file)
	}
	t.Run("look as they do in ImageMagick", func(t *testing.T) {
		w := fixture{t, w.dir}
		for _, v := range variants() {
			source := v.file + "[0]"
			switch v.file {
			case "animated.webp", "animated-lossy.webp":
				source = "clear.png" // not every ImageMagick reads animated WebP
			case "deep.avif":
				source = "clear.png" // ImageMagick 6 drops its alpha
			case "inset.gif":
				source += " -background none -flatten"
			}
			w.expect(v.file, sampleSize, w.reference(source), v.tolerance)
		}
	})
	t.Run("are named when cut short", func(t *testing.T) {
		for name, file := range files {
			// An eighth is still within an animation's first frame.
			for _, length := range []int{19, 25, max(30, len(file)/8)} {
				_, err := Decode(bytes.NewReader(file[:length]), name)
				if err == nil || !strings.HasPrefix(err.Error(), name+" is damaged") {
					t.Errorf("%d bytes of %s give %v", length, name, err)
				}
			}
		}
		rle := files["rle.bmp"]
		if _, err := Decode(bytes.NewReader(rle[:len(rle)-200]), "rle.bmp"); err == nil {
			t.Error("a run-length BMP without its last rows was accepted")
		}
	})
	t.Run("give a picture or a name when damaged", func(t *testing.T) {
		rapid.Check(t, func(t *rapid.T) {
			name := rapid.SampledFrom(variants()).Draw(t, "variant").file
			file := slices.Clone(files[name])
			for range rapid.IntRange(1, 4).Draw(t, "changes") {
				file[rapid.IntRange(0, len(file)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "value")
			}
			frame, err := Decode(bytes.NewReader(file), name)
			if err != nil && !strings.HasPrefix(err.Error(), name+" ") {
				t.Fatal(err)
			}
			if err != nil && strings.Contains(err.Error(), "runtime error") {
				t.Fatal(err)
			}
			if err == nil && (frame.Rect.Min != image.Point{} || frame.Rect.Empty()) {
				t.Fatal(frame.Rect)
			}
		})
	})
}

func TestPlainCMYKJPEG(t *testing.T) {
	// ImageMagick writes only YCCK. With Adobe's transform flag cleared, the same planes are CMYK.
	w := newFixture(t)
	file := w.run("convert solid.png -colorspace CMYK JPEG:-")
	file[bytes.Index(file, []byte("Adobe"))+11] = 0
	w.write("cmyk.jpg", file)
	w.expect("cmyk.jpg", sampleSize, w.reference("cmyk.jpg"), 1)
}

func TestWebPIsTurnedUpright(t *testing.T) {
	w := newFixture(t)
	w.run("cwebp -lossless solid.png -o plain.webp")
	for _, mark := range []string{"", exifPrefix} {
		w.write("exif", []byte(mark+exifTurnRight))
		w.run("webpmux -set exif exif plain.webp -o turned.webp")
		w.expect("turned.webp", image.Pt(sampleSize.Y, sampleSize.X), w.reference("solid.png -rotate 90"), 0)
	}
}

func TestSmallFirstWebPFrameKeepsItsPlace(t *testing.T) {
	w := newFixture(t)
	w.run("cwebp -lossless solid.png -o whole.webp")
	w.run("cwebp -lossless -crop 10 6 30 20 solid.png -o part.webp")
	w.run("webpmux -frame part.webp +100+10+6 -frame whole.webp +100 -o inset.webp")
	w.expect("inset.webp", sampleSize, w.reference("solid.png -crop 30x20+10+6 -background none -flatten"), 0)
}

func TestBMPFromTheTopDownWithUnusedAlpha(t *testing.T) {
	w := newFixture(t)
	file := w.run("convert solid.png -alpha transparent BMP:-")
	binary.LittleEndian.PutUint32(file[22:], uint32(-sampleSize.Y))
	w.write("odd.bmp", file)
	w.expect("odd.bmp", sampleSize, w.reference("solid.png -flip"), 0)
}

func TestHugePictureIsRefusedFromItsHeader(t *testing.T) {
	for name, c := range map[string]struct{ header, size string }{
		"jpeg": {
			"\xff\xd8\xff\xe0\x00\x07JFIF\x00\xff\xc0\x00\x0b\x08\x4e\x20\x4e\x20\x01\x01\x11\x00",
			"20000x20000",
		},
		"gif":     {"GIF89a\x20\x4e\x20\x4e\x00\x00\x00", "20000x20000"},
		"bmp":     {"BM............\x28\x00\x00\x00\xa0\x86\x01\x00\x60\x79\xfe\xff", "100000x100000"},
		"os2 bmp": {"BM............\x0c\x00\x00\x00\x20\x4e\x20\x4e", "20000x20000"},
		"extended webp": {
			"RIFF\x00\x00\x00\x01WEBPVP8X\x0a\x00\x00\x00\x02\x00\x00\x00\x9f\x86\x01\x9f\x86\x01",
			"100000x100000",
		},
		"lossless webp": {"RIFF\x00\x00\x00\x01WEBPVP8L\x00\x00\x01\x00\x2f\xff\xff\xff\x0f", "16384x16384"},
		"lossy webp": {
			"RIFF\x00\x00\x00\x01WEBPVP8 \x00\x00\x01\x00\x10\x02\x00\x9d\x01\x2a\xff\x3f\xff\x3f",
			"16383x16383",
		},
	} {
		// Reading past the first block gives an error.
		start := strings.NewReader(c.header + strings.Repeat("\x00", 8192))
		_, err := Decode(io.MultiReader(start, iotest.ErrReader(io.ErrClosedPipe)), name)
		if err == nil || !strings.HasPrefix(err.Error(), name+" is "+c.size+", over the limit") {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

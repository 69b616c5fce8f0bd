package png

import (
	"bytes"
	"encoding/binary"
	"hash/adler32"
	"image"
	"image/color"
	stdpng "image/png"
	"math/rand/v2"
	"os/exec"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"snapfall/internal/codec/internal/huffman"
	"snapfall/internal/testdesk/needs"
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
			n := uint8(rng.Uint32())
			switch kind {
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
		width := rapid.IntRange(1, 90).Draw(t, "width")
		height := rapid.IntRange(1, 130).Draw(t, "height")
		whole := paint(width, height, rapid.Uint64().Draw(t, "seed"), alpha)
		left := rapid.IntRange(0, width-1).Draw(t, "left")
		top := rapid.IntRange(0, height-1).Draw(t, "top")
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

func drawPixels(t *rapid.T, name string, count int) []uint32 {
	near := rapid.SampledFrom([]byte{0, 1, 2, 3, 4, 6, 127, 128, 129, 170, 253, 254, 255})
	pixels := make([]uint32, count)
	for i, channel := range rapid.SliceOfN(rapid.OneOf(near, rapid.Byte()), 4*count, 4*count).Draw(t, name) {
		pixels[i/4] |= uint32(channel) << (i % 4 * 8)
	}
	return pixels
}

func TestAssemblyWritesLiteralsAsPlainGoDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		shortest := rapid.Uint32Range(1, longestLitCode).Draw(t, "shortest")
		var codes [256]huffman.Code
		for i := range codes {
			length := shortest + random.Uint32N(longestLitCode-shortest+1)
			codes[i] = huffman.Code{Bits: random.Uint32N(1 << length), Length: length}
		}
		pixels := drawPixels(t, "pixels", rapid.IntRange(0, 40).Draw(t, "n"))
		before := rapid.Uint32Range(0, 20).Draw(t, "bits before")
		written := func(write func(*huffman.Writer, *[256]huffman.Code, []uint32, int)) huffman.Writer {
			w := huffman.Writer{Bytes: make([]byte, 16+6*len(pixels))}
			w.Put(1<<before-1, before)
			write(&w, &codes, pixels, 3)
			return w
		}
		if got, want := written(writeLiterals), written(writeLiteralsPlain); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %x, want %x", got, want)
		}
	})
}

func TestVectorPaethMatchesPlainGoForAllNeighbours(t *testing.T) {
	// Every second pixel has left and up run through all values, in each channel, over one corner.
	row := make([]uint32, 1<<15+1)
	above := make([]uint32, 1<<15+1)
	got := make([]uint32, 1<<15)
	want := make([]uint32, 1<<15)
	for corner := range uint32(256) {
		for i := range uint32(1 << 14) {
			row[2*i] = i % 256 * 0x01010101
			above[2*i] = corner * 0x01010101
			above[2*i+1] = i/256*0x01010101 + 0xc0804000
		}
		subtractPaeth(got, row, above)
		subtractPaethPlain(want, row, above)
		if !slices.Equal(got, want) {
			t.Fatalf("they differ over the corner %d", corner)
		}
	}
}

func TestAdlerEqualsTheStandardLibrary(t *testing.T) {
	check := func(t rapid.TB, row []uint32, channels int) {
		data := []byte{byte(filterPaeth)}
		for _, pixel := range row {
			data = binary.LittleEndian.AppendUint32(data, pixel)[:len(data)+channels]
		}
		one := adler{}.withRow(filterPaeth, row, channels)
		if got, want := one.concat(one).value(), adler32.Checksum(append(data, data...)); got != want {
			t.Fatalf("%d pixels: got %x, want %x", len(row), got, want)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		check(t, drawPixels(t, "row", rapid.IntRange(1, 40).Draw(t, "n")), rapid.IntRange(3, 4).Draw(t, "channels"))
	})
	check(t, slices.Repeat([]uint32{1<<32 - 1}, 3*sumPixels+5), 4)
}

// ImageMagick reads PNG with libpng, whose zlib is stricter than Go's about codes and distances.
func TestLibpngGetsTheSamePixels(t *testing.T) {
	needs.Installed(t, "ImageMagick")
	for i, size := range []image.Point{
		{1, 1}, {2, 1}, {1, 900}, {85, 3}, {87, 200}, {1280, 400}, {8191, 40}, {8192, 45}, {10922, 50}, {10923, 41},
	} {
		picture := paint(size.X, size.Y, uint64(i), i%2 == 1)
		cmd := exec.Command("convert", "png:-", "-depth", "8", "rgba:-")
		cmd.Stdin = bytes.NewReader(encode(t, picture, Options{Alpha: i%2 == 1}))
		if got, err := cmd.Output(); err != nil || !bytes.Equal(got, picture.Pix) {
			t.Errorf("%v: the pixels differ (%v)", size, err)
		}
	}
}

// FuzzEncode repeats its input, so that there are matches of every length and distance.
func FuzzEncode(f *testing.F) {
	f.Add([]byte{0}, uint16(0), uint8(0), false)
	f.Add([]byte("aaaaaaaaaaaaaaaabbbbccccaaaa"), uint16(300), uint8(40), true)
	f.Add([]byte("any text will do, and is out of step with pixels"), uint16(11000), uint8(5), false)
	f.Fuzz(func(t *testing.T, pattern []byte, width uint16, height uint8, alpha bool) {
		picture := image.NewNRGBA(image.Rect(0, 0, 1+int(width)%12000, 1+int(height)%(1+60000/(1+int(width)))))
		for i := range picture.Pix {
			picture.Pix[i] = 255
			if len(pattern) > 0 && (alpha || i%4 != 3) {
				picture.Pix[i] = pattern[i%len(pattern)]
			}
		}
		checkRoundTrip(t, picture, alpha)
	})
}

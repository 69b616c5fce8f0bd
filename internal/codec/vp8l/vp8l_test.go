package vp8l

import (
	"bytes"
	"image"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/image/webp"
	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

// painted mixes runs, repeats, slopes and noise, which between them use every kind of token.
func painted(size image.Point, seed uint64, colours int, opaque bool) *image.NRGBA {
	random := rand.New(rand.NewPCG(seed, 0))
	picture := image.NewNRGBA(image.Rectangle{Max: size})
	for i := 0; i < len(picture.Pix); {
		end := min(len(picture.Pix), i+4<<random.IntN(14))
		back := []int{4, picture.Stride, 4 + 4*random.IntN(i/4+1), 0}[random.IntN(4)]
		for slope := random.IntN(3); i < end; i++ {
			if back > 0 && back <= i {
				picture.Pix[i] = picture.Pix[i-back] + byte(slope/2*random.IntN(2))
			} else {
				picture.Pix[i] = byte(random.IntN(colours))
			}
			if opaque && i%4 == 3 {
				picture.Pix[i] = 255
			}
		}
	}
	return picture
}

func TestAnyPictureComesBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 600).Draw(t, "width"), rapid.IntRange(1, 60).Draw(t, "height"))
		seed := rapid.Uint64().Draw(t, "seed")
		colours := rapid.IntRange(1, 256).Draw(t, "colours")
		picture := painted(size, seed, colours, rapid.Bool().Draw(t, "opaque"))
		part := picture.SubImage(picture.Rect.Add(image.Pt(size.X/5, size.Y/5))).(*image.NRGBA)
		decoded, err := webp.Decode(bytes.NewReader(Encode(part)))
		if err != nil || decoded.Bounds().Size() != part.Rect.Size() {
			t.Fatal("wrong size or", err)
		}
		got := decoded.(*image.NRGBA)
		for y := range part.Rect.Dy() {
			if !bytes.Equal(got.Pix[y*got.Stride:][:got.Stride], part.Pix[y*part.Stride:][:got.Stride]) {
				t.Fatalf("row %d differs", y)
			}
		}
	})
}

// The second strip suits another predictor than the first.
func TestStripsJoinAndDoNotDependOnCores(t *testing.T) {
	size := image.Pt(MaxSide, tileSide+9)
	picture := painted(size, 1, 3, true)
	random := rand.New(rand.NewPCG(1, 0))
	for i := stripRows(size) * picture.Stride; i < len(picture.Pix); i++ {
		picture.Pix[i] = byte((int(picture.Pix[i-4])+int(picture.Pix[i-picture.Stride]))/2 + random.IntN(2))
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := Encode(picture)
	runtime.GOMAXPROCS(7)
	if !bytes.Equal(one, Encode(picture)) {
		t.Error("one core and seven give different files")
	}
	decoded, err := webp.Decode(bytes.NewReader(one))
	if err != nil || !bytes.Equal(decoded.(*image.NRGBA).Pix, picture.Pix) {
		t.Errorf("the picture comes back changed (%v)", err)
	}
}

func TestFileSaysWhetherItHasAlpha(t *testing.T) {
	const alphaFlag = 1 << 4
	picture := painted(image.Pt(33, 70), 1, 256, true)
	if Encode(picture)[24]&alphaFlag != 0 {
		t.Error("an opaque picture is marked as having alpha")
	}
	picture.Pix[len(picture.Pix)-1] = 254
	if Encode(picture)[24]&alphaFlag == 0 {
		t.Error("a translucent last pixel is not marked")
	}
}

func TestVectorCodeTransformsAsPlainGoDoes(t *testing.T) {
	// Few values make ties, in which the pixel above must win.
	few := rapid.Map(rapid.Uint32(), func(pixel uint32) uint32 { return pixel & 0x01010101 * 0xff })
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 40).Draw(t, "n")
		pixels := rapid.SliceOfN(rapid.OneOf(few, rapid.Uint32()), n+1, n+1)
		row := pixels.Draw(t, "row")
		above := pixels.Draw(t, "above")
		got := make([]uint32, n)
		want := make([]uint32, n)
		subtractSelected(got, row, above)
		subtractSelectedPlain(want, row, above)
		if !slices.Equal(got, want) {
			t.Fatalf("select: got %x, want %x", got, want)
		}
		// All bits are common, but for those of one pixel.
		mostlyWhite := slices.Repeat([]uint32{1<<32 - 1}, n+1)
		mostlyWhite[rapid.IntRange(0, n).Draw(t, "odd one")] = row[0]
		for _, row := range [][]uint32{row, mostlyWhite} {
			if subtractGreen(got, row) != subtractGreenPlain(want, row) || !slices.Equal(got, want) {
				t.Fatalf("green: got %x, want %x, or other common bits", got, want)
			}
		}
	})
}

func TestLibwebpReadsTheSamePixels(t *testing.T) {
	needs.Installed(t, "dwebp")
	pictures := []*image.NRGBA{image.NewNRGBA(image.Rect(0, 0, 1, 1)), image.NewNRGBA(image.Rect(0, 0, 700, 700))}
	for i, size := range []image.Point{{1, 1}, {2, 3}, {MaxSide, 2}, {1, MaxSide}, {513, 513}, {1500, 1000}} {
		pictures = append(pictures, painted(size, uint64(i), 256, i%2 == 0), painted(size, uint64(i), 2, i%2 == 1))
	}
	for _, picture := range pictures {
		dwebp := exec.Command("dwebp", "-quiet", "-pam", "-o", "-", "--", "-")
		dwebp.Stdin = bytes.NewReader(Encode(picture))
		pam, err := dwebp.Output()
		if _, got, _ := bytes.Cut(pam, []byte("ENDHDR\n")); err != nil || !bytes.Equal(got, picture.Pix) {
			t.Errorf("%v comes back changed (%v)", picture.Rect.Size(), err)
		}
	}
}

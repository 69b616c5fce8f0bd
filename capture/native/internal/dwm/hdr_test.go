package dwm

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
	"testing"

	"pgregory.net/rapid"
)

// composed returns the 16-bit float that Windows makes of a level of sRGB.
func composed(level byte, white float64) uint16 {
	if level == 0 {
		return 0
	}
	encoded := float64(level) / 255
	linear := encoded / 12.92
	if encoded > 0.04045 {
		linear = math.Pow((encoded+0.055)/1.055, 2.4)
	}
	const (
		droppedBits    = 13
		biasDifference = (127 - 15) << 10
	)
	single := math.Float32bits(float32(linear * white))
	return uint16((single+1<<(droppedBits-1))>>droppedBits - biasDifference)
}

// column returns a frame of one pixel to a row, with padding after each.
func column(pixels ...[3]uint16) HDRFrame {
	f := HDRFrame{Stride: 16, Size: image.Pt(1, len(pixels))}
	for _, p := range pixels {
		f.Pix, _ = binary.Append(f.Pix, binary.LittleEndian, [8]uint16{p[0], p[1], p[2]})
	}
	return f
}

func TestOrdinaryWindowsKeepTheirColoursOnAnHDRDisplay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		white := rapid.Float64Range(1, 6).Draw(t, "white") // the range of "SDR content brightness"
		var pixels [][3]uint16
		for level := range 256 {
			pixels = append(pixels, [3]uint16{composed(byte(level), white), composed(byte(255-level), white), 0})
		}
		picture := column(pixels...).SRGB(white)
		for level := range 256 {
			if got := picture.RGBAAt(0, level); got != (color.RGBA{R: byte(level), G: byte(255 - level), A: 0xff}) {
				t.Fatalf("level %d becomes %v", level, got)
			}
		}
	})
}

func TestWhatSRGBCannotShowIsClipped(t *testing.T) {
	const (
		twelve   = 0x4a00
		minusOne = 0xbc00
		infinity = 0x7c00
	)
	got := column([3]uint16{twelve, minusOne, infinity}).SRGB(2.5).RGBAAt(0, 0)
	if got != (color.RGBA{R: 0xff, B: 0xff, A: 0xff}) {
		t.Errorf("it is %v", got)
	}
}

func TestPictureOfATurnedDisplayIsPutUpright(t *testing.T) {
	for rotation, corner := range map[uint32]image.Point{0: {0, 0}, 1: {0, 0}, 2: {1, 0}, 3: {2, 1}, 4: {0, 2}} {
		picture := filled(image.Rect(0, 0, 3, 2), color.RGBA{A: 0xff})
		picture.Pix[0] = 0xff
		if Upright(picture, rotation).RGBAAt(corner.X, corner.Y).R != 0xff {
			t.Errorf("with rotation %d the first pixel is not at %v", rotation, corner)
		}
	}
}

func TestOneDimPixelIsNotABlackFrame(t *testing.T) {
	picture := filled(image.Rect(0, 0, 3, 2), color.RGBA{A: 0xff})
	if !IsBlack(picture) {
		t.Error("opaque black is not black")
	}
	picture.SetRGBA(2, 1, color.RGBA{B: 1, A: 0xff})
	if IsBlack(picture) {
		t.Error("the last pixel is overlooked")
	}
}

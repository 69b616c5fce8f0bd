package library

import (
	"fmt"
	"image"
	"image/draw"
	"math"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/codec/jpeg"
	"snapfall/internal/codec/png"
	"snapfall/internal/codec/vp8l"
	"snapfall/internal/codec/webp"
	"snapfall/internal/picture"
	"snapfall/internal/system/clock"
)

// Format is a file format that pictures are saved in.
type Format string

// The formats that can be written.
const (
	PNG  Format = "png"
	JPEG Format = "jpeg"
	WebP Format = "webp"
)

// ParseFormat reads a format's name or extension.
func ParseFormat(text string) (Format, error) {
	switch strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), ".") {
	case "png":
		return PNG, nil
	case "jpeg", "jpg":
		return JPEG, nil
	case "webp":
		return WebP, nil
	default:
		return "", fmt.Errorf("%q is not a format that Snapfall writes; use png, jpeg or webp", text)
	}
}

// FormatOf returns the format that a file's extension names, if it is one that can be written.
func FormatOf(path string) (Format, bool) {
	format, err := ParseFormat(filepath.Ext(path))
	return format, err == nil
}

// Extension returns the usual ending of a file name, with its dot.
func (f Format) Extension() string {
	if f == JPEG {
		return ".jpg"
	}
	return "." + string(f)
}

// MaxSide returns the most pixels that a side may have in the format, or 0 if there is no limit to speak of.
func (f Format) MaxSide() int {
	return map[Format]int{JPEG: math.MaxUint16, WebP: vp8l.MaxSide}[f]
}

// encode returns a file in pieces.
func encode(shot Shot, software string) ([][]byte, error) {
	shot.Taken = clock.Local(shot.Taken)
	switch shot.Format {
	case JPEG:
		return encodeJPEG(shot, software)
	case WebP:
		return webp.Encode(shot.Frame, webp.Options{Lossy: shot.Lossy, Quality: shot.Quality})
	default:
		return png.Encode(shot.Frame.NRGBA, png.Options{
			Alpha:          shot.Frame.Alpha,
			Software:       software,
			Taken:          shot.Taken,
			PixelsPerMetre: shot.Frame.Density.Per(picture.InchesPerMetre),
		})
	}
}

// fullChromaFrom is the quality from which JPEG keeps colour at full resolution, which coloured text needs.
const fullChromaFrom = 90

func encodeJPEG(shot Shot, software string) ([][]byte, error) {
	img := (*image.RGBA)(shot.Frame.NRGBA)
	if shot.Frame.Alpha {
		// JPEG has no transparency, and viewers show it as white more often than black.
		img = image.NewRGBA(img.Rect)
		draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(img, img.Rect, shot.Frame.NRGBA, img.Rect.Min, draw.Over)
	}
	return jpeg.Encode(img, jpeg.Options{
		Quality:       shot.Quality,
		FullChroma:    shot.Quality >= fullChromaFrom,
		Comment:       software + ", " + shot.Taken.Format(time.RFC3339),
		PixelsPerInch: shot.Frame.Density.Per(1),
	})
}

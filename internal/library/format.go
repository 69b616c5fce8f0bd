package library

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/png"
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

// encode returns a file in pieces.
func encode(shot Shot, software string) ([][]byte, error) {
	switch shot.Format {
	case JPEG:
		return encodeJPEG(shot, software)
	case WebP:
		return encodeWebP(shot)
	default:
		return png.Encode(shot.Frame.NRGBA, png.Options{Alpha: shot.Frame.Alpha, Software: software, Taken: shot.Taken})
	}
}

func encodeJPEG(shot Shot, software string) ([][]byte, error) {
	picture := shot.Frame.Premultiplied()
	if shot.Frame.Alpha {
		// JPEG has no transparency, and viewers show it as white more often than black.
		draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(picture, picture.Rect, shot.Frame.NRGBA, picture.Rect.Min, draw.Over)
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: shot.Quality}); err != nil {
		return nil, err
	}
	text := software + ", " + shot.Taken.Format(time.RFC3339)
	comment := append(binary.BigEndian.AppendUint16([]byte{0xff, 0xfe}, uint16(2+len(text))), text...)
	return [][]byte{file.Bytes()[:2], comment, file.Bytes()[2:]}, nil
}

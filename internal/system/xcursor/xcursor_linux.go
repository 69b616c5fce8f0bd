// Package xcursor reads the images of the user's cursor theme through libXcursor, which needs no X server for that.
package xcursor

import (
	"image"
	"image/color"
	"image/draw"
	"os"
	"strconv"
	"unsafe"

	"github.com/ebitengine/purego"
)

// Size returns the size of cursors that the user has chosen, at a scale of 1.
func Size() int {
	const (
		usual   = 24
		largest = 256
	)
	size, err := strconv.Atoi(os.Getenv("XCURSOR_SIZE"))
	if err != nil || size < 1 || size > largest {
		return usual
	}
	return size
}

// Cursor is the image of a pointer. Its hot spot is at 0,0.
type Cursor struct {
	Image *image.RGBA
	// Size is the size for which it was drawn, which may not be the one that was asked for.
	Size int
}

// libraryImage is libXcursor's XcursorImage.
type libraryImage struct {
	_, size, width, height, hotX, hotY, _ uint32
	// pixels are premultiplied, with alpha in the highest byte and blue in the lowest.
	pixels *uint32
}

// Load returns the first of the named cursors that the theme has. Without any, it returns a plain crosshair.
func Load(size int, names ...string) Cursor {
	cursor, found := Find(os.Getenv("XCURSOR_THEME"), size, names...)
	if !found {
		return crosshair(size)
	}
	return cursor
}

// Find returns the first of the named cursors that a theme has.
func Find(theme string, size int, names ...string) (cursor Cursor, found bool) {
	handle, err := purego.Dlopen("libXcursor.so.1", purego.RTLD_NOW)
	if err != nil {
		return Cursor{}, false
	}
	var load func(name, theme string, size int32) *libraryImage
	var free func(*libraryImage)
	purego.RegisterLibFunc(&load, handle, "XcursorLibraryLoadImage")
	purego.RegisterLibFunc(&free, handle, "XcursorImageDestroy")
	for _, name := range names {
		// The library goes on to the theme named "default" by itself.
		if loaded := load(name, theme, int32(size)); loaded != nil {
			cursor = loaded.cursor()
			free(loaded)
			return cursor, true
		}
	}
	return Cursor{}, false
}

func (l *libraryImage) cursor() Cursor {
	bounds := image.Rect(0, 0, int(l.width), int(l.height)).Sub(image.Pt(int(l.hotX), int(l.hotY)))
	img := image.NewRGBA(bounds)
	for i, p := range unsafe.Slice(l.pixels, l.width*l.height) {
		copy(img.Pix[4*i:], []byte{byte(p >> 16), byte(p >> 8), byte(p), byte(p >> 24)})
	}
	return Cursor{Image: img, Size: max(1, int(l.size))}
}

// crosshair draws a black cross with a white edge.
func crosshair(size int) Cursor {
	line := max(1, size/24)
	reach := size / 2
	img := image.NewRGBA(image.Rect(-reach, -reach, reach+line, reach+line))
	arms := []image.Rectangle{
		image.Rect(line-reach, 0, reach, line),
		image.Rect(0, line-reach, line, reach),
	}
	for _, arm := range arms {
		draw.Draw(img, arm.Inset(-line), image.NewUniform(color.White), image.Point{}, draw.Src)
	}
	for _, arm := range arms {
		draw.Draw(img, arm, image.NewUniform(color.Black), image.Point{}, draw.Src)
	}
	return Cursor{Image: img, Size: size}
}

package notify

import (
	"image"
	"image/draw"
	"io/fs"
	"os"

	"github.com/adrg/xdg"
)

const iconSize = 48

// hasIcon reports whether an icon is installed in hicolor, the theme that all others fall back on.
func hasIcon(name string) bool {
	for _, folder := range append([]string{xdg.DataHome}, xdg.DataDirs...) {
		files, _ := fs.Glob(os.DirFS(folder), "icons/hicolor/*/apps/"+name+".*") // a bad pattern matches nothing
		if len(files) > 0 {
			return true
		}
	}
	return false
}

// imageData is the value of the hint "image-data", whose fields have this order.
type imageData struct {
	Width, Height, Stride   int32
	HasAlpha                bool
	BitsPerSample, Channels int32
	Pixels                  []byte
}

func newImageData(icon *image.RGBA) imageData {
	straight := image.NewNRGBA(icon.Rect)
	draw.Draw(straight, straight.Rect, icon, icon.Rect.Min, draw.Src)
	return imageData{
		Width:         int32(icon.Rect.Dx()),
		Height:        int32(icon.Rect.Dy()),
		Stride:        int32(straight.Stride),
		HasAlpha:      true,
		BitsPerSample: 8,
		Channels:      4,
		Pixels:        straight.Pix,
	}
}

//go:build !migrated_fynedo

package fontcache

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"

	"fyne.io/fyne/v2"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
)

// These are Fyne's own variables. The system's fonts are listed again when isSystemLoaded is false.
var (
	//go:linkname items fyne.io/fyne/v2/internal/painter.fontCache
	items sync.Map
	//go:linkname systemLock fyne.io/fyne/v2/internal/painter.fontScanLock
	systemLock sync.Mutex
	//go:linkname systemFonts fyne.io/fyne/v2/internal/painter.fm
	systemFonts *fontscan.FontMap
	//go:linkname isSystemLoaded fyne.io/fyne/v2/internal/painter.loaded
	isSystemLoaded bool
)

// Trim drops all fonts but those that draw a sample of plain text. Fyne loads the others again when it needs them.
func Trim(sample string) {
	plain := cachedItem(fyne.TextStyle{}, nil, nil)
	if _, isTrimmed := plain.fonts.(keptFonts); !isTrimmed {
		var kept keptFonts
		for _, letter := range "a" + sample {
			face := plain.fonts.ResolveFace(letter)
			if !slices.Contains(kept, face) {
				kept = append(kept, face)
			}
		}
		plain.fonts = kept
	}
	items.Range(func(style, cached any) bool {
		if reflect.ValueOf(cached).UnsafePointer() != unsafe.Pointer(plain) {
			items.Delete(style)
		}
		return true
	})
	systemLock.Lock()
	defer systemLock.Unlock()
	systemFonts = nil
	isSystemLoaded = false
}

// keptFonts stand in for the fonts of plain text, until a letter comes that none of them has.
type keptFonts []*font.Face

// ResolveFace implements shaping.Fontmap.
func (k keptFonts) ResolveFace(letter rune) *font.Face {
	for _, face := range k {
		if _, has := face.NominalGlyph(letter); has {
			return face
		}
	}
	if _, isTrimmed := Fonts(fyne.TextStyle{}).(keptFonts); isTrimmed {
		items.Clear()
	}
	return Fonts(fyne.TextStyle{}).ResolveFace(letter)
}

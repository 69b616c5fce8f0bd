// Package fontcache reaches the fonts that Fyne has loaded, and drops those that are not needed at rest.
//
// For each style of text Fyne keeps its own font, a copy of its emoji font and the system's font for the language:
// about 9 MB. Its public API has no way to them. Everything here belongs to the main thread.
package fontcache

import (
	_ "unsafe" // for go:linkname

	"fyne.io/fyne/v2"
	_ "fyne.io/fyne/v2/widget" // links the package that is named below
	"github.com/go-text/typesetting/shaping"
)

// item has the layout of Fyne's painter.FontCacheItem.
type item struct{ fonts shaping.Fontmap }

//go:linkname cachedItem fyne.io/fyne/v2/internal/painter.CachedFontFace
func cachedItem(style fyne.TextStyle, source fyne.Resource, object fyne.CanvasObject) *item

// Fonts returns the fonts in which Fyne draws a style.
func Fonts(style fyne.TextStyle) shaping.Fontmap { return cachedItem(style, nil, nil).fonts }

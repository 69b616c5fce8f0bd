package specimen

import (
	"embed"
	"fmt"
	"html"
	"image"
	"regexp"
	"strings"
)

//go:embed pages
var pages embed.FS

// Window is the content of a window on a Screen.
type Window string

// The windows. Their HTML is in reading order.
const (
	Columns Window = "columns"
	App     Window = "app"
	Table   Window = "table"
	Shell   Window = "terminal"
	Code    Window = "code"
)

// Windows lists them all.
func Windows() []Window { return []Window{Columns, App, Table, Shell, Code} }

// Screen is a web page of windows, two in a row, for a browser to render.
type Screen struct {
	Windows []Window
	// Font and Monospace are font families, and FontSize is in CSS pixels.
	Font, Monospace string
	FontSize        int
	Dark            bool
}

// Size returns the size of the page in CSS pixels.
func (s Screen) Size() image.Point {
	return s.Place(len(s.Windows) - 1).Union(s.Place(1)).Max
}

// Place returns where the window with an index is, in CSS pixels.
func (Screen) Place(index int) image.Rectangle {
	const width, height = 960, 600
	return image.Rect(0, 0, width, height).Add(image.Pt(index%2*width, index/2*height))
}

// HTML returns the page.
func (s Screen) HTML() string {
	scheme := "light"
	if s.Dark {
		scheme = "dark"
	}
	var page strings.Builder
	fmt.Fprintf(&page, `<style>:root { color-scheme: %s; --size: %dpx; --font: "%s"; --mono: "%s" }</style>`,
		scheme, s.FontSize, s.Font, s.Monospace)
	page.WriteString(Window("style").html())
	for _, window := range s.Windows {
		page.WriteString(`<div class="window">` + window.html() + "</div>")
	}
	return page.String()
}

// Text returns what the window says, with the spaces of its HTML.
func (w Window) Text() string {
	return strings.TrimSpace(html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(w.html(), "")))
}

func (w Window) html() string {
	content, _ := pages.ReadFile("pages/" + string(w) + ".html") // each constant has its file
	return string(content)
}

// MissedWords returns the share of the words of want that are not in got, wherever they stand.
func MissedWords(got, want string) float64 {
	counts := map[string]int{}
	for word := range strings.FieldsSeq(got) {
		counts[word]++
	}
	words := strings.Fields(want)
	missed := 0
	for _, word := range words {
		counts[word]--
		if counts[word] < 0 {
			missed++
		}
	}
	return float64(missed) / float64(len(words))
}

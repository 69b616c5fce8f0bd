package widgets_test

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/widgets"
	"snapfall/widgets/golden"
)

func TestHistoryWithABannerFitsEveryWindow(t *testing.T) {
	scene := func(banner func() widgets.Banner) func(*widgets.WindowRoot) {
		return func(root *widgets.WindowRoot) {
			h := fullHistory(root)
			h.SetSearchesText(true)
			h.ShowBanner(banner())
		}
	}
	golden.Fits(t, golden.Scenes{
		"offer": scene(func() widgets.Banner {
			turnOn := widgets.Choice{Label: lang.L("Turn on")}
			return widgets.Banner{Text: lang.L("Find screenshots by their text"), Action: turnOn, Dismiss: func() {}}
		}),
		"progress": scene(func() widgets.Banner { return widgets.Banner{Text: filler(40), Done: 1, Total: 3} }),
	})
}

func TestHitsAreMarkedOnThumbnails(t *testing.T) {
	// The second picture is long, and has a hit beyond what its thumbnail shows.
	sizes := map[string]image.Point{"wide.png": {900, 500}, "long.png": {400, 4000}}
	boxes := []image.Rectangle{image.Rect(40, 40, 200, 70), image.Rect(300, 200, 310, 204), image.Rect(0, 480, 60, 500)}
	golden.Window(t, "history-hits", fyne.NewSize(480, 380), func(root *widgets.WindowRoot, _ widgets.Palette) {
		h := widgets.NewHistory(root, widgets.HistoryActions{
			Now:    noon,
			Select: func() {},
			Want:   func([]widgets.File) {},
			Hits:   func(file widgets.File) widgets.Hits { return widgets.Hits{Size: sizes[file.Name], Boxes: boxes} },
		})
		files := []widgets.File{
			{Path: "a", Name: "wide.png", Time: noon()},
			{Path: "b", Name: "long.png", Time: noon()},
		}
		h.Show(files, "")
		h.SetSearchesText(true)
		h.ShowBanner(widgets.Banner{Text: "Reading text for search: 2 of 5", Done: 2, Total: 5})
		for i, file := range files {
			h.SetPicture(file, widgets.Thumbnail(samplePicture(sizes[file.Name], i), 1), 1)
		}
	})
}

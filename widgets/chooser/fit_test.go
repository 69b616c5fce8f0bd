package chooser

import (
	"strings"
	"testing"

	"snapfall/widgets"
	"snapfall/widgets/golden"
)

func TestChooserFitsEveryWindow(t *testing.T) {
	scene := func(name, script string) func(*widgets.WindowRoot) {
		return func(root *widgets.WindowRoot) {
			f := newFixture(root, name)
			f.paths = map[string]Kind{
				"/me": Folder, "/me/Pics": Folder, "/me/Pics/Trips": Folder, "/me/Pics/old.png": File,
				"/me/Pics/" + strings.Repeat(golden.Filler, 40): File,
			}
			f.runPending()
			f.press(script)
		}
	}
	golden.Fits(t, golden.Scenes{
		"replace":    scene("Shot.png", "'old Return"),
		"new folder": scene("Shot.png", "^+N"),
		"empty":      scene("", "^L Down Return"),
		"create":     scene("", "'"+strings.Repeat(golden.Filler, 20)+" Return"),
		"refusal":    scene("", "'~/Pics/old.png Return"),
	})
}

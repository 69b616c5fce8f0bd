package widgets_test

import (
	"image"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/widgets"
	"snapfall/widgets/golden"
)

func TestControlsLookRight(t *testing.T) {
	golden.Window(t, "controls", fyne.NewSize(720, 330), func(root *widgets.WindowRoot, palette widgets.Palette) {
		control := func(kind widgets.ControlKind, x, y int) *widgets.Control {
			look := widgets.Look{Palette: palette, Translucent: true}
			return widgets.NewControl(kind, image.Pt(x, y), 1, look, widgets.ControlActions{})
		}
		panel := control(widgets.ScrollPanel, 20, 20)
		picture := samplePicture(image.Pt(70, panel.PictureSize().Y), 2)
		panel.ShowScroll(widgets.ScrollState{Picture: picture, Size: image.Pt(1200, 4310), Automatic: true})
		row := control(widgets.ScrollRow, 250, 160)
		picture = samplePicture(row.PictureSize(), 2)
		row.ShowScroll(widgets.ScrollState{Picture: picture, Size: image.Pt(1920, 51200), Inexact: true})
		running := control(widgets.Timer, 250, 20)
		running.ShowTime(12*time.Second, false)
		paused := control(widgets.Timer, 250, 90)
		paused.ShowTime(time.Hour+62*time.Second, true)
		root.SetContent(drawnBoards(panel.Board, row.Board, running.Board, paused.Board))
	})
}

package preview

import (
	"context"
	"image"
	"os"

	"snapfall/animation"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/capture"
)

// Opener opens a window on a picture, and calls closed when that window has closed. It may block.
// display is the one on which the picture was taken, or empty if that is not known.
type Opener func(picture actions.Picture, display image.Rectangle, closed func()) error

// opening implements flow.Showing for a window that takes the place of the preview.
type opening struct {
	save *flow.SaveState
	// saved delivers the file's path, which is empty for a screenshot that is only copied.
	saved chan string
	shown context.Context
	end   context.CancelFunc
}

func (o *opening) Done() <-chan struct{} { return o.shown.Done() }

func (o *opening) Saved(path string) {
	o.saved <- path
	o.save.Succeed()
}

func (o *opening) Withdraw() {
	o.save.Fail()
	o.end()
}

// OpenInstead sounds the shutter and, once the screenshot is saved, opens a window on it in place of the preview.
// Unlike a preview, that window outlasts the next screenshot. OpenInstead returns at once, and shutter must too.
func OpenInstead(manager *ui.Manager, shot flow.Shot, shutter func(), open Opener) flow.Showing {
	o := &opening{save: flow.NewSaveStateFor(shot.Frame.Rect.Size()), saved: make(chan string, 1)}
	o.shown, o.end = context.WithCancel(manager.Running())
	manager.Go(func() {
		if !o.save.AwaitFeedback() {
			return
		}
		if shot.Settings.Sound && !shot.Flashed {
			shutter()
		}
		picture, display := Locate(manager, shot)
		select {
		case picture.Path = <-o.saved:
		case <-o.shown.Done():
			return
		}
		picture.Saved, _ = os.Stat(picture.Path) // nil for a screenshot that is only copied
		err := open(picture, display, o.end)
		if err != nil && manager.Running().Err() == nil {
			manager.ReportError(err)
			o.end()
		}
	})
	return o
}

// Locate returns a screenshot's picture, and the display that has its middle, in the pixels of our windows.
// The display is empty for a picture that lay on none.
func Locate(manager *ui.Manager, shot flow.Shot) (picture actions.Picture, display image.Rectangle) {
	if len(shot.Displays) == 0 || !shot.From.Overlaps(shot.Displays.Bounds()) {
		return actions.Picture{Frame: shot.Frame, Taken: shot.Taken}, image.Rectangle{}
	}
	zoom := manager.Zoom(shot.Displays.Bounds())
	shot = inWindowPixels(shot, zoom)
	middle := shot.From.Min.Add(shot.From.Max).Div(2)
	return pictureOf(shot, zoom), shot.Displays.At(middle).Bounds
}

// pictureOf takes a screenshot whose places are in the pixels of our windows.
func pictureOf(shot flow.Shot, zoom capture.Zoom) actions.Picture {
	return actions.Picture{
		Frame:    shot.Frame,
		Taken:    shot.Taken,
		From:     shot.From,
		Enlarged: zoom > 1 && animation.FitsBounds(shot.Frame.Rect.Size(), shot.From),
	}
}

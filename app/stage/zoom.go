package stage

import (
	"image"
	"slices"

	"snapfall/app/flow"
	"snapfall/capture"
)

// zoom returns how many captured pixels go to one of those in which our windows
// are placed. Everything in this package counts in the latter, but the selector.
func (s *Stage) zoom(desktop image.Rectangle) capture.Zoom {
	if s.absent != nil {
		return 1
	}
	return s.desk.Zoom(desktop)
}

// Place returns where a part of the desktop lies for Notice and Actions.Display.
func (s *Stage) Place(displays capture.Displays, part image.Rectangle) image.Rectangle {
	return s.zoom(displays.Bounds()).CoarseArea(part)
}

// placed returns a shot with its places as our windows count them.
func placed(shot flow.Shot, zoom capture.Zoom) flow.Shot {
	shot.From, shot.Pointer, shot.Displays = zoom.CoarseArea(shot.From), zoom.Coarse(shot.Pointer), slices.Clone(shot.Displays)
	for i, d := range shot.Displays {
		shot.Displays[i].Bounds = zoom.CoarseArea(d.Bounds)
	}
	return shot
}

// pointOn returns the desktop's pixel under the pointer. Its last row and column stay within reach.
func pointOn(desktop image.Rectangle, zoom capture.Zoom, pointer image.Point) image.Point {
	at := zoom.Fine(pointer)
	beyond := zoom.Fine(pointer.Add(image.Pt(2, 2)))
	if beyond.X > desktop.Max.X {
		at.X = desktop.Max.X - 1
	}
	if beyond.Y > desktop.Max.Y {
		at.Y = desktop.Max.Y - 1
	}
	return at
}

// lifeSize returns a picture as large as it was on the screen, if the compositor enlarges our windows.
func (p Picture) lifeSize() capture.Frame {
	if p.enlarged {
		if frame, err := (capture.Transform{Size: p.From.Size()}).Apply(p.Frame); err == nil {
			return frame
		}
	}
	return p.Frame
}

package capture

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
)

// Reasons why a window is not captured.
var (
	ErrProtected = errors.New("is protected by the setting privacy.protected")
	ErrClosed    = errors.New("closed before it could be captured")
)

// PhotographWindow takes the own pixels of a window and of its open menus and tooltips, transparent outside their
// shapes. With framed, the window's frame is in the picture, unless only the screen has it and does not show it whole.
func PhotographWindow(ctx context.Context, screen Screen, id WindowID, framed bool, view View) (Frame, error) {
	abilities, err := screen.Abilities(ctx)
	if err != nil {
		return Frame{}, err
	}
	return retry(func() (Frame, error) {
		windows, err := screen.Windows(ctx)
		if err != nil {
			return Frame{}, err
		}
		w, err := capturable(windows, id, view)
		if err != nil {
			return Frame{}, err
		}
		shot := windowCapture{
			screen:    screen,
			abilities: abilities,
			view:      view,
			all:       windows,
			window:    w,
			popups:    unprotectedPopups(windows, w, view.Protected),
		}
		if scene, ok := backendOf(screen).(SceneReader); ok {
			return shot.takeOrCrop(ctx, scene, framed)
		}
		return shot.take(ctx, framed)
	})
}

// capturable returns a window, or the reason why there can be no picture of it.
func capturable(ws Windows, id WindowID, view View) (Window, error) {
	w, open := ws.ByID(id)
	switch {
	case !open:
		return w, fmt.Errorf("window %s %w", id, ErrClosed)
	case ws.Protects(w, view.Protected):
		return w, fmt.Errorf("%s %w", w.Name(), ErrProtected)
	case w.Uncaptured:
		return w, fmt.Errorf("%s is kept out of screenshots by its program", w.Name())
	case !w.Visible() && !w.MayShow:
		return w, fmt.Errorf("%s is minimised or on another workspace, where it has no pixels; show it first", w.Name())
	}
	return w, nil
}

func rolledUpError(w Window) error { return fmt.Errorf("%s is rolled up; unroll it first", w.Name()) }

// unprotectedPopups returns the menus and tooltips of a window that may be in its picture.
func unprotectedPopups(ws Windows, w Window, protected []string) Windows {
	return slices.DeleteFunc(ws.PopupsOf(w), func(popup Window) bool { return ws.Protects(popup, protected) })
}

// windowCapture is one attempt at the picture of a window.
type windowCapture struct {
	screen    Screen
	abilities Abilities
	view      View
	all       Windows
	window    Window
	popups    Windows
}

func areaOf(w Window, framed bool) image.Rectangle {
	if framed {
		return w.Bounds
	}
	return w.Content
}

func (s windowCapture) take(ctx context.Context, framed bool) (Frame, error) {
	w := s.window
	area := areaOf(w, framed)
	own := w.Shape.Within(area).Without(w.Decoration...)
	var parts []Part
	if len(own) > 0 {
		parts = append(parts, Part{w, own})
	}
	for _, popup := range s.popups {
		parts = append(parts, Part{popup, popup.Shape})
	}
	pictures, err := s.screen.GrabWindows(ctx, parts)
	if err != nil {
		return Frame{}, err
	}
	body := image.NewRGBA(area)
	if len(own) > 0 {
		copyRegion(body, pictures[0], own)
		pictures = pictures[1:]
	}
	if framed && len(w.Decoration) > 0 {
		body, err = s.decorate(ctx, body)
		if err != nil {
			return Frame{}, err
		}
	}
	switch {
	case body.Rect.Empty() && w.Content.Empty():
		return Frame{}, rolledUpError(w)
	case (w.Alpha || len(own) == 0) && isClear(body):
		return Frame{}, fmt.Errorf("%s shows nothing", w.Name())
	}
	out := s.withPopups(body, pictures)
	if s.view.Pointer {
		err = addPointer(ctx, s.screen, out)
	}
	return FrameOf(out), err
}

func isClear(picture *image.RGBA) bool {
	return !slices.ContainsFunc(picture.Pix, func(b byte) bool { return b != 0 })
}

// withPopups lays the popups' pictures over the window's, which grows to hold them.
func (s windowCapture) withPopups(body *image.RGBA, pictures []*image.RGBA) *image.RGBA {
	if len(s.popups) == 0 {
		return body
	}
	out := image.NewRGBA(body.Rect.Union(s.popups.Bounds()))
	copyRegion(out, body, Region{body.Rect})
	for i, popup := range s.popups {
		layerOf(popup, s.abilities.Blended).paint(out, pictures[i])
	}
	return out
}

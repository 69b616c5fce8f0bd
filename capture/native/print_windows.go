package native

import (
	"context"
	"fmt"
	"image"
	"slices"
	"sync"
	"time"

	"github.com/lxn/win"

	"snapfall/capture"
	"snapfall/internal/win32"
)

// fadeTime outlasts the animation of a window that has just closed, which no list has.
const fadeTime = 300 * time.Millisecond

// GrabWindows returns the own pixels of each part's window, whatever covers it.
func (s Screen) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	return win32.OnThread(ctx, func() ([]*image.RGBA, error) {
		awaitFades := sync.OnceFunc(func() { time.Sleep(fadeTime) })
		pictures := make([]*image.RGBA, len(parts))
		for i, part := range parts {
			picture, err := printWindow(part.Window)
			if err == nil && picture == nil {
				awaitFades()
				picture, err = s.readOffScreen(ctx, part)
			}
			if frameOf(handleOf(part.Window.ID)) != part.Window.Bounds {
				err = capture.ErrChanged
			}
			if err != nil {
				return nil, err
			}
			pictures[i] = picture
		}
		return pictures, nil
	})
}

// printWindow returns nil for a window that gives no picture: one that hangs, or runs as administrator.
func printWindow(w capture.Window) (*image.RGBA, error) {
	const renderFullContent = 2 // also what the graphics card draws
	handle := handleOf(w.ID)
	outer, printed := outerOf(handle), false
	if outer.Empty() || win32.True(win32.IsHungAppWindow, uintptr(handle)) {
		return nil, nil
	}
	picture, err := render(outer, 0, func(dc win.HDC) {
		printed = win32.True(win32.PrintWindow, uintptr(handle), uintptr(dc), renderFullContent)
	})
	if err != nil {
		return nil, err
	}
	if !printed || !slices.ContainsFunc(picture.Pix, func(b byte) bool { return b != 0 }) {
		if w.Alpha && w.Kind == capture.Popup || letsClicksThrough(handle) { // a shadow or a sheet, which may well be empty
			return picture, nil
		}
		return nil, nil
	}
	// GDI leaves the alpha at zero.
	hasAlpha := false
	for i := 3; w.Alpha && !hasAlpha && i < len(picture.Pix); i += 4 {
		hasAlpha = picture.Pix[i] != 0
	}
	for p := picture.Pix; len(p) > 0; p = p[4:] {
		if !hasAlpha || p[3] < max(p[0], p[1], p[2]) {
			p[3] = 0xff
		}
	}
	return picture, nil
}

// readOffScreen takes a part from the screen, if that shows all of it and nothing else there.
func (s Screen) readOffScreen(ctx context.Context, part capture.Part) (*image.RGBA, error) {
	all := everyWindow()
	i := slices.IndexFunc(all, func(w capture.Window) bool { return w.ID == part.Window.ID })
	if i < 0 {
		return nil, capture.ErrChanged
	}
	unseen := part.Region
	for _, m := range win32.Monitors() {
		unseen = unseen.Without(m.Bounds)
	}
	covered := slices.ContainsFunc(all[i+1:], func(above capture.Window) bool {
		return above.Visible() && len(part.Region.Within(above.Shape...)) > 0
	})
	if covered || len(unseen) > 0 || part.Window.Alpha || part.Window.Opacity < 1 {
		return nil, fmt.Errorf("%s gives no picture of itself, and the screen does not show it plainly; bring all of it into view", part.Window.Name())
	}
	frame, err := s.Grab(ctx, part.Region.Bounds())
	if err != nil {
		return nil, err
	}
	return frame.Premultiplied(), nil
}

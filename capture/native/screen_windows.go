package native

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture"
	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// Desktop is the capture back end for Windows. The process must be aware of each monitor's DPI.
type Desktop struct{}

var _ capture.Screen = Desktop{}

// Abilities are always the same, since the desktop is always composed.
func (Desktop) Abilities(context.Context) (capture.Abilities, error) { return dwm.Abilities(), nil }

// Backend names the way in which it takes pictures.
func (Desktop) Backend(context.Context) (string, error) { return "GDI", nil }

// Displays lists the displays as they are now.
func (Desktop) Displays(context.Context) (capture.Displays, error) {
	var displays capture.Displays
	for _, m := range win32.Monitors() {
		displays = append(displays, capture.Display{
			Name:    strings.TrimPrefix(m.Device, `\\.\`),
			Bounds:  m.Bounds,
			Primary: m.Primary,
			Scale:   float64(m.DPI) / 96,
		})
	}
	if displays == nil {
		return nil, errors.New("there is no monitor; run Snapfall in a desktop session")
	}
	slices.SortFunc(displays, func(a, b capture.Display) int {
		return cmp.Or(cmp.Compare(a.Bounds.Min.X, b.Bounds.Min.X), cmp.Compare(a.Bounds.Min.Y, b.Bounds.Min.Y))
	})
	return displays, nil
}

// Pointer returns where the pointer is.
func (Desktop) Pointer(context.Context) (image.Point, error) { return win32.Pointer() }

// Grab returns what the screen shows in an area.
func (Desktop) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return win32.OnThread(ctx, func() (capture.Frame, error) {
		frame, err := Grab(area, image.Point{})
		if err != nil {
			return frame, fmt.Errorf("%w; unlock the screen, or restore the window of the remote session", err)
		}
		repaintHDR(frame.Premultiplied())
		return frame, nil
	})
}

// Warm has the system load what a first shot needs.
func (d Desktop) Warm(ctx context.Context) error {
	_, err := d.Grab(ctx, image.Rect(0, 0, 1, 1))
	return err
}

// Wallpaper returns the desktop's colour. Its picture belongs to a window, of the kind Backdrop.
func (Desktop) Wallpaper(_ context.Context, area image.Rectangle) (capture.Frame, error) {
	c := win.GetSysColor(win.COLOR_BACKGROUND)
	picture := image.NewRGBA(area)
	colour := color.RGBA{R: byte(c), G: byte(c >> 8), B: byte(c >> 16), A: 0xff}
	draw.Draw(picture, area, image.NewUniform(colour), image.Point{}, draw.Src)
	return capture.Opaque(picture), nil
}

// Locked reports whether the secure desktop shows, as it does for a password or for elevation.
func (Desktop) Locked(context.Context) (bool, error) { return showsSecureDesktop(), nil }

func showsSecureDesktop() bool {
	const readObjects = 1
	desktop, _, err := win32.OpenInputDesktop.Call(0, 0, readObjects)
	if desktop != 0 {
		win32.Call(win32.CloseDesktop, desktop)
	}
	return desktop == 0 && errors.Is(err, windows.ERROR_ACCESS_DENIED)
}

// Activate brings a window to the front.
func (Desktop) Activate(_ context.Context, id capture.WindowID) error {
	if win.IsIconic(handleOf(id)) {
		win.PostMessage(handleOf(id), win.WM_SYSCOMMAND, win.SC_RESTORE, 0)
	}
	if !win32.Activate(handleOf(id)) {
		return fmt.Errorf("cannot bring window %s to the front; pick it in the taskbar", id)
	}
	return nil
}

package native

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/draw"
	"slices"
	"sync"
	"time"

	"github.com/lxn/win"

	"snapfall/capture"
	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// fadeTime outlasts the animation of a window that has just closed, which is in no list any more.
const fadeTime = 300 * time.Millisecond

// GrabWindows returns the own pixels of each part's window, whatever covers it. A window that gives
// no picture is copied from the screen, without what the opaque pixels of another part hide.
func (d Desktop) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	sleep := sync.OnceFunc(func() { time.Sleep(fadeTime) })
	awaitFades := func(capture.Part) error {
		sleep()
		return context.Cause(ctx)
	}
	return win32.OnThread(ctx, func() ([]*image.RGBA, error) { return d.grabWindows(ctx, parts, awaitFades) })
}

// grabWindows calls ensureStill before and after it copies a part from the screen.
func (d Desktop) grabWindows(
	ctx context.Context, parts []capture.Part, ensureStill func(capture.Part) error,
) (pictures []*image.RGBA, err error) {
	pictures = make([]*image.RGBA, len(parts))
	var printed []dwm.Printed
	for i, part := range parts {
		pictures[i], err = printWindow(part.Window)
		if err != nil {
			return nil, err
		}
		if pictures[i] != nil {
			printed = append(printed, dwm.Printed{Part: part, Picture: pictures[i]})
		}
	}
	for i, part := range parts {
		if pictures[i] == nil {
			pictures[i] = image.NewRGBA(part.Region.Bounds())
			part.Region = dwm.Exposed(part, printed).Without(part.Window.Corners...)
			if len(part.Region) > 0 {
				err = cmp.Or(ensureStill(part), d.copyFromScreen(ctx, pictures[i], part, parts), ensureStill(part))
			}
		}
		if frameOf(handleOf(part.Window.ID)) != part.Window.Bounds {
			return nil, capture.ErrChanged
		}
		if err != nil {
			return nil, err
		}
	}
	return pictures, nil
}

// printWindow returns nil for a window that gives no picture: one that hangs, or runs as administrator.
func printWindow(w capture.Window) (*image.RGBA, error) {
	const renderFullContent = 2 // also what the graphics card draws
	handle := handleOf(w.ID)
	scaling := dwm.Scaling{
		Outer:      outerOf(handle),
		WindowDPI:  int(uint32(win32.Call(win32.GetDpiForWindow, uintptr(handle)))),
		DisplayDPI: win32.MonitorOf(handle).DPI,
	}
	if w.Uncaptured {
		return image.NewRGBA(w.Bounds), nil
	}
	if scaling.Outer.Empty() || win32.True(win32.IsHungAppWindow, uintptr(handle)) {
		return emptyIfOverlay(w), nil
	}
	printed := false
	canvas, err := render(scaling.Canvas(), 0, func(dc win.HDC) {
		printed = win32.True(win32.PrintWindow, uintptr(handle), uintptr(dc), renderFullContent)
	})
	if err != nil {
		return nil, err
	}
	if !printed || !slices.ContainsFunc(canvas.Pix, func(b byte) bool { return b != 0 }) {
		return emptyIfOverlay(w), nil
	}
	drawn := scaling.Drawn(canvas)
	repairAlpha(canvas, w.Alpha) // after Drawn, which looks for pixels that are all zero
	return scaling.Shown(drawn), nil
}

// emptyIfOverlay returns a clear picture for a shadow or an overlay, which may well be empty, and otherwise nil.
func emptyIfOverlay(w capture.Window) *image.RGBA {
	if w.Alpha && w.Kind == capture.Popup || w.ClickThrough {
		return image.NewRGBA(w.Bounds)
	}
	return nil
}

// repairAlpha makes opaque what GDI has drawn, since that leaves the alpha at zero.
func repairAlpha(picture *image.RGBA, translucent bool) {
	hasAlpha := false
	for i := 3; translucent && !hasAlpha && i < len(picture.Pix); i += 4 {
		hasAlpha = picture.Pix[i] != 0
	}
	for p := picture.Pix; len(p) > 0; p = p[4:] {
		if !hasAlpha || p[3] < max(p[0], p[1], p[2]) {
			p[3] = 0xff
		}
	}
}

// copyFromScreen copies a part from the screen, if that shows nothing else there but parts that are kept too.
func (d Desktop) copyFromScreen(ctx context.Context, dst *image.RGBA, part capture.Part, kept []capture.Part) error {
	all := allWindows()
	i := slices.IndexFunc(all, func(w capture.Window) bool { return w.ID == part.Window.ID })
	if i < 0 {
		return capture.ErrChanged
	}
	var displays capture.Region
	for _, m := range win32.Monitors() {
		displays = append(displays, m.Bounds)
	}
	if !dwm.OnScreen(part, all[i+1:], kept, displays) {
		return fmt.Errorf("%s gives no image of itself, and the screen does not show it plainly; "+
			"bring all of it into view", part.Window.Name())
	}
	frame, err := d.Grab(ctx, part.Region.Bounds())
	if err != nil {
		return err
	}
	for _, r := range part.Region {
		draw.Draw(dst, r, frame.Premultiplied(), r.Min, draw.Src)
	}
	return nil
}

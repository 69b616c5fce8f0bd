package native

import (
	"context"
	"image"
	"maps"
	"reflect"
	"slices"
	"time"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture"
	"snapfall/capture/internal/live"
	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// The values of SetWindowDisplayAffinity.
const (
	includeInCapture   = 0
	excludeFromCapture = 0x11
)

// windowWatch is what a stream knows of the windows. Windows tells of no moves, so it compares lists.
type windowWatch struct {
	overlay image.Rectangle
	// excluded holds the overlays that the stream keeps out of the screen's pixels.
	excluded []win.HWND

	windows  capture.Windows
	listedAt time.Time
	// recent holds the moves that the screen may still be animating.
	recent live.Moves
	// pictures holds the last pictures of the windows, by their IDs.
	pictures map[capture.WindowID]*image.RGBA
}

// ExcludesOverlays reports whether Windows can keep a window out of captures, as it can from Windows 10 2004 on.
// Earlier versions paint it black, and Wine does nothing.
func (Desktop) ExcludesOverlays(ctx context.Context) bool {
	const version2004 = 19041
	if windows.RtlGetVersion().BuildNumber < version2004 {
		return false
	}
	excludes, _ := win32.OnThread(ctx, func() (bool, error) {
		probe := win.CreateWindowEx(0, win32.Text("STATIC"), nil, win.WS_POPUP, 0, 0, 1, 1, 0, 0, 0, nil)
		defer win.DestroyWindow(probe)
		win32.Call(win32.SetWindowDisplayAffinity, uintptr(probe), excludeFromCapture)
		return affinityOf(probe) == excludeFromCapture, nil
	})
	return excludes
}

// Watch says what the stream is for.
func (s *screenSource) Watch(ctx context.Context, withScreen bool, overlay image.Rectangle) error {
	return s.do(ctx, func() error {
		if !withScreen {
			s.shown = nil
		}
		s.overlay = overlay.Intersect(s.area)
		s.recent = live.Moves{}
		s.excludeOverlays(allWindows())
		return nil
	})
}

// excludeOverlays keeps our overlays out of the screen's pixels, and reports whether they all were already.
func (w *windowWatch) excludeOverlays(all capture.Windows) (already bool) {
	already = true
	for _, overlay := range all {
		handle := handleOf(overlay.ID)
		isOurs := overlay.Program == windows.GetCurrentProcessId() && neverActivates(handle)
		if !isOurs || overlay.Uncaptured || len(overlay.Shape.Within(w.overlay)) == 0 {
			continue
		}
		already = false
		if win32.True(win32.SetWindowDisplayAffinity, uintptr(handle), excludeFromCapture) {
			win32.Call(win32.DwmFlush)
			if !slices.Contains(w.excluded, handle) {
				w.excluded = append(w.excluded, handle)
			}
		}
	}
	return already
}

// includeOverlays undoes excludeOverlays. A hidden overlay stays excluded until it is shown again.
func (w *windowWatch) includeOverlays() {
	for _, handle := range w.excluded {
		if win.IsWindowVisible(handle) {
			win32.Call(win32.SetWindowDisplayAffinity, uintptr(handle), includeInCapture)
		}
	}
}

// Survey lists the windows.
func (s *screenSource) Survey(ctx context.Context) (live.Survey, error) {
	var all capture.Windows
	var excluded bool
	err := s.do(ctx, func() error {
		all = allWindows()
		excluded = s.excludeOverlays(all)
		all = withoutOverlays(all)
		return nil
	})
	if err != nil {
		return live.Survey{}, err
	}
	now := time.Now()
	abilities := dwm.Abilities()
	survey := live.Survey{
		Windows:         all,
		Changed:         s.listedAt.IsZero() || !reflect.DeepEqual(all, s.windows),
		Gap:             now.Sub(s.listedAt) > fadeTime,
		Blended:         abilities.Blended,
		SeeThrough:      abilities.SeeThrough,
		Covered:         abilities.Covered,
		OverlayExcluded: excluded,
	}
	moves := live.Moves{}
	moves.AddDifferences(s.windows, all, now)
	maps.DeleteFunc(s.recent, func(_ capture.WindowID, move live.Move) bool { return now.Sub(move.At) > fadeTime })
	for id, move := range moves {
		s.recent.Add(id, move)
	}
	s.windows = all
	s.listedAt = now
	return survey, nil
}

// ReadWindows prints the windows anew, and compares. Every window keeps its covered pixels anyway.
func (s *screenSource) ReadWindows(
	ctx context.Context, parts []capture.Part, _ capture.Windows,
) ([]*image.RGBA, capture.Region, error) {
	recent := maps.Clone(s.recent)
	listed := s.windows
	// A window that gives no picture is copied from the screen, which must show it as it is listed.
	checkStill := func(part capture.Part) error {
		moves := maps.Clone(recent)
		moves.AddDifferences(listed, withoutOverlays(allWindows()), time.Now())
		for _, move := range moves {
			if len(part.Region.Within(move.Path)) > 0 {
				return capture.ErrChanged
			}
		}
		return nil
	}
	var pictures []*image.RGBA
	err := s.do(ctx, func() (err error) {
		pictures, err = Desktop{}.grabWindows(ctx, parts, checkStill)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	var changed capture.Region
	before := s.pictures
	s.pictures = map[capture.WindowID]*image.RGBA{}
	for i, part := range parts {
		region := part.Region.Within(pictures[i].Rect)
		if old := before[part.Window.ID]; old != nil && old.Rect == pictures[i].Rect {
			region = live.Differences(old, pictures[i], region)
		}
		changed = append(changed, region...)
		s.pictures[part.Window.ID] = pictures[i]
	}
	return pictures, live.Merge(changed), nil
}

// Wallpaper returns the desktop's colour.
func (*screenSource) Wallpaper(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return Desktop{}.Wallpaper(ctx, area)
}

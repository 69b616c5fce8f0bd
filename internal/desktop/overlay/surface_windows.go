package overlay

import (
	"image"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

const (
	// msgHide carries the generation of the surface that is to be hidden.
	msgHide = win.WM_APP
	// msgRefocus asks the selector to take back the keyboard. It does so at most maxRefocusCount times in one use,
	// so that it does not fight for ever with another program.
	msgRefocus      = win.WM_APP + 1
	maxRefocusCount = 3
	// hideTimeout keeps a main thread that is stuck from delaying a screenshot.
	hideTimeout = 2 * time.Second
	// repaintTime is for desktops that keep no copy of what was covered, such as Wine's.
	repaintTime = 50 * time.Millisecond
)

// The answers to WM_MOUSEACTIVATE.
const (
	clickActivates   = 1
	clickLeavesFocus = 3
)

// Surface is a topmost window that never takes the focus by itself.
// All methods but Hide must run on the window's thread.
type Surface struct {
	desktop *Desktop
	window  win.HWND
	// toolkitProc is the toolkit's window procedure, to which ours passes messages on.
	toolkitProc uintptr
	// previousFocus is the window that had the keyboard before the selector.
	previousFocus win.HWND
	refocusCount  int

	bounds  image.Rectangle
	visible []image.Rectangle
	// shownMu is held while shown changes along with the display affinity.
	shownMu sync.Mutex
	shown   atomic.Bool
	// generation counts the calls of Prepare, so that a delayed Hide does not affect the next use.
	generation atomic.Uintptr
}

// Adopt makes a surface of a toolkit's window that has not been shown yet.
func (d *Desktop) Adopt(handle uintptr) *Surface {
	s := &Surface{desktop: d, window: win.HWND(handle)}
	s.toolkitProc = win.GetWindowLongPtr(s.window, win.GWLP_WNDPROC)
	win.SetWindowLongPtr(s.window, win.GWLP_WNDPROC, windows.NewCallback(s.handle))
	style := win.GetWindowLong(s.window, win.GWL_STYLE)
	win.SetWindowLong(s.window, win.GWL_STYLE, style&^(win.WS_SYSMENU|win.WS_MINIMIZEBOX))
	// Only a layered window can let clicks through to other programs.
	win.SetWindowLong(s.window, win.GWL_EXSTYLE, win.WS_EX_TOOLWINDOW|win.WS_EX_NOACTIVATE|win.WS_EX_LAYERED)
	const byAlpha = 2
	win32.Call(win32.SetLayeredWindowAttributes, handle, 0, 0xff, byAlpha)
	yes := uint32(1)
	const noFading = windows.DWMWA_TRANSITIONS_FORCEDISABLED
	// This fails only without a compositor, and then nothing fades.
	_ = windows.DwmSetWindowAttribute(windows.HWND(handle), noFading, unsafe.Pointer(&yes), 4)
	s.clip(nil)
	return s
}

func (s *Surface) handle(window win.HWND, kind uint32, w, l uintptr) uintptr {
	if in := s.desktop.input.Load(); in != nil {
		if result, taken := in.handle(s, win32.Message{Kind: kind, W: w, L: l}); taken {
			return result
		}
	}
	switch kind {
	case msgHide:
		if w == s.generation.Load() {
			s.hideNow()
		}
	case msgRefocus:
		s.refocus()
	case win.WM_KILLFOCUS:
		win.PostMessage(window, msgRefocus, 0, 0)
		return win.CallWindowProc(s.toolkitProc, window, kind, w, l)
	case win.WM_MOUSEACTIVATE:
		return clickLeavesFocus
	case win.WM_DPICHANGED: // the toolkit would move and resize it
	case win.WM_CLOSE: // it would destroy a window that is used again and again
	default:
		return win.CallWindowProc(s.toolkitProc, window, kind, w, l)
	}
	return 0
}

// refocus takes the focus back from a program behind the selector, which would otherwise get its keys.
func (s *Surface) refocus() {
	selecting := s.shown.Load() && s.desktop.input.Load() != nil
	if selecting && s.refocusCount < maxRefocusCount && win.GetForegroundWindow() != s.window {
		s.refocusCount++
		win32.Activate(s.window)
	}
}

// HasAlpha is false, as Desktop.Translucent is.
func (*Surface) HasAlpha() bool { return false }

func (s *Surface) place(flags uint32) {
	r := s.bounds
	flags |= win.SWP_NOACTIVATE
	win.SetWindowPos(s.window, win.HWND_TOPMOST, int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy()), flags)
}

// hideNow returns the focus first, while we still have it. Hiding would give it to an arbitrary window.
func (s *Surface) hideNow() {
	if s.previousFocus != 0 && win.GetForegroundWindow() == s.window {
		win.SetForegroundWindow(s.previousFocus)
	}
	s.previousFocus = 0
	s.refocusCount = 0
	win.ShowWindow(s.window, win.SW_HIDE)
}

// Prepare readies the surface for bounds while it is still out of sight.
func (s *Surface) Prepare(bounds image.Rectangle) {
	s.generation.Add(1)
	s.shown.Store(false)
	s.hideNow()
	s.bounds = bounds
	s.place(0)
}

// Show puts a prepared surface on top of everything, or changes its shape if it is there already.
// Windows gives a window the clicks on all that shows of it, or none.
func (s *Surface) Show(newShape Shape) {
	if !s.shown.Load() || !slices.Equal(newShape.Visible, s.visible) {
		s.clip(newShape.Visible)
	}
	style := win.GetWindowLong(s.window, win.GWL_EXSTYLE)
	isClickThrough := style&win.WS_EX_TRANSPARENT != 0
	wantsClickThrough := len(newShape.Input) == 0
	if isClickThrough != wantsClickThrough {
		win.SetWindowLong(s.window, win.GWL_EXSTYLE, style^win.WS_EX_TRANSPARENT)
	}
	wasShown := s.setShown(true)
	if !wasShown {
		s.place(win.SWP_SHOWWINDOW)
		if s.desktop.input.Load() != nil {
			s.previousFocus = win.GetForegroundWindow()
			win32.Activate(s.window) // if it is refused, the first click does it
			showCursor(Crosshair)
		}
	}
}

// setShown notes whether the surface is meant to show, and reports whether it was before. One that is not is kept
// out of screenshots, in case its thread is slow to hide it. One that is must not be: VNC would not show it.
func (s *Surface) setShown(shown bool) (before bool) {
	const (
		none               = 0
		excludeFromCapture = 0x11
	)
	s.shownMu.Lock()
	defer s.shownMu.Unlock()
	before = s.shown.Swap(shown)
	switch {
	case shown && !before:
		win32.Call(win32.SetWindowDisplayAffinity, uintptr(s.window), none)
	case before && !shown:
		win32.Call(win32.SetWindowDisplayAffinity, uintptr(s.window), excludeFromCapture)
	}
	return before
}

func (s *Surface) clip(visible []image.Rectangle) {
	s.visible = visible
	region := win.CreateRectRgn(0, 0, 0, 0)
	for _, r := range visible {
		r = r.Sub(s.bounds.Min)
		part := win.CreateRectRgn(int32(r.Min.X), int32(r.Min.Y), int32(r.Max.X), int32(r.Max.Y))
		win.CombineRgn(region, region, part, win.RGN_OR)
		win.DeleteObject(win.HGDIOBJ(part))
	}
	systemOwnsRegion := win32.True(win32.SetWindowRgn, uintptr(s.window), uintptr(region), 1)
	if !systemOwnsRegion {
		win.DeleteObject(win.HGDIOBJ(region))
	}
}

// Move puts the surface's top left corner at a position. Its shape moves with it.
func (s *Surface) Move(corner image.Point) {
	if s.shown.Load() {
		s.bounds = s.bounds.Add(corner.Sub(s.bounds.Min))
		s.visible = nil
		s.place(0)
	}
}

// Hide starts taking the surface off the screen; Desktop.Settle waits for the end.
// It does not wait for the window's thread, which may be waiting for the caller.
func (s *Surface) Hide() {
	wasShown := s.setShown(false) // first, or refocus would react to the loss of the keyboard
	win32.Call(win32.SendNotifyMessage, uintptr(s.window), msgHide, s.generation.Load(), 0)
	if !wasShown {
		return
	}
	s.desktop.trackHide(func() {
		// Sent messages are handled in order.
		timeout := uintptr(hideTimeout.Milliseconds())
		win32.Call(win32.SendMessageTimeout, uintptr(s.window), win.WM_NULL, 0, 0, 0, timeout, 0)
		// Wait for two frames, since the first may have begun before the window was hidden.
		win32.Call(win32.DwmFlush)
		win32.Call(win32.DwmFlush)
		time.Sleep(repaintTime)
	})
}

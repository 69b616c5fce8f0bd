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
	// msgHide carries the use of the surface that has ended.
	msgHide = win.WM_APP
	// msgRetake asks the selector to take back the keyboard. It does so at most retakeLimit times in one use,
	// so that it does not fight for ever with another program.
	msgRetake   = win.WM_APP + 1
	retakeLimit = 3
	// hideLimit keeps a main thread that is stuck from holding up a shot.
	hideLimit = 2 * time.Second
	// repaintTime is for desktops that keep no copy of what was covered, such as Wine's.
	repaintTime = 50 * time.Millisecond
)

// The answers to WM_MOUSEACTIVATE.
const (
	clickActivates   = 1
	clickLeavesFocus = 3
)

// Surface is a topmost window that never takes the focus by itself.
// All but Hide belongs to the window's thread.
type Surface struct {
	desk   *Desktop
	window win.HWND
	// toolkit is the window procedure that ours stands in front of.
	toolkit uintptr
	// lender is the window that had the keyboard before the selector.
	lender  win.HWND
	retakes int

	bounds  image.Rectangle
	visible []image.Rectangle
	// placing is held while placed changes along with the display affinity.
	placing sync.Mutex
	placed  atomic.Bool
	// uses counts the calls of Prepare, so that a late hiding spares the next use.
	uses atomic.Uintptr
}

// Adopt makes a surface of a toolkit's window that has not been shown yet.
func (d *Desktop) Adopt(handle uintptr) *Surface {
	s := &Surface{desk: d, window: win.HWND(handle)}
	s.toolkit = win.GetWindowLongPtr(s.window, win.GWLP_WNDPROC)
	win.SetWindowLongPtr(s.window, win.GWLP_WNDPROC, windows.NewCallback(s.handle))
	win.SetWindowLong(s.window, win.GWL_STYLE, win.GetWindowLong(s.window, win.GWL_STYLE)&^(win.WS_SYSMENU|win.WS_MINIMIZEBOX))
	// Only a layered window can let clicks through to other programs.
	win.SetWindowLong(s.window, win.GWL_EXSTYLE, win.WS_EX_TOOLWINDOW|win.WS_EX_NOACTIVATE|win.WS_EX_LAYERED)
	const byAlpha = 2
	win32.Call(win32.SetLayeredWindowAttributes, handle, 0, 0xff, byAlpha)
	yes := uint32(1)
	_ = windows.DwmSetWindowAttribute(windows.HWND(handle), windows.DWMWA_TRANSITIONS_FORCEDISABLED, unsafe.Pointer(&yes), 4) // no compositor, no fading
	s.clip(nil)
	return s
}

func (s *Surface) handle(window win.HWND, kind uint32, w, l uintptr) uintptr {
	if in := s.desk.input.Load(); in != nil {
		if result, taken := in.handle(s, win32.Message{Kind: kind, W: w, L: l}); taken {
			return result
		}
	}
	switch kind {
	case msgHide:
		if w == s.uses.Load() {
			s.withdraw()
		}
	case msgRetake:
		s.retake()
	case win.WM_KILLFOCUS:
		win.PostMessage(window, msgRetake, 0, 0)
		return win.CallWindowProc(s.toolkit, window, kind, w, l)
	case win.WM_MOUSEACTIVATE:
		return clickLeavesFocus
	case win.WM_DPICHANGED: // the toolkit would move and resize it
	case win.WM_CLOSE: // it would destroy a window that is used again and again
	default:
		return win.CallWindowProc(s.toolkit, window, kind, w, l)
	}
	return 0
}

// retake keeps the selector's keys from a program that has taken the focus from behind it.
func (s *Surface) retake() {
	selecting := s.placed.Load() && s.desk.input.Load() != nil
	if selecting && s.retakes < retakeLimit && win.GetForegroundWindow() != s.window {
		s.retakes++
		win32.Activate(s.window)
	}
}

// HasAlpha is false, as Desktop.Translucent is.
func (*Surface) HasAlpha() bool { return false }

func (s *Surface) place(flags uint32) {
	r := s.bounds
	win.SetWindowPos(s.window, win.HWND_TOPMOST, int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy()), flags|win.SWP_NOACTIVATE)
}

// withdraw gives the keyboard back first, while that is still ours to give. Hiding would hand it to any window.
func (s *Surface) withdraw() {
	if s.lender != 0 && win.GetForegroundWindow() == s.window {
		win.SetForegroundWindow(s.lender)
	}
	s.lender = 0
	s.retakes = 0
	win.ShowWindow(s.window, win.SW_HIDE)
}

// Prepare readies the surface for bounds while it is still out of sight.
func (s *Surface) Prepare(bounds image.Rectangle) {
	s.uses.Add(1)
	s.placed.Store(false)
	s.withdraw()
	s.bounds = bounds
	s.place(0)
}

// Show puts a prepared surface on top of everything, or changes its shape if it is there already.
// Windows gives a window the clicks on all that shows of it, or none.
func (s *Surface) Show(form Shape) {
	if !s.placed.Load() || !slices.Equal(form.Visible, s.visible) {
		s.clip(form.Visible)
	}
	style := win.GetWindowLong(s.window, win.GWL_EXSTYLE)
	if through := style&win.WS_EX_TRANSPARENT != 0; through != (len(form.Input) == 0) {
		win.SetWindowLong(s.window, win.GWL_EXSTYLE, style^win.WS_EX_TRANSPARENT)
	}
	shown := s.setPlaced(true)
	if !shown {
		s.place(win.SWP_SHOWWINDOW)
		if s.desk.input.Load() != nil {
			s.lender = win.GetForegroundWindow()
			win32.Activate(s.window) // if it is refused, the first click does it
			crosshair()
		}
	}
}

// setPlaced notes whether the surface is meant to show, and reports whether it was before. One that is not is kept
// out of screenshots, in case its thread is slow to hide it. One that is must not be: VNC would not show it.
func (s *Surface) setPlaced(placed bool) (before bool) {
	const (
		none               = 0
		excludeFromCapture = 0x11
	)
	s.placing.Lock()
	defer s.placing.Unlock()
	before = s.placed.Swap(placed)
	switch {
	case placed && !before:
		win32.Call(win32.SetWindowDisplayAffinity, uintptr(s.window), none)
	case before && !placed:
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
	if !win32.True(win32.SetWindowRgn, uintptr(s.window), uintptr(region), 1) { // or else it is the system's now
		win.DeleteObject(win.HGDIOBJ(region))
	}
}

// Move puts the surface's top left corner at a place, and takes its shape along.
func (s *Surface) Move(corner image.Point) {
	if s.placed.Load() {
		s.bounds = s.bounds.Add(corner.Sub(s.bounds.Min))
		s.visible = nil
		s.place(0)
	}
}

// Hide starts taking the surface off the screen; Desktop.Settle waits for the end.
// It does not wait for the window's thread, which may be waiting for the caller.
func (s *Surface) Hide() {
	shown := s.setPlaced(false) // first, or retake would answer the loss of the keyboard
	win32.Call(win32.SendNotifyMessage, uintptr(s.window), msgHide, s.uses.Load(), 0)
	if !shown {
		return
	}
	s.desk.leave(func() {
		// Sent messages are handled in order.
		win32.Call(win32.SendMessageTimeout, uintptr(s.window), win.WM_NULL, 0, 0, 0, uintptr(hideLimit.Milliseconds()), 0)
		// The first frame may have been begun before.
		win32.Call(win32.DwmFlush)
		win32.Call(win32.DwmFlush)
		time.Sleep(repaintTime)
	})
}

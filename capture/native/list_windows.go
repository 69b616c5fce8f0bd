package native

import (
	"context"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture"
	"snapfall/internal/win32"
)

// Only 32 bits of a handle count, and the rest repeat its sign.
func handleOf(id capture.WindowID) win.HWND { return win.HWND(int32(id)) }

// Windows lists the windows of other programs. A window's class is the name of its program, such as "notepad".
func (Screen) Windows(context.Context) (capture.Windows, error) {
	own := programOf(uint32(os.Getpid()))
	all := slices.DeleteFunc(everyWindow(), func(w capture.Window) bool { return w.Class == own })
	// Some programs do nothing but keep an empty sheet over the screen, which would be the window under every pointer.
	solid := map[uint32]bool{}
	for _, w := range all {
		solid[w.Program] = solid[w.Program] || !letsClicksThrough(handleOf(w.ID))
	}
	all = slices.DeleteFunc(all, func(w capture.Window) bool { return !solid[w.Program] })
	for i := range all {
		all[i].Z = i + 1
	}
	return all, nil
}

// everyWindow lists ours too, from bottom to top.
func everyWindow() capture.Windows {
	all := capture.Windows{}
	for _, handle := range slices.Backward(win32.TopWindows()) {
		if win.IsWindowVisible(handle) && !cloaked(handle) {
			if w := describe(handle); !w.Bounds.Empty() {
				all = append(all, w)
			}
		}
	}
	return all
}

// cloaked reports a window that is on another virtual desktop, or belongs to a suspended app.
func cloaked(handle win.HWND) bool {
	var reason uint32
	return windows.DwmGetWindowAttribute(windows.HWND(handle), windows.DWMWA_CLOAKED, unsafe.Pointer(&reason), 4) == nil && reason != 0
}

func letsClicksThrough(handle win.HWND) bool {
	const both = win.WS_EX_LAYERED | win.WS_EX_TRANSPARENT
	return win.GetWindowLong(handle, win.GWL_EXSTYLE)&both == both
}

func describe(handle win.HWND) capture.Window {
	var title [512]uint16
	// This one never waits for the window's program.
	win32.Call(win32.InternalGetWindowText, uintptr(handle), uintptr(unsafe.Pointer(&title)), uintptr(len(title)))
	w := capture.Window{
		ID: capture.WindowID(handle), Outer: capture.WindowID(handle), Owner: capture.WindowID(win.GetWindow(handle, win.GW_OWNER)),
		Title: windows.UTF16ToString(title[:]), Instance: win32.ClassOf(handle), Program: win32.ProcessOf(handle),
		Active: handle == win.GetForegroundWindow(), Bounds: frameOf(handle),
	}
	// A Store app's frame belongs to a host, and only the window inside it to the app.
	if w.Instance == "ApplicationFrameWindow" {
		if inner := win32.Call(win32.FindWindowEx, uintptr(handle), 0, uintptr(unsafe.Pointer(win32.Text("Windows.UI.Core.CoreWindow"))), 0); inner != 0 {
			w.Program = win32.ProcessOf(win.HWND(inner))
		}
	}
	w.Class, w.Extent, w.Content, w.Shape = programOf(w.Program), w.Bounds, contentOf(handle).Intersect(w.Bounds), shapeOf(handle, w.Bounds)
	w.Kind, w.State = kindOf(handle, w), stateOf(handle, w)
	w.Alpha, w.Opacity = translucency(handle)
	return w
}

func programOf(pid uint32) string {
	process, err := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, pid)
	if err != nil {
		return ""
	}
	defer func() { _ = windows.CloseHandle(process) }()
	var path [4 * windows.MAX_PATH]uint16
	size := uint32(len(path))
	if windows.QueryFullProcessImageName(process, 0, &path[0], &size) != nil {
		return ""
	}
	name := filepath.Base(windows.UTF16ToString(path[:]))
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// outerOf includes the invisible border by which a window is resized.
func outerOf(handle win.HWND) image.Rectangle {
	var r win.RECT
	win.GetWindowRect(handle, &r)
	return win32.Rect(r)
}

func frameOf(handle win.HWND) image.Rectangle {
	var r win.RECT
	if windows.DwmGetWindowAttribute(windows.HWND(handle), windows.DWMWA_EXTENDED_FRAME_BOUNDS, unsafe.Pointer(&r), uint32(unsafe.Sizeof(r))) != nil {
		return outerOf(handle)
	}
	return win32.Rect(r)
}

func contentOf(handle win.HWND) image.Rectangle {
	var r win.RECT
	win.GetClientRect(handle, &r)
	// Both corners are mapped, since a window in a right-to-left language counts from its right.
	from, to := win.POINT{}, win.POINT{X: r.Right, Y: r.Bottom}
	win.ClientToScreen(handle, &from)
	win.ClientToScreen(handle, &to)
	return image.Rect(int(from.X), int(from.Y), int(to.X), int(to.Y))
}

func shapeOf(handle win.HWND, bounds image.Rectangle) capture.Region {
	region := win.CreateRectRgn(0, 0, 0, 0)
	defer win.DeleteObject(win.HGDIOBJ(region))
	if !win32.True(win32.GetWindowRgn, uintptr(handle), uintptr(region)) {
		return capture.Region{bounds}
	}
	const rectBytes, headerRects = 16, 2
	size := uintptr(uint32(win32.Call(win32.GetRegionData, uintptr(region), 0, 0)))
	data := make([]win.RECT, max(size/rectBytes, headerRects))
	win32.Call(win32.GetRegionData, uintptr(region), size, uintptr(unsafe.Pointer(&data[0])))
	var shape capture.Region
	corner := outerOf(handle).Min
	for _, r := range data[headerRects:] {
		shape = append(shape, win32.Rect(r).Add(corner))
	}
	return shape.Within(bounds)
}

func kindOf(handle win.HWND, w capture.Window) capture.WindowKind {
	titled := win.GetWindowLong(handle, win.GWL_STYLE)&win.WS_CAPTION == win.WS_CAPTION
	switch tool := win.GetWindowLong(handle, win.GWL_EXSTYLE)&win.WS_EX_TOOLWINDOW != 0; {
	case w.Instance == "Progman" || w.Instance == "WorkerW":
		return capture.Backdrop
	case w.Instance == "Shell_TrayWnd" || w.Instance == "Shell_SecondaryTrayWnd":
		return capture.Panel
	case !titled && (tool || w.Owner != 0):
		return capture.Popup
	case w.Owner != 0:
		return capture.Dialog
	}
	return capture.Normal
}

func stateOf(handle win.HWND, w capture.Window) capture.WindowState {
	switch {
	case win.IsIconic(handle):
		return capture.Minimized
	case win.IsZoomed(handle):
		return capture.Maximized
	case w.Kind == capture.Normal && slices.ContainsFunc(win32.Monitors(), func(m win32.Monitor) bool { return m.Bounds == w.Content }):
		return capture.Fullscreen
	}
	return capture.Shown
}

// translucency errs towards alpha, so that a protected window is covered even where it only might show through.
func translucency(handle win.HWND) (alpha bool, opacity float64) {
	const drawsItself, byColour, byAlpha = 0x00200000, 1, 2 // WS_EX_NOREDIRECTIONBITMAP, LWA_COLORKEY, LWA_ALPHA
	style := win.GetWindowLong(handle, win.GWL_EXSTYLE)
	alpha, opacity = style&drawsItself != 0, 1
	if style&win.WS_EX_LAYERED == 0 {
		return alpha, opacity
	}
	var level byte
	var by uint32
	uniform := win32.True(win32.GetLayeredWindowAttributes, uintptr(handle), 0, uintptr(unsafe.Pointer(&level)), uintptr(unsafe.Pointer(&by)))
	if uniform && by&byAlpha != 0 {
		opacity = float64(level) / 0xff
	}
	return alpha || !uniform || by&byColour != 0 || letsClicksThrough(handle), opacity
}

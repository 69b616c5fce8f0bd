package native

import (
	"cmp"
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
	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// handleOf sign-extends an ID, since only the low 32 bits of a window handle count.
func handleOf(id capture.WindowID) win.HWND { return win.HWND(int32(id)) }

// Windows lists all windows but our overlays. A window's class is the name of its program, such as "notepad".
func (Desktop) Windows(context.Context) (capture.Windows, error) {
	return withoutOverlays(allWindows()), nil
}

func withoutOverlays(all capture.Windows) capture.Windows {
	own := programOf(uint32(os.Getpid()))
	all = slices.DeleteFunc(all, func(w capture.Window) bool {
		return w.Class == own && neverActivates(handleOf(w.ID))
	})
	for i := range all {
		all[i].Z = i + 1
	}
	return all
}

// neverActivates tells our overlays from our other windows.
func neverActivates(handle win.HWND) bool {
	return win.GetWindowLong(handle, win.GWL_EXSTYLE)&win.WS_EX_NOACTIVATE != 0
}

// allWindows lists our overlays too, from bottom to top.
func allWindows() capture.Windows {
	all := capture.Windows{}
	for _, handle := range slices.Backward(win32.TopWindows()) {
		if win.IsWindowVisible(handle) && !cloaked(handle) {
			if w := describeWindow(handle); !w.Bounds.Empty() {
				all = append(all, w)
			}
		}
	}
	return all
}

// cloaked reports a window that is on another virtual desktop, or belongs to a suspended app.
func cloaked(handle win.HWND) bool {
	var reason uint32
	err := windows.DwmGetWindowAttribute(windows.HWND(handle), windows.DWMWA_CLOAKED, unsafe.Pointer(&reason), 4)
	return err == nil && reason != 0
}

func attributesOf(handle win.HWND) dwm.Attributes {
	t := dwm.Attributes{
		Style:   uint32(win.GetWindowLong(handle, win.GWL_STYLE)),
		ExStyle: uint32(win.GetWindowLong(handle, win.GWL_EXSTYLE)),
	}
	win32.Call(win32.GetLayeredWindowAttributes, uintptr(handle), 0,
		uintptr(unsafe.Pointer(&t.LayerAlpha)), uintptr(unsafe.Pointer(&t.LayerFlags)))
	t.Affinity = affinityOf(handle)
	if win32.GetWindowBand.Find() == nil {
		win32.Call(win32.GetWindowBand, uintptr(handle), uintptr(unsafe.Pointer(&t.Band)))
	}
	return t
}

// affinityOf returns whether and how a window is kept out of captures.
func affinityOf(handle win.HWND) (affinity uint32) {
	win32.Call(win32.GetWindowDisplayAffinity, uintptr(handle), uintptr(unsafe.Pointer(&affinity)))
	return affinity
}

func describeWindow(handle win.HWND) capture.Window {
	var title [512]uint16
	// Unlike GetWindowText, this never waits for the window's program.
	win32.Call(win32.InternalGetWindowText, uintptr(handle), uintptr(unsafe.Pointer(&title)), uintptr(len(title)))
	w := capture.Window{
		ID:       capture.WindowID(handle),
		Outer:    capture.WindowID(handle),
		Owner:    capture.WindowID(win.GetWindow(handle, win.GW_OWNER)),
		Title:    windows.UTF16ToString(title[:]),
		Instance: win32.ClassOf(handle),
		Active:   handle == win.GetForegroundWindow(),
		Bounds:   frameOf(handle),
	}
	w.Program = win32.ProcessOf(contentWindow(handle, w.Instance))
	w.Class = programOf(w.Program)
	w.Extent = w.Bounds
	w.Content = contentOf(handle).Intersect(w.Bounds)
	w.Shape = shapeOf(handle, w.Bounds)
	attributes := attributesOf(handle)
	w.Kind = kindOf(w, attributes)
	w.State = stateOf(handle, w)
	w.Alpha, w.Opacity = attributes.Translucency()
	w.Uncaptured = attributes.Uncaptured()
	w.ClickThrough = attributes.LetsClicksThrough()
	w.Detached = attributes.ShellOverlay() || dwm.IsShadow(w.Instance)
	const windows11 = 22000
	floats := w.State == capture.Shown && w.Kind != capture.Backdrop && w.Kind != capture.Panel
	if floats && windows.RtlGetVersion().BuildNumber >= windows11 {
		w.Corners = dwm.RoundCorners(w.Bounds, win32.MonitorOf(handle).DPI).Within(w.Shape...)
	}
	return w
}

// contentWindow returns the window that a wrapper made by Windows stands for, or else the window itself.
func contentWindow(handle win.HWND, class string) win.HWND {
	var inner uintptr
	switch {
	case class == "ApplicationFrameWindow": // the frame of a Store app
		core := win32.Text("Windows.UI.Core.CoreWindow")
		inner = win32.Call(win32.FindWindowEx, uintptr(handle), 0, uintptr(unsafe.Pointer(core)), 0)
	case class == "Ghost" && win32.HungWindowFromGhostWindow.Find() == nil: // the last picture of a window that hangs
		inner = win32.Call(win32.HungWindowFromGhostWindow, uintptr(handle))
	}
	return cmp.Or(win.HWND(inner), handle)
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
	err := windows.DwmGetWindowAttribute(windows.HWND(handle), windows.DWMWA_EXTENDED_FRAME_BOUNDS,
		unsafe.Pointer(&r), uint32(unsafe.Sizeof(r)))
	if err != nil {
		return outerOf(handle)
	}
	return win32.Rect(r)
}

func contentOf(handle win.HWND) image.Rectangle {
	var r win.RECT
	win.GetClientRect(handle, &r)
	// Both corners are mapped, since a window in a right-to-left language counts from its right.
	from := win.POINT{}
	to := win.POINT{X: r.Right, Y: r.Bottom}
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
	const (
		rectBytes   = 16
		headerRects = 2
	)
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

func kindOf(w capture.Window, attributes dwm.Attributes) capture.WindowKind {
	tool := attributes.ExStyle&win.WS_EX_TOOLWINDOW != 0
	switch {
	case w.Instance == "Progman" || w.Instance == "WorkerW":
		return capture.Backdrop
	case w.Instance == "Shell_TrayWnd" || w.Instance == "Shell_SecondaryTrayWnd":
		return capture.Panel
	case attributes.ShellOverlay() || !attributes.Titled() && (tool || w.Owner != 0):
		return capture.Popup
	case w.Owner != 0:
		return capture.Dialog
	}
	return capture.Normal
}

func stateOf(handle win.HWND, w capture.Window) capture.WindowState {
	isFilled := func(m win32.Monitor) bool { return m.Bounds == w.Content }
	switch {
	case win.IsIconic(handle):
		return capture.Minimized
	case win.IsZoomed(handle):
		return capture.Maximized
	case w.Kind == capture.Normal && slices.ContainsFunc(win32.Monitors(), isFilled):
		return capture.Fullscreen
	}
	return capture.Shown
}

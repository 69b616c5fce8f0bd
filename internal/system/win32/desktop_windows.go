package win32

import (
	"errors"
	"image"
	"runtime"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"
)

// Rect converts a rectangle.
func Rect(r win.RECT) image.Rectangle {
	return image.Rect(int(r.Left), int(r.Top), int(r.Right), int(r.Bottom))
}

// All enumerations share these callbacks, since Go never frees one.
var (
	collectWindow = windows.NewCallback(func(window win.HWND, all *[]win.HWND) uintptr {
		*all = append(*all, window)
		return 1
	})
	collectMonitor = windows.NewCallback(func(monitor win.HMONITOR, _, _ uintptr, all *[]win.HMONITOR) uintptr {
		*all = append(*all, monitor)
		return 1
	})
	enumWindows = user32.NewProc("EnumWindows")
)

// TopWindows lists the top-level windows, from top to bottom.
func TopWindows() (all []win.HWND) {
	Call(enumWindows, collectWindow, uintptr(unsafe.Pointer(&all)))
	return all
}

// ThreadWindows lists the top-level windows of a thread.
func ThreadWindows(thread uint32) (all []win.HWND) {
	Call(EnumThreadWindows, uintptr(thread), collectWindow, uintptr(unsafe.Pointer(&all)))
	return all
}

// ClassOf returns the name of a window's class.
func ClassOf(window win.HWND) string {
	var name [257]uint16
	_, _ = windows.GetClassName(windows.HWND(window), &name[0], int32(len(name))) // a window that has closed has none
	return windows.UTF16ToString(name[:])
}

// ProcessOf returns the ID of a window's process.
func ProcessOf(window win.HWND) (process uint32) {
	win.GetWindowThreadProcessId(window, &process)
	return process
}

// Monitor is a display. The primary one has its corner at 0,0, so others may lie at negative coordinates.
type Monitor struct {
	Device string
	// Work is what the taskbar leaves of Bounds.
	Bounds, Work image.Rectangle
	Primary      bool
	// DPI is 96 at a scale of 100%, and 0 if it is unknown.
	DPI int
}

// Monitors lists the displays.
func Monitors() []Monitor {
	var handles []win.HMONITOR
	Call(enumDisplayMonitors, 0, 0, collectMonitor, uintptr(unsafe.Pointer(&handles)))
	var all []Monitor
	for _, handle := range handles {
		if m, attached := describeMonitor(handle); attached {
			all = append(all, m)
		}
	}
	return all
}

// MonitorOf returns the display that holds most of a window, and whose scale that window has.
func MonitorOf(window win.HWND) Monitor {
	m, _ := describeMonitor(win.MonitorFromWindow(window, win.MONITOR_DEFAULTTONEAREST))
	return m
}

func describeMonitor(handle win.HMONITOR) (m Monitor, attached bool) {
	var info struct {
		win.MONITORINFO
		device [32]uint16
	}
	info.CbSize = uint32(unsafe.Sizeof(info))
	attached = win.GetMonitorInfo(handle, &info.MONITORINFO)
	const effective = 0
	var across, down uint32
	Call(getDpiForMonitor, uintptr(handle), effective, uintptr(unsafe.Pointer(&across)), uintptr(unsafe.Pointer(&down)))
	return Monitor{
		Device:  windows.UTF16ToString(info.device[:]),
		Bounds:  Rect(info.RcMonitor),
		Work:    Rect(info.RcWork),
		Primary: info.DwFlags&win.MONITORINFOF_PRIMARY != 0,
		DPI:     int(across),
	}, attached
}

// Pointer returns where the pointer is.
func Pointer() (image.Point, error) {
	var p win.POINT
	if !win.GetCursorPos(&p) {
		return image.Point{}, errors.New("cannot tell where the pointer is; unlock the screen")
	}
	return image.Pt(int(p.X), int(p.Y)), nil
}

// Activate brings a window to the front and gives it the keyboard.
func Activate(window win.HWND) bool {
	if win.SetForegroundWindow(window) {
		return true
	}
	// Only the program that got the last input may do that, which for a command is the terminal.
	// Sharing its input for a moment makes us that program, but would hang us with one that hangs.
	front := win.GetForegroundWindow()
	if front == 0 || True(IsHungAppWindow, uintptr(front)) {
		return false
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	ours := int32(windows.GetCurrentThreadId())
	theirs := int32(win.GetWindowThreadProcessId(front, nil))
	if win.AttachThreadInput(ours, theirs, true) {
		defer win.AttachThreadInput(ours, theirs, false)
	}
	return win.SetForegroundWindow(window)
}

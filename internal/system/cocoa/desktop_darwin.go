package cocoa

import "math"

// Any thread may call the functions of this file.

// Displays lists the active displays, the main one first. It needs no permission.
func Displays() []Display {
	// This call also connects to the window server, without which ScreenCaptureKit aborts the process.
	main := Func[func() uint32]("CGMainDisplayID")()
	const most = 32
	ids := make([]uint32, most)
	var count uint32
	if Func[func(uint32, *uint32, *uint32) int32]("CGGetActiveDisplayList")(most, &ids[0], &count) != 0 {
		return nil
	}
	var displays []Display
	for _, id := range ids[:count] {
		frame := Func[func(uint32) Rect]("CGDisplayBounds")(id)
		displays = append(displays, Display{ID: id, Frame: frame, Scale: scaleOf(id), Main: id == main})
	}
	return displays
}

func scaleOf(display uint32) float64 {
	mode := Func[func(uint32) Object]("CGDisplayCopyDisplayMode")(display)
	if mode == 0 {
		return 1
	}
	defer release(mode)
	points := Func[func(Object) int]("CGDisplayModeGetWidth")(mode)
	pixels := Func[func(Object) int]("CGDisplayModeGetPixelWidth")(mode)
	return max(1, math.Round(float64(pixels)/float64(max(points, 1))))
}

// Windows lists the windows on the screen, from front to back; ScreenCaptureKit's own list has no order.
// Without the permission to record the screen, they have no titles. Call it inside Pool.
func Windows() []Window {
	const (
		onScreenOnly = 1
		sharingNone  = 0
	)
	list := Func[func(options, relativeTo uint32) Object]("CGWindowListCopyWindowInfo")(onScreenOnly, 0)
	if list == 0 {
		return nil
	}
	defer release(list)
	var windows []Window
	for _, info := range list.Items() {
		bounds := info.value("kCGWindowBounds")
		process := info.Number("kCGWindowOwnerPID")
		windows = append(windows, Window{
			ID:       uint32(info.Number("kCGWindowNumber")),
			Frame:    Rect{bounds.float("X"), bounds.float("Y"), bounds.float("Width"), bounds.float("Height")},
			Level:    info.Number("kCGWindowLayer"),
			Alpha:    info.float("kCGWindowAlpha"),
			Title:    info.value("kCGWindowName").Text(),
			Unshared: info.Number("kCGWindowSharingState") == sharingNone,
			Process:  process,
			Program:  info.value("kCGWindowOwnerName").Text(),
			Bundle:   programOf(process).Send("bundleIdentifier").Text(),
		})
	}
	return windows
}

func programOf(process int) Object {
	return Class("NSRunningApplication").Send("runningApplicationWithProcessIdentifier:", int32(process))
}

// FrontProcess returns the process that has the keyboard, or 0. Call it inside Pool.
func FrontProcess() int {
	front := Class("NSWorkspace").Send("sharedWorkspace").Send("frontmostApplication")
	return int(Get[int32](front, "processIdentifier"))
}

// ActivateProcess brings a program to the front, and reports whether macOS has let it. Call it inside Pool.
func ActivateProcess(process int) bool {
	return Get[bool](programOf(process), "activateWithOptions:", 0)
}

package native

import (
	"context"
	"fmt"
	"image"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture"
	"snapfall/capture/internal/wheel"
	"snapfall/internal/system/win32"
)

// wheelDevice sends wheel events through SendInput.
type wheelDevice struct {
	// home is where the pointer was, and target the top-level window that is scrolled.
	home   image.Point
	target win.HWND
	// at is where the pointer was moved to, at movedAt.
	at      image.Point
	movedAt time.Time

	escaped       atomic.Bool
	stop, stopped chan struct{}
}

// OpenWheel moves the pointer to a point, and takes the Esc key until the wheel is closed.
func (d Desktop) OpenWheel(ctx context.Context, at image.Point) (capture.Wheel, error) {
	displays, err := d.Displays(ctx)
	if err != nil {
		return nil, err
	}
	if err := wheel.CheckPoint(at, displays); err != nil {
		return nil, err
	}
	device := &wheelDevice{target: topLevelAt(at), stop: make(chan struct{}), stopped: make(chan struct{})}
	if win32.ProcessOf(device.target) == windows.GetCurrentProcessId() && neverActivates(device.target) {
		// It is an overlay of ours that is closing.
		below, _ := withoutOverlays(allWindows()).At(at)
		device.target = handleOf(below.ID)
	}
	if !wheelReaches(device.target) {
		return nil, fmt.Errorf(`%w while "Scroll inactive windows" is off; click the window first`, capture.ErrNoWheel)
	}
	device.home, err = win32.Pointer()
	if err != nil {
		return nil, err
	}
	if !movePointer(device.home, at) {
		return nil, fmt.Errorf("%w: the pointer cannot be moved", capture.ErrNoWheel)
	}
	device.at = at
	device.movedAt = time.Now()
	taken := make(chan struct{})
	go device.watchEscape(taken)
	<-taken
	return wheel.New(device, at), nil
}

// movePointer first sets the pointer to where it is. Wine skips a move to the place where it last saw the pointer.
func movePointer(from, to image.Point) bool {
	win.SetCursorPos(int32(from.X), int32(from.Y))
	return win.SetCursorPos(int32(to.X), int32(to.Y))
}

func topLevelAt(p image.Point) win.HWND {
	// On a 64-bit system, a POINT is passed in one register.
	point := uint64(uint32(p.X)) | uint64(uint32(p.Y))<<32
	return win.GetAncestor(win.HWND(win32.Call(win32.WindowFromPoint, uintptr(point))), win.GA_ROOT)
}

// wheelReaches reports whether wheel events go to a window under the pointer. A setting sends them to the active one.
func wheelReaches(window win.HWND) bool {
	const (
		getWheelRouting = 0x201c
		byPointer       = 2
	)
	routing := uint32(byPointer)
	win.SystemParametersInfo(getWheelRouting, 0, unsafe.Pointer(&routing), 0)
	return routing == byPointer || window == win.GetForegroundWindow()
}

func isDown(key uintptr) bool { return int16(win32.Call(win32.GetAsyncKeyState, key)) < 0 }

// watchEscape makes Esc a hotkey, which is queued however briefly it is pressed, and which the program does not get.
// With a modifier, or if another program has that hotkey, it is seen only while it is down.
func (d *wheelDevice) watchEscape(taken chan<- struct{}) {
	const (
		id           = 1
		pollInterval = 5 * time.Millisecond
	)
	runtime.LockOSThread() // never unlocked, so that the thread's queue ends with it
	defer close(d.stopped)
	var m win.MSG
	win.PeekMessage(&m, 0, 0, 0, win.PM_NOREMOVE) // gives the thread a queue, without which Wine's server crashes
	win32.Call(win32.RegisterHotKey, 0, id, 0, win.VK_ESCAPE)
	defer win32.Call(win32.UnregisterHotKey, 0, id)
	close(taken)
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for {
		if win.PeekMessage(&m, 0, win.WM_HOTKEY, win.WM_HOTKEY, win.PM_REMOVE) || isDown(win.VK_ESCAPE) {
			d.escaped.Store(true)
		}
		select {
		case <-poll.C:
		case <-d.stop:
			return
		}
	}
}

// isCovered reports whether a wheel event at a point would go to another window than the target or its tooltip.
func (d *wheelDevice) isCovered(at image.Point) bool {
	top := topLevelAt(at)
	if top == d.target {
		return !wheelReaches(top)
	}
	const menuClass = "#32768"
	w := describeWindow(top)
	// Many toolkits draw tooltips of their own, which are popups that never become active.
	isPopup := w.Kind == capture.Popup && w.Instance != menuClass && !w.Active
	isTooltip := isPopup || strings.Contains(strings.ToLower(w.Instance), "tooltip")
	return !isTooltip || win32.ProcessOf(top) != win32.ProcessOf(d.target) || !win.IsWindowVisible(d.target)
}

func (d *wheelDevice) Click(_ context.Context, direction image.Point, allow func(wheel.State) bool) error {
	pointer, err := d.pointer()
	if err != nil {
		return err
	}
	modifiersAndButtons := []uintptr{
		win.VK_SHIFT, win.VK_CONTROL, win.VK_MENU, win.VK_LWIN, win.VK_RWIN,
		win.VK_LBUTTON, win.VK_MBUTTON, win.VK_RBUTTON,
	}
	state := wheel.State{
		Pointer: pointer,
		Escaped: d.escaped.Load(),
		Covered: d.isCovered(pointer),
		Held:    slices.ContainsFunc(modifiersAndButtons, isDown),
	}
	if !allow(state) {
		return nil
	}
	return sendWheel(d.at, direction)
}

// sendWheel names the point in the event, so that it goes there wherever the system takes the pointer to be.
func sendWheel(at, direction image.Point) error {
	const oneClick = 120
	input := win.MOUSE_INPUT{Type: win.INPUT_MOUSE}
	input.Mi.Dx = acrossDesktop(at.X, win.SM_XVIRTUALSCREEN, win.SM_CXVIRTUALSCREEN)
	input.Mi.Dy = acrossDesktop(at.Y, win.SM_YVIRTUALSCREEN, win.SM_CYVIRTUALSCREEN)
	input.Mi.DwFlags = win.MOUSEEVENTF_MOVE | win.MOUSEEVENTF_ABSOLUTE | win.MOUSEEVENTF_VIRTUALDESK
	if direction.X != 0 {
		input.Mi.DwFlags |= win.MOUSEEVENTF_HWHEEL
		input.Mi.MouseData = uint32(int32(direction.X * oneClick))
	} else {
		input.Mi.DwFlags |= win.MOUSEEVENTF_WHEEL
		input.Mi.MouseData = uint32(int32(-direction.Y * oneClick))
	}
	if win.SendInput(1, unsafe.Pointer(&input), int32(unsafe.Sizeof(input))) != 1 {
		return fmt.Errorf("%w: Windows refused the wheel's event", capture.ErrNoWheel)
	}
	return nil
}

// acrossDesktop returns the middle of a pixel in 65536ths of the desktop, whose start and size are system metrics.
func acrossDesktop(pixel int, start, size int32) int32 {
	return int32((pixel-int(win.GetSystemMetrics(start)))<<16+1<<15) / max(1, win.GetSystemMetrics(size))
}

// pointer returns where the pointer is. Soon after a program has moved it, Wine may take it to be at its old place.
func (d *wheelDevice) pointer() (image.Point, error) {
	pointer, err := win32.Pointer()
	if pointer == d.home && time.Since(d.movedAt) < time.Second {
		return d.at, err
	}
	return pointer, err
}

// Close waits a moment for Esc to come up, which would otherwise repeat into the program.
func (d *wheelDevice) Close(restore func(image.Point) bool) {
	for limit := time.Now().Add(time.Second); isDown(win.VK_ESCAPE) && time.Now().Before(limit); {
		time.Sleep(10 * time.Millisecond)
	}
	close(d.stop)
	<-d.stopped
	if pointer, err := d.pointer(); err == nil && restore(pointer) {
		movePointer(pointer, d.home)
	}
}

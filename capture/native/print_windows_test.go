package native

import (
	"image"
	"image/color"
	"runtime"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture"
	"snapfall/internal/system/win32"
)

// Wine prints only the windows of the process that asks, so these tests make their own.

// testWindow is a window of one colour, with a white last quarter.
type testWindow struct {
	bounds  image.Rectangle
	colour  color.RGBA
	exStyle uint32
	// prints is unset for one that gives no picture, as if it hung or ran as administrator.
	prints, dpiUnaware bool
}

func (s testWindow) paint(dc win.HDC, size image.Point) {
	fill := func(corner image.Point, c color.RGBA) {
		brush := win.CreateBrushIndirect(&win.LOGBRUSH{LbColor: win.RGB(c.R, c.G, c.B)})
		defer win.DeleteObject(win.HGDIOBJ(brush))
		defer win.SelectObject(dc, win.SelectObject(dc, win.HGDIOBJ(brush)))
		rest := size.Sub(corner)
		win.BitBlt(dc, int32(corner.X), int32(corner.Y), int32(rest.X), int32(rest.Y), 0, 0, 0, win.PATCOPY)
	}
	fill(image.Point{}, s.colour)
	fill(size.Div(2), color.RGBA{R: 0xff, G: 0xff, B: 0xff})
}

func (s testWindow) handle(window win.HWND, kind uint32, w, l uintptr) uintptr {
	switch kind {
	case win.WM_PAINT:
		var paint win.PAINTSTRUCT
		s.paint(win.BeginPaint(window, &paint), s.bounds.Size())
		win.EndPaint(window, &paint)
	case win.WM_PRINT:
		size := s.bounds.Size()
		if s.dpiUnaware { // Wine tells its DPI, but does not enlarge it on the screen as Windows does
			size = size.Div(2)
		}
		if s.prints {
			s.paint(win.HDC(w), size)
		}
	case win.WM_DESTROY:
		win.PostQuitMessage(0)
	default:
		return win.DefWindowProc(window, kind, w, l)
	}
	return 0
}

func (s testWindow) serve(name string, shown chan<- win.HWND) {
	runtime.LockOSThread() // for good, since its awareness changes
	if s.dpiUnaware {
		const unaware = ^uintptr(0)
		win32.Call(windows.NewLazySystemDLL("user32.dll").NewProc("SetThreadDpiAwarenessContext"), unaware)
	}
	class := win.WNDCLASSEX{LpszClassName: win32.Text(name), LpfnWndProc: windows.NewCallback(s.handle)}
	class.CbSize = uint32(unsafe.Sizeof(class))
	win.RegisterClassEx(&class)
	r := s.bounds
	window := win.CreateWindowEx(s.exStyle|win.WS_EX_TOPMOST, class.LpszClassName, nil, win.WS_POPUP|win.WS_VISIBLE,
		int32(r.Min.X), int32(r.Min.Y), int32(r.Dx()), int32(r.Dy()), 0, 0, 0, nil)
	win.UpdateWindow(window)
	shown <- window
	var m win.MSG
	for win.GetMessage(&m, 0, 0, 0) > 0 {
		win.DispatchMessage(&m)
	}
}

// show puts the window on top until the test ends, and returns it as it is listed.
func (s testWindow) show(t *testing.T, name string) capture.Window {
	t.Helper()
	shown := make(chan win.HWND)
	go s.serve(t.Name()+name, shown)
	handle := <-shown
	t.Cleanup(func() { win.SendMessage(handle, win.WM_CLOSE, 0, 0) })
	all := allWindows()
	i := slices.IndexFunc(all, func(w capture.Window) bool { return handleOf(w.ID) == handle })
	if i < 0 {
		t.Fatal("the window is not listed")
	}
	all[i].Z = i + 1
	return all[i]
}

func whole(w capture.Window) capture.Part { return capture.Part{Window: w, Region: w.Shape} }

func TestWindowThatGivesNoPictureBehindOneLikeChromium(t *testing.T) {
	const noRedirectionBitmap = 0x00200000
	red := color.RGBA{R: 200, A: 0xff}
	blue := color.RGBA{B: 200, A: 0xff}
	hung := testWindow{bounds: image.Rect(100, 100, 300, 300), colour: red}.show(t, "hung")
	front := testWindow{bounds: image.Rect(150, 50, 400, 350), colour: blue, exStyle: noRedirectionBitmap, prints: true}
	browser := front.show(t, "browser")
	for limit := time.Now().Add(30 * time.Second); time.Now().Before(limit); time.Sleep(10 * time.Millisecond) {
		screen, err := Desktop{}.Grab(t.Context(), hung.Bounds)
		if err == nil && screen.Premultiplied().RGBAAt(120, 120) == red {
			break
		}
	}

	pictures, err := Desktop{}.GrabWindows(t.Context(), []capture.Part{whole(hung), whole(browser)})
	if err != nil {
		t.Fatal(err)
	}
	if behind, before := pictures[0].RGBAAt(120, 120), pictures[1].RGBAAt(160, 120); behind != red || before != blue {
		t.Errorf("the windows are %v and %v", behind, before)
	}
	_, err = Desktop{}.GrabWindows(t.Context(), []capture.Part{whole(hung)})
	if err == nil {
		t.Error("a covered window is read from the screen, though what covers it was left out")
	}
}

func TestProgramWithOnlyAnOverlayIsListedButNeverPicked(t *testing.T) {
	sheet := testWindow{bounds: image.Rect(100, 100, 300, 300), exStyle: win.WS_EX_LAYERED | win.WS_EX_TRANSPARENT}
	overlay := sheet.show(t, "overlay")
	all, err := Desktop{}.Windows(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, listed := all.ByID(overlay.ID); !listed {
		t.Error("the overlay is not listed, so it cannot be protected")
	}
	if picked, _ := all.At(image.Pt(150, 150)); picked.ID == overlay.ID {
		t.Error("the overlay is the window under the pointer")
	}
}

// This test and the next need a display at 192 dpi.
func TestDPIUnawareWindowFillsItsPicture(t *testing.T) {
	green := color.RGBA{G: 200, A: 0xff}
	unaware := testWindow{bounds: image.Rect(100, 100, 300, 260), colour: green, prints: true, dpiUnaware: true}
	old := unaware.show(t, "old")
	pictures, err := Desktop{}.GrabWindows(t.Context(), []capture.Part{whole(old)})
	if err != nil {
		t.Fatal(err)
	}
	white := color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	for at, want := range map[image.Point]color.RGBA{
		{100, 100}: green, {199, 179}: green, {299, 100}: green, {200, 180}: white, {299, 259}: white,
	} {
		if got := pictures[0].RGBAAt(at.X, at.Y); got != want {
			t.Errorf("at %v it is %v, want %v", at, got, want)
		}
	}
}

func TestDisplaysTellTheirScale(t *testing.T) {
	displays, err := Desktop{}.Displays(t.Context())
	if err != nil || displays[0].Scale != 2 {
		t.Errorf("the displays are %+v, %v", displays, err)
	}
}

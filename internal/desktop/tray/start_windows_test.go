package tray

import (
	"image"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// lateTaskbar stands in front of Wine's taskbar, and refuses icons until it is ready, as Explorer does at login.
type lateTaskbar struct {
	ready   atomic.Bool
	refused atomic.Int32
	// drawn is set once an icon has been given its picture.
	drawn atomic.Bool
}

func (b *lateTaskbar) handle(window win.HWND, kind uint32, w uintptr, l unsafe.Pointer) uintptr {
	if kind != win.WM_COPYDATA {
		return win.DefWindowProc(window, kind, w, uintptr(l))
	}
	if !b.ready.Load() {
		b.refused.Add(1)
		return 0
	}
	request := (*struct {
		message uintptr
		size    uint32
		icon    *struct{ window, id, flags uint32 }
	})(l)
	if request.icon.flags&win.NIF_ICON != 0 {
		b.drawn.Store(true)
	}
	return 1
}

func startLateTaskbar(t *testing.T) *lateTaskbar {
	t.Helper()
	thread, err := win32.StartThread("late taskbar", func(win32.Message) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(thread.Stop)
	b := &lateTaskbar{}
	thread.Do(func() {
		class := win.WNDCLASSEX{LpszClassName: win32.Text("Shell_TrayWnd"), LpfnWndProc: windows.NewCallback(b.handle)}
		class.CbSize = uint32(unsafe.Sizeof(class))
		win.RegisterClassEx(&class)
		win.CreateWindowEx(win.WS_EX_TOPMOST, class.LpszClassName, nil, win.WS_POPUP, 0, 0, 1, 1, 0, 0, 0, nil)
	})
	return b
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for limit := time.Now().Add(30 * time.Second); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatal("timed out waiting for " + what)
		}
	}
}

func TestIconAppearsOnceALateExplorerTakesIt(t *testing.T) {
	taskbar := startLateTaskbar(t)
	draw := func(size int) *image.RGBA { return image.NewRGBA(image.Rect(0, 0, size, size)) }
	tray := Show(Icon{Title: "Snapfall", Draw: draw}, []Entry{{Label: "Capture screen"}})
	defer tray.Close()
	tray.Relabel(0, "Capture screen (Print)")
	await(t, "a refusal", func() bool { return taskbar.refused.Load() > 0 })

	taskbar.ready.Store(true)
	await(t, "the icon", taskbar.drawn.Load)
	await(t, "the key in the menu", func() bool {
		return tray.built.Load() && tray.items[0].String() == `MenuItem[1, "Capture screen (Print)"]`
	})
}

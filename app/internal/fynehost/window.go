package fynehost

import (
	"image"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/ui"
	"snapfall/assets"
)

// window implements ui.NativeWindow.
type window struct {
	host    *Host
	options ui.WindowOptions
	fyne    fyne.Window
	// glfw and handle are set once the window shows.
	glfw     *glfw.Window
	handle   atomic.Uintptr
	keyboard keyboard
	// repaints counts the frames that are yet to be painted for the latest change of size.
	repaints int
	hidden   bool
}

// NewWindow implements ui.Host.
func (h *Host) NewWindow(options ui.WindowOptions) ui.NativeWindow {
	w := &window{host: h, options: options}
	if options.Bare {
		w.fyne = newBareWindow(h.app)
		w.fyne.SetTitle(options.Title)
	} else {
		w.fyne = h.app.NewWindow(options.Title)
	}
	w.fyne.SetIcon(fyne.NewStaticResource("icon.png", assets.IconPNG()))
	w.fyne.SetPadded(false)
	w.fyne.SetCloseIntercept(options.CloseRequested)
	return w
}

func (w *window) Close()                  { w.fyne.Close() }
func (w *window) SetTitle(title string)   { w.fyne.SetTitle(title) }
func (w *window) Handle() uintptr         { return w.handle.Load() }
func (w *window) Scale() float32          { return w.fyne.Canvas().Scale() }
func (w *window) KeepAbove()              { w.glfw.SetAttrib(glfw.Floating, glfw.True) }
func (w *window) Move(corner image.Point) { w.glfw.SetPos(corner.X, corner.Y) }
func (w *window) Resize(size image.Point) { w.fyne.Resize(sizeInDP(size, w.Scale())) }
func (w *window) HasFocus() bool          { return w.keyboard.focused }
func (w *window) Hovered() bool           { return w.glfw.GetAttrib(glfw.Hovered) == glfw.True }
func (w *window) LeftButtonDown() bool {
	return w.glfw.GetMouseButton(glfw.MouseButtonLeft) == glfw.Press
}
func (w *window) isOpen() bool { return w.options.Open.Err() == nil }

func (w *window) Bounds() image.Rectangle {
	return image.Rectangle{Max: image.Pt(w.glfw.GetSize())}.Add(image.Pt(w.glfw.GetPos()))
}

func (w *window) HeldKeys() ui.HeldKeys {
	down := func(key glfw.Key) bool { return w.isOpen() && w.glfw.GetKey(key) == glfw.Press }
	return ui.HeldKeys{
		Shift: down(glfw.KeyLeftShift) || down(glfw.KeyRightShift),
		Ctrl:  down(glfw.KeyLeftControl) || down(glfw.KeyRightControl),
		Space: down(glfw.KeySpace),
	}
}

// sizeInDP gives a little less, since Fyne rounds up.
func sizeInDP(pixels image.Point, scale float32) fyne.Size {
	return fyne.NewSize((float32(pixels.X)-0.01)/scale, (float32(pixels.Y)-0.01)/scale)
}

func (w *window) Show(size fyne.Size) {
	w.fyne.CenterOnScreen()
	w.show(size, func(uintptr) {})
	w.followScale()
}

// show opens the window. prepare is given its native handle before the window manager knows of it.
func (w *window) show(size fyne.Size, prepare func(handle uintptr)) {
	// Fyne keeps its GLFW window to itself. But it measures the content once it has made the window,
	// and again while it paints with that window's context.
	findNative := func() {
		if w.glfw != nil || nativeHandle(w.fyne) == 0 {
			return
		}
		if w.handle.Load() == 0 {
			w.handle.Store(nativeHandle(w.fyne))
			prepare(w.Handle())
		}
		w.glfw = glfw.GetCurrentContext()
	}
	content := w.options.Content
	w.fyne.SetContent(container.New(ui.FillLayout{OnMeasure: findNative, Smallest: content.MinSize}, content))
	w.fyne.Resize(size)
	w.mapWindow(w.fyne.Show)
	w.keyboard.attach(w)
	w.watchClicks()
	w.watchSize()
	w.glfw.SetDropCallback(func(_ *glfw.Window, paths []string) { w.options.Dropped(paths) })
	w.host.EveryFrame(func(time.Time) bool {
		w.keyboard.flush()
		if !w.isOpen() {
			return false
		}
		w.recoverSize()
		w.repaintIfResized()
		return true
	})
}

// watchClicks has a context menu that opens in the window use the window's clipboard.
func (w *window) watchClicks() {
	var tellFyne glfw.MouseButtonCallback
	tellFyne = w.glfw.SetMouseButtonCallback(
		func(native *glfw.Window, button glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
			w.host.app.clicked = w.options.Clipboard
			tellFyne(native, button, action, mods)
			w.host.app.clicked = nil
		})
}

// watchSize has the window painted again after each change of its size. Software OpenGL learns the new size only
// when it swaps buffers, so the one frame that Fyne paints can go into a buffer of the old size.
func (w *window) watchSize() {
	const framesToSettle = 2
	var tellFyne glfw.FramebufferSizeCallback
	tellFyne = w.glfw.SetFramebufferSizeCallback(func(native *glfw.Window, width, height int) {
		w.repaints = framesToSettle
		tellFyne(native, width, height)
	})
}

func (w *window) repaintIfResized() {
	if w.repaints > 0 {
		w.repaints--
		// Refreshing the content would drop its textures.
		w.fyne.Canvas().Refresh(&canvas.Rectangle{})
	}
}

// recoverSize undoes a report of no size, after which the window would stay black.
// sway answers so if a window asks for a size while its tile is still being made.
func (w *window) recoverSize() {
	if !w.options.Content.Size().IsZero() {
		return
	}
	width, height := w.glfw.GetSize()
	if width == 0 || height == 0 {
		return // on Windows, a minimised window has no size
	}
	w.fyne.Resize(fyne.NewSize(float32(width)/w.Scale(), float32(height)/w.Scale()))
}

func (w *window) Raise() {
	if w.hidden {
		w.hidden = false
		w.mapWindow(w.fyne.Show)
	}
	w.mapWindow(w.glfw.Restore)
	w.mapWindow(w.glfw.Show) // a window manager that died may have taken the first request with it
	w.host.desktop.Activate(nativeHandle(w.fyne))
}

func (w *window) Hide() {
	w.hidden = true
	w.fyne.Hide()
}

// mapWindow runs a call that waits for the window manager to map the window. It cuts that wait short,
// so that a silent window manager does not hold up all our other windows.
func (w *window) mapWindow(show func()) {
	const timeout = 250 * time.Millisecond
	var watchdog sync.WaitGroup
	defer watchdog.Wait()
	shown := make(chan struct{})
	defer close(shown)
	watchdog.Go(func() {
		for {
			select {
			case <-shown:
				return
			case <-time.After(timeout):
			}
			if handle := w.Handle(); handle != 0 {
				w.host.desktop.EndMapWait(handle)
			}
		}
	})
	show()
}

package win32

import (
	"context"
	"errors"
	"runtime"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"
)

// Message is what a window is sent.
type Message struct {
	Kind uint32
	W, L uintptr
}

const (
	msgWork = win.WM_APP + iota
	msgStop
)

// Thread is a thread with a hidden window, for what Windows ties to one: hotkeys, hooks and the clipboard.
type Thread struct {
	Window win.HWND

	work  chan func()
	ended chan struct{}
}

// StartThread starts a Thread. It calls handle for each message, before the default handling.
// Callbacks are never freed, so a process makes only a few threads, and no two of one name at a time.
func StartThread(name string, handle func(Message)) (*Thread, error) {
	t := &Thread{work: make(chan func(), 1), ended: make(chan struct{})}
	started := make(chan error)
	go func() {
		runtime.LockOSThread() // never unlocked, so that the thread's hotkeys and hooks end with it
		defer close(t.ended)
		err := t.create(name, handle)
		started <- err
		if err != nil {
			return
		}
		var m win.MSG
		for win.GetMessage(&m, 0, 0, 0) > 0 {
			win.DispatchMessage(&m)
		}
		win.DestroyWindow(t.Window)
		Call(unregisterClass, uintptr(unsafe.Pointer(Text(name))), uintptr(win.GetModuleHandle(nil)))
	}()
	return t, <-started
}

func (t *Thread) create(name string, handle func(Message)) error {
	class := win.WNDCLASSEX{HInstance: win.GetModuleHandle(nil), LpszClassName: Text(name)}
	class.CbSize = uint32(unsafe.Sizeof(class))
	class.LpfnWndProc = windows.NewCallback(func(window win.HWND, kind uint32, w, l uintptr) uintptr {
		switch kind {
		case msgWork:
			select {
			case f := <-t.work:
				f()
			default:
			}
		case msgStop:
			win.PostQuitMessage(0)
		default:
			handle(Message{kind, w, l})
			if kind != win.WM_CLOSE {
				return win.DefWindowProc(window, kind, w, l)
			}
		}
		return 0
	})
	win.RegisterClassEx(&class)
	// A message-only window would not hear that the session ends.
	t.Window = win.CreateWindowEx(win.WS_EX_TOOLWINDOW, class.LpszClassName, nil, win.WS_POPUP,
		0, 0, 0, 0, 0, 0, class.HInstance, nil)
	if t.Window == 0 {
		return errors.New("cannot make a window; start Snapfall from a desktop session")
	}
	return nil
}

// Do runs f on the thread and waits for it. After Stop it does nothing.
func (t *Thread) Do(f func()) {
	done := make(chan struct{})
	work := func() {
		defer close(done)
		f()
	}
	select {
	case t.work <- work:
		win.PostMessage(t.Window, msgWork, 0, 0)
	case <-t.ended:
	}
	select {
	case <-done:
	case <-t.ended:
	}
}

// Stop asks the thread to end, and does not wait.
func (t *Thread) Stop() { win.PostMessage(t.Window, msgStop, 0, 0) }

// Ended is closed once the thread has ended.
func (t *Thread) Ended() <-chan struct{} { return t.ended }

// OnThread runs a job that stays on one thread. Calls into Windows cannot be
// interrupted, so a job that outlasts ctx is left to finish by itself.
func OnThread[T any](ctx context.Context, job func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		var err error
		result, err = job()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, context.Cause(ctx)
	}
}

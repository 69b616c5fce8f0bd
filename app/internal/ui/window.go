package ui

import (
	"context"
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"snapfall/app/internal/actions"
	"snapfall/internal/system/memory"
	"snapfall/widgets"
)

// Window is an ordinary window, which the window manager looks after.
// It belongs to the main thread, but any goroutine may call Context, IsOpen, Do and Go.
type Window struct {
	// Root holds the content, and lays messages, menus and questions over it.
	Root   *widgets.WindowRoot
	Native NativeWindow

	// OnCloseRequest is called when the user wants to close the window. It is Close unless it is replaced.
	OnCloseRequest func()
	// OnClosed should drop whatever is large, since Fyne remembers widgets for a minute.
	OnClosed func()
	// OnKeystroke sees each keystroke first, and reports whether it has used it.
	OnKeystroke func(Keystroke) bool
	// OnDrop is given the paths of files that are dropped on the window, except while it asks a question.
	OnDrop func(paths []string)
	// OnForget is told of a picture that has been redacted, which the window must not go on showing.
	OnForget func(actions.Picture)

	manager *Manager
	// id is set for a window of which only one is open at a time.
	id        WindowID
	open      context.Context
	end       context.CancelFunc
	textInput *textInput
}

// WindowID names a window of which only one is open at a time.
type WindowID string

// OpenOrRaise brings the window with an ID to the front. If there is none, it makes one, which build
// fills and shows on the main thread. Any goroutine may call it, but the main thread only from a window.
func (m *Manager) OpenOrRaise(id WindowID, title string, build func(*Window)) error {
	return m.Host.DoWithWindows(func() {
		for _, window := range m.windows {
			if window.id == id {
				window.Raise()
				return
			}
		}
		window := m.NewWindow(title)
		window.id = id
		build(window)
	})
}

// NewWindow returns a window to be filled and then shown with Show. Main thread only.
func (m *Manager) NewWindow(title string) *Window { return m.newWindow(WindowOptions{Title: title}) }

// NewBareWindow returns a window without a border, to be filled and then shown with ShowAt. Main thread only.
func (m *Manager) NewBareWindow(title string) *Window {
	return m.newWindow(WindowOptions{Title: title, Bare: true})
}

func (m *Manager) newWindow(options WindowOptions) *Window {
	w := &Window{Root: widgets.NewWindowRoot(), manager: m}
	w.open, w.end = context.WithCancel(m.running)
	w.OnCloseRequest = w.Close
	options.Content = w.Root
	options.Open = w.open
	options.Clipboard = w.Clipboard()
	options.CloseRequested = func() { w.OnCloseRequest() }
	options.Key = w.handleKeystroke
	options.Dropped = w.handleDrop
	w.Native = m.Host.NewWindow(options)
	m.windows = append(m.windows, w)
	return w
}

// Context returns a context that ends when the window closes or Snapfall quits.
func (w *Window) Context() context.Context { return w.open }

// IsOpen reports whether the window has not closed.
func (w *Window) IsOpen() bool { return w.open.Err() == nil }

// Show opens the window in the middle of the screen.
func (w *Window) Show(size fyne.Size) {
	w.manager.uncoverPointer()
	w.Native.Show(size)
	w.start()
}

// ShowAt opens a bare window at a place, in pixels.
func (w *Window) ShowAt(bounds image.Rectangle) {
	w.manager.uncoverPointer()
	w.Native.ShowAt(bounds)
	w.start()
	w.Native.KeepAbove()
	w.Native.Move(bounds.Min)
	w.Native.Resize(bounds.Size())
}

func (w *Window) start() {
	w.textInput = newTextInput(w)
	w.Raise()
	w.Go(w.watchTheme)
	w.manager.Host.EveryFrame(func(now time.Time) bool {
		if !w.IsOpen() {
			w.textInput.close()
			return false
		}
		w.textInput.followCaret()
		w.Root.Tick(now)
		return true
	})
}

// watchTheme follows the desktop's colours and scale while the window is open.
func (w *Window) watchTheme() {
	const interval = 2 * time.Second
	for w.IsOpen() {
		w.manager.FollowTheme()
		select {
		case <-w.open.Done():
		case <-time.After(interval):
		}
	}
}

// Raise brings the window to the front, also if it is hidden.
func (w *Window) Raise() {
	w.manager.uncoverPointer()
	w.Native.Raise()
}

// EveryFrame calls tick before each frame is painted, until the window closes.
func (w *Window) EveryFrame(tick func(now time.Time)) {
	w.manager.Host.EveryFrame(func(now time.Time) bool {
		if !w.IsOpen() {
			return false
		}
		tick(now)
		return true
	})
}

func (w *Window) handleKeystroke(stroke Keystroke) KeyUse {
	used := w.OnKeystroke != nil && w.OnKeystroke(stroke)
	if !used {
		used = w.textInput.filter(stroke)
	}
	// The toolkit must learn of each release, or it takes a modifier to be held.
	if used && stroke.Down {
		return KeyTyped
	}
	key, isPress := stroke.Pressed()
	if isPress && w.runShortcut(key) {
		return KeyShortcut
	}
	return KeyUnused
}

func (w *Window) handleDrop(paths []string) {
	if w.OnDrop != nil && w.IsOpen() && !w.Root.HasSheet() {
		w.OnDrop(paths)
	}
}

// runShortcut reports whether the key means something to the window.
func (w *Window) runShortcut(key widgets.Key) bool {
	if !w.IsOpen() || w.Root.Key(key) {
		return true
	}
	if key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyW) {
		w.OnCloseRequest()
		return true
	}
	return w.textInput.useClipboard(key)
}

// Close destroys the window and frees its memory.
func (w *Window) Close() {
	if !w.IsOpen() {
		return
	}
	m := w.manager
	w.end()
	m.windows = slices.DeleteFunc(slices.Clone(m.windows), func(other *Window) bool { return other == w })
	if w.OnClosed != nil {
		w.OnClosed()
	}
	w.Native.Close()
	w.Root.OnKey = nil
	w.Root.SetContent(container.NewStack())
	m.Go(func() {
		const untilDestroyed = 500 * time.Millisecond
		select {
		case <-time.After(untilDestroyed):
			memory.Release()
		case <-m.running.Done():
		}
	})
}

// Do runs change on the main thread, unless the window has closed by then.
func (w *Window) Do(change func()) { w.manager.DoWhile(w.open, change) }

// Go runs a job off the main thread.
func (w *Window) Go(job func()) { w.manager.Go(job) }

// Try runs a job off the main thread, and shows its error in the window or, once that has closed, as a notice.
func (w *Window) Try(job func() error) {
	w.Go(func() {
		err := job()
		switch {
		case err == nil:
		case w.IsOpen():
			w.ShowError(err)
		default:
			w.manager.ReportError(err)
		}
	})
}

// ShowError shows an error in the window. Any goroutine may call it.
func (w *Window) ShowError(err error) {
	w.Do(func() { w.Root.ShowMessage(Sentence(err)) })
}

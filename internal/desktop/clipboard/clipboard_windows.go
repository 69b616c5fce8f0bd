package clipboard

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// openTimeout limits the wait for programs that open the clipboard whenever it changes.
const openTimeout = 2 * time.Second

// Clipboard is the system's, which keeps what is copied after the process has ended.
type Clipboard struct {
	thread  *win32.Thread
	retries sync.WaitGroup

	// These belong to the thread.
	held  *content
	order copyOrder
}

// Open makes the window that owns what is copied.
func Open() (*Clipboard, error) {
	thread, err := win32.StartThread("Snapfall clipboard", func(win32.Message) {})
	return &Clipboard{thread: thread}, err
}

// Close ends the window.
func (c *Clipboard) Close() {
	c.thread.Stop()
	c.retries.Wait()
}

// Forget empties the clipboard if it holds a picture of ours that matches, or text from one.
// While another program keeps the clipboard open, it goes on trying in the background.
func (c *Clipboard) Forget(matches func(Picture) bool) {
	held := c.current()
	if c.withdraw(held, matches) == nil {
		return
	}
	c.retries.Go(func() {
		for c.withdraw(held, matches) != nil {
			time.Sleep(openTimeout)
		}
	})
}

// withdraw is one attempt of Forget. It leaves alone whatever was copied after held.
// After Close it does nothing and succeeds.
func (c *Clipboard) withdraw(held *content, matches func(Picture) bool) (err error) {
	var note string
	c.thread.Do(func() {
		err = c.whileOpen(func() error {
			note = read(sourceFormat)
			return nil
		})
	})
	source, ours := parseSourceNote(note)
	if !ours || !matches(source) { // matches may wait for a disk, so it is not run on the window's thread
		return err
	}
	c.thread.Do(func() {
		err = c.whileOpen(func() error {
			if c.held != held || read(sourceFormat) != note {
				return nil
			}
			return c.write(nil, nil)
		})
	})
	return err
}

// read returns what the open clipboard holds in a format that has a name.
func read(format string) string { return string(readFormat(formatNamed(format))) }

// readFormat returns a copy of what the open clipboard holds in a format, or nil.
func readFormat(format uint32) []byte {
	memory := win.HGLOBAL(win.GetClipboardData(format))
	if memory == 0 {
		return nil
	}
	data := win.GlobalLock(memory)
	if data == nil {
		return nil
	}
	defer win.GlobalUnlock(memory)
	return slices.Clone(unsafe.Slice((*byte)(data), win32.Call(win32.GlobalSize, uintptr(memory))))
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	held := c.current()
	if held == nil || !held.hasFile() || held.Path != path {
		return
	}
	if held.fileOnly {
		c.replace(held, nil, nil)
		return
	}
	next := *held
	next.unlinked = true
	formats, err := next.formats()
	if err == nil {
		c.replace(held, &next, formats)
	}
}

func (c *Clipboard) current() (held *content) {
	c.thread.Do(func() { held = c.held })
	return held
}

// replace puts next in the place of old, unless anything has been copied since.
func (c *Clipboard) replace(old, next *content, formats []formatData) {
	c.thread.Do(func() {
		_ = c.whileOpen(func() error { // on failure the clipboard stays as it is
			if c.held != old || win.HWND(win32.Call(win32.GetClipboardOwner)) != c.thread.Window {
				return nil
			}
			return c.write(next, formats)
		})
	})
}

func (c *Clipboard) setContent(ctx context.Context, next content, since time.Time) error {
	// Emptying the clipboard waits for its last owner.
	_, err := win32.OnThread(ctx, func() (struct{}, error) {
		formats, err := next.formats()
		if err == nil {
			c.thread.Do(func() {
				if c.order.admit(since) {
					err = c.whileOpen(func() error { return c.write(&next, formats) })
				}
			})
		}
		return struct{}{}, err
	})
	return err
}

// whileOpen runs use while the clipboard is open.
func (c *Clipboard) whileOpen(use func() error) error { return whileOpenFor(c.thread.Window, use) }

// whileOpenFor runs use while the clipboard is open for a window, which may be 0 for reading.
func whileOpenFor(window win.HWND, use func() error) error {
	deadline := time.Now().Add(openTimeout)
	for !win.OpenClipboard(window) {
		if time.Now().After(deadline) {
			return errors.New("another program keeps the clipboard open; try again")
		}
		time.Sleep(5 * time.Millisecond)
	}
	defer win.CloseClipboard()
	return use()
}

func (c *Clipboard) write(next *content, formats []formatData) error {
	win.EmptyClipboard()
	c.held = next
	for _, f := range formats {
		memory := win.GlobalAlloc(win.GMEM_MOVEABLE, uintptr(len(f.data)))
		if memory == 0 {
			return errors.New("there is no memory for the clipboard; close some programs")
		}
		copy(unsafe.Slice((*byte)(win.GlobalLock(memory)), len(f.data)), f.data)
		win.GlobalUnlock(memory)
		if win.SetClipboardData(f.format, win.HANDLE(memory)) == 0 { // on success the system owns the memory
			win.GlobalFree(memory)
			return errors.New("the clipboard did not take it; try again")
		}
	}
	return nil
}

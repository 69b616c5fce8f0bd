// Package editor is the editor's window. It has two halves: a controller on the main thread, and a worker that
// holds the document on a goroutine of its own, so that no rendering, font or file holds up any window.
package editor

import (
	"bytes"
	"context"
	"image"
	"maps"
	"sync"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/desktop/dnd"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets/editor"
)

// Editors opens editors, and knows those that are open. The zero value is ready, and any goroutine may use it.
type Editors struct {
	mu   sync.Mutex
	open map[*ui.Window]actions.Picture
}

// Options says what an editor works on.
type Options struct {
	// Picture has its Frame set.
	Picture actions.Picture
	// Original has no name if there is no file.
	Original editor.Original
	Style    annotate.Style
	Store    Store
	// Closed, unless it is nil, is called when the window has closed.
	Closed func()
	// ClipboardPicture may block, and is never called on the main thread.
	ClipboardPicture func(context.Context) (capture.Frame, error)
	// OCR reads the picture. If it is nil, tesseract does so in the installed languages.
	OCR marking.OCR
}

// Open opens an editor, or raises the one that has this picture: a second would undo the first one's redactions.
func (e *Editors) Open(manager *ui.Manager, options Options) error {
	if window := e.find(options.Picture); window != nil {
		window.Do(window.Raise)
		window.AfterClose(options.Closed)
		return nil
	}
	pixels := options.Picture.Frame.NRGBA
	doc := annotate.New(pixels, typeface.New(typeface.System), options.Style)
	return manager.Host.DoWithWindows(func() {
		window := manager.NewWindow(editor.Title(options.Original.Name, false))
		c := &controller{window: window, original: options.Original, wake: make(chan struct{}, 1)}
		c.view = editor.New(window.Root, backdropFills(), c.actions())
		window.OnCloseRequest = c.sender((*worker).askToClose)
		window.OnDrop = c.addFiles
		window.OnClosed = func() {
			c.view.Show(editor.State{})
			c.latest.Store(nil)
			e.remove(window)
		}
		e.add(window, options.Picture)
		window.AfterClose(options.Closed)
		controls := editor.Controls{Tool: editor.Arrow, Size: pixels.Rect.Size(), Zoom: 1, Color: doc.Style().Ink}
		c.view.Show(editor.State{Controls: controls})
		window.Show(firstSize(manager.Host, pixels.Rect.Size()).Max(window.Root.MinSize()))
		if handle := window.Native.Handle(); handle != 0 {
			window.Try(func() error { return dnd.AcceptOwnDrags(handle) })
		}
		window.EveryFrame(c.showLatest)
		window.OnKeystroke = c.filterKeystroke

		w := &worker{
			doc:              doc,
			controller:       c,
			window:           window,
			store:            options.Store,
			copyText:         manager.CopyText,
			clipboardPicture: options.ClipboardPicture,
			originalArea:     image.Rectangle{Max: pixels.Rect.Size()},
			hasOriginal:      options.Original.Name != "",
		}
		background := c.background(options.OCR)
		w.suggestions = marking.Suggestions{Doc: doc, Background: background}
		w.pictureText = marking.PictureText{Doc: doc, Background: background}
		field := inputmethod.NewField(inputmethod.Options{
			Window:  window.Native.Handle(),
			Inline:  true,
			Updated: c.sender((*worker).applyInputMethod),
		})
		w.keyboard = marking.Keyboard{
			Doc:           doc,
			Field:         field,
			Command:       w.command,
			CopyText:      w.copySelection,
			ClipboardText: w.clipboardText,
		}
		manager.GoUntilSaved(w.run)
	})
}

// find returns the editor that was opened on the same file with the same pixels, or nil. It reads the disk.
func (e *Editors) find(picture actions.Picture) *ui.Window {
	e.mu.Lock()
	open := maps.Clone(e.open)
	e.mu.Unlock()
	for window, other := range open {
		if picture.Same(other) && bytes.Equal(picture.Frame.Pix, other.Frame.Pix) {
			return window
		}
	}
	return nil
}

func (e *Editors) add(window *ui.Window, picture actions.Picture) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.open == nil {
		e.open = map[*ui.Window]actions.Picture{}
	}
	e.open[window] = picture
}

func (e *Editors) remove(window *ui.Window) {
	e.mu.Lock()
	defer e.mu.Unlock()
	delete(e.open, window)
}

// firstSize returns a window size that shows the picture at its own size, if the screen allows.
func firstSize(host ui.Appearance, picture image.Point) fyne.Size {
	scale := float32(host.Scale())
	size := fyne.NewSize(float32(picture.X)/scale, float32(picture.Y)/scale).Add(editor.Margins())
	size = size.Max(fyne.NewSize(1000, 600))
	if room := host.WorkArea(); room != (image.Point{}) {
		size = size.Min(fyne.NewSize(0.9*float32(room.X)/scale, 0.88*float32(room.Y)/scale))
	}
	return ui.ExactSize(image.Pt(int(size.Width*scale), int(size.Height*scale)), scale)
}

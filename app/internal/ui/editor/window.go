// Package editor is the editor's window. It has two halves: a controller on the main thread, and a worker that
// holds the document on a goroutine of its own, so that no rendering, font or file holds up any window.
package editor

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/desktop/dnd"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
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

// frame is all that the worker gives the window to show.
type frame struct {
	annotate.Frame
	suggesting bool
}

// controller is the main thread's half of an editor. The worker may call send, and store to latest.
type controller struct {
	window   *ui.Window
	view     *editor.Editor
	original editor.Original

	mu    sync.Mutex
	queue []job
	wake  chan struct{}
	// latest is the newest frame that has not been shown.
	latest atomic.Pointer[frame]

	// surface is what the worker has been told last.
	surface surfaceState
	// composing, suggesting and unsaved are from the frame that was shown last.
	composing  bool
	suggesting bool
	unsaved    bool
}

// job is something for the worker to do.
type job func(*worker)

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

// background has the picture read until the window closes.
func (c *controller) background(ocr marking.OCR) marking.Background {
	if ocr == nil {
		ocr = marking.Tesseract{}
	}
	return marking.Background{OCR: ocr, Context: c.window.Context(), Go: c.window.Go, Wake: c.wakeWorker}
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

func backdropFills() []editor.Fill {
	var fills []editor.Fill
	for fill := annotate.NoFill; fill <= annotate.Clear; fill++ {
		from, to := fill.Colors()
		fills = append(fills, editor.Fill{From: from, To: to})
	}
	return fills
}

func (c *controller) rename(name string) {
	c.original = editor.Original{Name: name}
	c.window.Native.SetTitle(editor.Title(name, false))
}

// send queues a job for the worker. It never blocks.
func (c *controller) send(j job) {
	c.mu.Lock()
	c.queue = append(c.queue, j, (*worker).followCaret)
	c.mu.Unlock()
	c.wakeWorker()
}

func (c *controller) wakeWorker() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// sender returns a callback that sends a job.
func (c *controller) sender(j job) func() { return func() { c.send(j) } }

// edit queues a change to the document.
func (c *controller) edit(change func(*annotate.Editor)) {
	c.send(func(w *worker) { change(w.doc) })
}

func (c *controller) takeQueue() []job {
	c.mu.Lock()
	defer c.mu.Unlock()
	queue := c.queue
	c.queue = nil
	return queue
}

// showLatest shows the worker's newest frame, just before the window is painted.
func (c *controller) showLatest(now time.Time) {
	c.reportSurface()
	if c.suggesting {
		c.window.Root.KeepMessage(now)
	}
	frame := c.latest.Swap(nil)
	if frame == nil {
		return
	}
	c.composing = len(frame.Composition) > 0
	c.suggesting = frame.suggesting
	c.view.Show(viewState(frame))
	if frame.Unsaved != c.unsaved {
		c.unsaved = frame.Unsaved
		c.window.Native.SetTitle(editor.Title(c.original.Name, c.unsaved))
	}
}

func viewState(f *frame) editor.State {
	b := f.Backdrop
	return editor.State{
		Scene: editor.Scene{
			Tiles:         f.Tiles,
			Origin:        f.Origin,
			Page:          f.Page,
			Outline:       f.Outline,
			Crop:          f.Crop,
			Strip:         f.Strip,
			Caret:         f.Caret,
			Probe:         f.Probe,
			Handles:       f.Handles,
			Grabs:         f.Grabs,
			TextSelection: f.TextSelection,
			Composition:   f.Composition,
			TextAreas:     f.TextAreas,
		},
		Controls: editor.Controls{
			Tool:        f.Tool,
			Color:       f.Color,
			Width:       f.Width,
			VariantTool: f.VariantTool,
			Variant:     f.Variant,
			Zoom:        f.Zoom,
			Size:        f.Size,
			CanUndo:     f.CanUndo,
			CanRedo:     f.CanRedo,
			Text:        f.Text,
			Suggesting:  f.suggesting,
			Backdrop:    editor.Backdrop{Fill: int(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow},
		},
	}
}

func (c *controller) pointerInput() editor.Input {
	return editor.Input{
		Held: func() editor.Held {
			held := c.window.Native.HeldKeys()
			return editor.Held{Shift: held.Shift, Ctrl: held.Ctrl, Space: held.Space}
		},
		Resized: func(size image.Point, scale float64) { c.edit(func(d *annotate.Editor) { d.Resize(size, scale) }) },
		Press:   func(at image.Point, again bool) { c.edit(func(d *annotate.Editor) { d.Press(at, again) }) },
		Move:    func(at image.Point, shift bool) { c.edit(func(d *annotate.Editor) { d.Move(at, shift) }) },
		Release: func(at image.Point, shift bool) { c.edit(func(d *annotate.Editor) { d.Release(at, shift) }) },
		Pan:     func(by image.Point) { c.edit(func(d *annotate.Editor) { d.Pan(by) }) },
		Scroll:  func(by image.Point) { c.edit(func(d *annotate.Editor) { d.Scroll(by) }) },
		Zoom:    func(step int, about image.Point) { c.edit(func(d *annotate.Editor) { d.ZoomBy(step, about) }) },
		Type:    func(text string) { c.edit(func(d *annotate.Editor) { d.Type(text) }) },
	}
}

func (c *controller) setBackdrop(b editor.Backdrop) {
	backdrop := annotate.Backdrop{Fill: annotate.Fill(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow}
	c.edit(func(d *annotate.Editor) { d.SetBackdrop(backdrop) })
}

// actions connects the view's controls to the worker.
func (c *controller) actions() editor.Actions {
	controls := editor.Actions{
		Input:       c.pointerInput(),
		Choose:      func(tool editor.Tool) { c.edit(func(d *annotate.Editor) { d.Choose(tool) }) },
		SetColor:    func(ink color.NRGBA) { c.edit(func(d *annotate.Editor) { d.SetColor(ink) }) },
		SetWidth:    func(width int) { c.edit(func(d *annotate.Editor) { d.SetWidth(width) }) },
		SetVariant:  func(index int) { c.edit(func(d *annotate.Editor) { d.SetVariant(index) }) },
		Rotate:      func(clockwise bool) { c.edit(func(d *annotate.Editor) { d.Rotate(clockwise) }) },
		Resize:      c.sender((*worker).askForSize),
		Paste:       c.sender((*worker).pastePicture),
		SetBackdrop: c.setBackdrop,
		Key:         func(key widgets.Key) { c.send(func(w *worker) { w.keyboard.Key(key) }) },
		Undo:        func() { c.edit((*annotate.Editor).Undo) },
		Redo:        func() { c.edit((*annotate.Editor).Redo) },
		ResetCrop:   func() { c.edit((*annotate.Editor).Delete) },
		EndCrop:     func() { c.edit((*annotate.Editor).Confirm) },
		Fit:         func() { c.edit((*annotate.Editor).Fit) },
		ActualSize:  func() { c.edit((*annotate.Editor).ActualSize) },
		ZoomIn:      c.sender((*worker).zoomIn),
		ZoomOut:     c.sender((*worker).zoomOut),
		Copy:        c.sender((*worker).copy),
		Suggest:     c.sender((*worker).suggest),
		CopyText:    c.sender((*worker).copyPictureText),
		Save:        c.sender((*worker).save),
		SaveAs:      c.sender((*worker).saveAs),
	}
	if c.original.Name != "" {
		controls.Replace = c.sender((*worker).askToReplace)
	}
	return controls
}

package editor

import (
	"sync"
	"sync/atomic"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/internal/annotate"
	"snapfall/widgets/editor"
)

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

// background has the picture read until the window closes.
func (c *controller) background(ocr marking.OCR) marking.Background {
	if ocr == nil {
		ocr = marking.Tesseract{}
	}
	return marking.Background{OCR: ocr, Context: c.window.Context(), Go: c.window.Go, Wake: c.wakeWorker}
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

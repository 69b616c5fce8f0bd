package stage

import (
	"bytes"
	"image"
	"image/color"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
	"snapfall/widgets/editor"
)

// editorWindow is the main thread's half of an editor. The document lives on a
// goroutine of its own, in an editorWork, so that no rendering, font or file holds up any window.
type editorWindow struct {
	*frame
	view     *editor.Editor
	original editor.Original

	mu    sync.Mutex
	queue []func(*editorWork)
	wake  chan struct{}
	// latest is the newest frame that has not been shown.
	latest atomic.Pointer[annotate.Frame]

	// place is what the document's goroutine has been told, and composing what its latest frame shows.
	place     surfacePlace
	composing bool
	// input belongs to the document's goroutine.
	input textInput
}

// ShowEditor opens an editor, or raises the one that has this picture: a second would undo the first one's
// redactions. The original's name is empty if there is no file.
func (s *Stage) ShowEditor(subject Picture, original editor.Original, style annotate.Style, store EditorStore) error {
	picture := subject.Frame.NRGBA
	s.mu.Lock()
	open := maps.Clone(s.editors)
	s.mu.Unlock()
	for w, other := range open {
		if subject.Same(other) && bytes.Equal(picture.Pix, other.Frame.Pix) {
			w.do(w.raise)
			return nil
		}
	}
	doc := annotate.New(picture, typeface.New(typeface.System), style)
	return s.loop.do(func() {
		w := &editorWindow{frame: s.newFrame(editor.Title(original.Name, false)), original: original, wake: make(chan struct{}, 1)}
		w.view = editor.New(w.Frame, backdropFills(), w.actions())
		w.onRequest = w.sends((*editorWork).askToClose)
		w.onClosed = func() {
			w.view.Show(editor.State{})
			w.latest.Store(nil)
			s.mu.Lock()
			defer s.mu.Unlock()
			delete(s.editors, w)
		}
		s.mu.Lock()
		s.editors[w] = subject
		s.mu.Unlock()
		w.view.Show(editor.State{Controls: editor.Controls{Tool: editor.Arrow, Size: picture.Rect.Size(), Zoom: 1, Color: doc.Style().Ink}})
		w.show(s.editorSize(picture.Rect.Size()).Max(w.MinSize()))
		s.loop.everyFrame(w.presenter())
		w.keyboard.filter = w.filterKey
		w.input.field = inputmethod.NewField(inputmethod.Options{
			Window: w.handle.Load(), Inline: true, Updated: w.sends((*editorWork).applyInputMethod),
		})
		work := &editorWork{Editor: doc, window: w, store: store, hasOriginal: original.Name != ""}
		s.editing.Go(func() {
			defer w.input.field.Close()
			work.run()
		})
	})
}

func (w *editorWindow) rename(name string) {
	w.original = editor.Original{Name: name}
	w.window.SetTitle(editor.Title(name, false))
}

// editorSize shows the picture at its own size if the screen allows.
func (s *Stage) editorSize(picture image.Point) fyne.Size {
	scale := float32(s.scale())
	size := fyne.NewSize(float32(picture.X)/scale, float32(picture.Y)/scale).Add(editor.Margins()).Max(fyne.NewSize(960, 600))
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, width, height := monitor.GetWorkarea()
		size = size.Min(fyne.NewSize(0.9*float32(width)/scale, 0.88*float32(height)/scale))
	}
	return fyne.NewSize(exactLength(int(size.Width*scale), scale), exactLength(int(size.Height*scale), scale))
}

func backdropFills() (fills []editor.Fill) {
	for fill := annotate.NoFill; fill <= annotate.Clear; fill++ {
		from, to := fill.Colors()
		fills = append(fills, editor.Fill{From: from, To: to})
	}
	return fills
}

// send queues something for the document's goroutine. It never blocks.
func (w *editorWindow) send(job func(*editorWork)) {
	w.mu.Lock()
	w.queue = append(w.queue, job, (*editorWork).followCaret)
	w.mu.Unlock()
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

func (w *editorWindow) sends(job func(*editorWork)) func() { return func() { w.send(job) } }

func (w *editorWindow) takeQueue() []func(*editorWork) {
	w.mu.Lock()
	defer w.mu.Unlock()
	queue := w.queue
	w.queue = nil
	return queue
}

// presenter returns a ticker that shows the newest frame just before the window is painted.
func (w *editorWindow) presenter() func(time.Time) bool {
	unsaved := false
	return func(time.Time) bool {
		if w.open.Err() != nil {
			return false
		}
		w.reportPlace()
		f := w.latest.Swap(nil)
		if f == nil {
			return true
		}
		w.composing = len(f.Composition) > 0
		b := f.Backdrop
		w.view.Show(editor.State{
			Scene: editor.Scene{
				Tiles: f.Tiles, Origin: f.Origin, Page: f.Page,
				Outline: f.Outline, Crop: f.Crop, Caret: f.Caret, Probe: f.Probe, Handles: f.Handles, Grabs: f.Grabs,
				TextSelection: f.TextSelection, Composition: f.Composition,
			},
			Controls: editor.Controls{
				// Both packages list the tools in the bar's order.
				Tool: editor.Tool(f.Tool), Color: f.Color, Width: f.Width, Zoom: f.Zoom, Size: f.Size, CanUndo: f.CanUndo, CanRedo: f.CanRedo,
				Backdrop: editor.Backdrop{Fill: int(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow},
			},
		})
		if f.Unsaved != unsaved {
			unsaved = f.Unsaved
			w.window.SetTitle(editor.Title(w.original.Name, unsaved))
		}
		return true
	}
}

func (w *editorWindow) held() editor.Held {
	down := func(key glfw.Key) bool { return w.open.Err() == nil && w.native.GetKey(key) == glfw.Press }
	return editor.Held{
		Shift: down(glfw.KeyLeftShift) || down(glfw.KeyRightShift),
		Ctrl:  down(glfw.KeyLeftControl) || down(glfw.KeyRightControl),
		Space: down(glfw.KeySpace),
	}
}

func (w *editorWindow) actions() editor.Actions {
	actions := editor.Actions{
		Input: editor.Input{
			Held:    w.held,
			Resized: func(size image.Point, scale float64) { w.send(func(e *editorWork) { e.Resize(size, scale) }) },
			Press:   func(at image.Point, again bool) { w.send(func(e *editorWork) { e.Press(at, again) }) },
			Move:    func(at image.Point, shift bool) { w.send(func(e *editorWork) { e.Move(at, shift) }) },
			Release: func(at image.Point, shift bool) { w.send(func(e *editorWork) { e.Release(at, shift) }) },
			Pan:     func(by image.Point) { w.send(func(e *editorWork) { e.Pan(by) }) },
			Zoom:    func(step int, about image.Point) { w.send(func(e *editorWork) { e.ZoomBy(step, about) }) },
			Type:    func(text string) { w.send(func(e *editorWork) { e.Type(text) }) },
		},
		Choose:   func(tool editor.Tool) { w.send(func(e *editorWork) { e.Choose(annotate.Tool(tool)) }) },
		SetColor: func(c color.NRGBA) { w.send(func(e *editorWork) { e.SetColor(c) }) },
		SetWidth: func(width int) { w.send(func(e *editorWork) { e.SetWidth(width) }) },
		SetBackdrop: func(b editor.Backdrop) {
			w.send(func(e *editorWork) {
				e.SetBackdrop(annotate.Backdrop{Fill: annotate.Fill(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow})
			})
		},
		Key:  func(key widgets.Key) { w.send(func(e *editorWork) { e.key(key) }) },
		Undo: w.sends((*editorWork).Undo), Redo: w.sends((*editorWork).Redo),
		ResetCrop: w.sends((*editorWork).Delete), EndCrop: w.sends((*editorWork).Confirm),
		ZoomIn: w.sends((*editorWork).zoomIn), ZoomOut: w.sends((*editorWork).zoomOut),
		Fit: w.sends((*editorWork).Fit), ActualSize: w.sends((*editorWork).ActualSize),
		Copy: w.sends((*editorWork).copy), Save: w.sends((*editorWork).save), SaveAs: w.sends((*editorWork).saveAs),
	}
	if w.original.Name != "" {
		actions.Replace = w.sends((*editorWork).askToReplace)
	}
	return actions
}

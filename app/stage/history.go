package stage

import (
	"context"
	"image"
	"log/slog"
	"slices"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/animation"
	"snapfall/app/internal/undo"
	"snapfall/assets"
	"snapfall/internal/store/gallery"
	"snapfall/internal/system/clock"
	"snapfall/widgets"
)

// Folder is what the History window shows. Its methods may block, and are never called on the main thread.
type Folder interface {
	// Watch reports the pictures in the folder, now and after each change, until ctx ends.
	Watch(ctx context.Context, changed func([]gallery.Entry, error))
	OpenFolder() error
	ShowSettings() error
}

// historyWindow belongs to the main thread.
type historyWindow struct {
	*frame
	view  *widgets.History
	deeds deeds

	all []gallery.Entry
	// trouble says why the folder cannot be listed, and listed is set once that has been tried.
	trouble error
	listed  bool

	codes    []Code
	stopScan context.CancelFunc
	// deletions can be undone. restored is the file to select once it shows.
	deletions undo.Stack
	restored  string
	// asked is when the window was asked for, until its first screen is whole.
	asked time.Time
}

// ShowHistory opens the History window, or brings it to the front.
func (s *Stage) ShowHistory(folder Folder) error {
	asked := time.Now()
	return s.loop.do(func() {
		if s.history != nil {
			s.history.raise()
			return
		}
		h := &historyWindow{frame: s.newFrame(lang.L("Screenshots")), stopScan: func() {}, asked: asked}
		s.history = h
		s.helpers.Go(func() {
			folder.Watch(h.open, func(all []gallery.Entry, err error) { h.do(func() { h.update(all, err) }) })
		})
		h.build(folder)
		h.show(widgets.ShelfSize())
		h.Focus(h.view.Search)
	})
}

func (h *historyWindow) build(folder Folder) {
	h.deeds = deeds{stage: h.stage, venue: h, shown: h.open, picture: h.selected}
	pictures := &thumbnails[widgets.File]{frame: h.frame, scale: h.stage.scale(), load: h.load, show: h.setPicture}
	h.view = widgets.NewHistory(h.Frame, widgets.HistoryActions{
		Captures: h.captures(folder),
		Deeds:    h.deeds.list(true), Code: h.deeds.codeDeed(func() []Code { return h.codes }),
		Open: func() {
			if p := h.selected(); p.Path != "" {
				h.deeds.open(p)
			}
		},
		Folder: func() { h.work(folder.OpenFolder) }, Settings: func() { h.work(folder.ShowSettings) },
		Undo: h.undo, Close: h.close, Select: h.scan, DragOut: h.dragOut, Search: h.filter,
		Want: pictures.want, Now: clock.Now,
	})
	h.onClosed = func() {
		h.view.SetItems(nil)
		h.all = nil
		h.stage.history = nil
	}
}

func (h *historyWindow) load(file widgets.File, _ image.Point) (*image.RGBA, error) {
	picture, err := h.stage.Actions.Load(Picture{Path: file.Path})
	if err != nil {
		return nil, err
	}
	return picture.Frame.Premultiplied(), nil
}

func (h *historyWindow) setPicture(file widgets.File, thumbnail *image.RGBA, scale float64) {
	h.view.SetPicture(file, thumbnail, scale)
	if held, missing := h.view.Pictures(); missing == 0 && !h.asked.IsZero() {
		slog.Info("history shown", "files", len(h.all), "thumbnails", held, "took", time.Since(h.asked))
		h.asked = time.Time{}
		h.scan()
	}
}

func (h *historyWindow) selected() Picture {
	file, _ := h.view.Selected()
	return Picture{Path: file.Path}
}

func (h *historyWindow) update(all []gallery.Entry, err error) {
	h.all = all
	h.trouble = err
	h.listed = true
	h.filter()
}

func (h *historyWindow) filter() {
	found := gallery.Search(h.all, h.view.Search.Text, time.Now(), gallery.Words{Today: lang.L("Today"), Yesterday: lang.L("Yesterday")})
	files := make([]widgets.File, len(found))
	for i, entry := range found {
		files[i] = widgets.File(entry)
	}
	excuse := ""
	switch {
	case h.trouble != nil:
		excuse = sentence(h.trouble)
	case len(h.all) > 0:
		excuse = lang.L("No screenshot matches.")
	case h.listed:
		excuse = lang.L("No screenshots yet.")
	}
	h.view.Show(files, excuse)
	if i := slices.IndexFunc(files, func(file widgets.File) bool { return file.Path == h.restored }); i >= 0 {
		h.restored = ""
		h.view.Choose(i)
	}
}

// scan looks for codes in the selected picture, once the selection has come to rest and the first screen is whole.
func (h *historyWindow) scan() {
	const rest = 250 * time.Millisecond
	h.stopScan()
	var ctx context.Context
	ctx, h.stopScan = context.WithCancel(h.open)
	picture := h.selected()
	due := time.Now().Add(rest)
	h.stage.loop.everyFrame(func(now time.Time) bool {
		if ctx.Err() != nil || picture.Path == "" || !h.asked.IsZero() {
			return false
		}
		if now.After(due) {
			h.deeds.scan(ctx, picture, func(codes []Code) {
				h.codes = codes
				h.view.ShowCode(true)
			})
		}
		return !now.After(due)
	})
}

func (h *historyWindow) dragOut() {
	if thumbnail := h.view.SelectedPicture(); thumbnail != nil {
		h.deeds.drag(h.selected(), widgets.NewCard(thumbnail, animation.Place(thumbnail.Rect.Size(), image.Rect(0, 0, 1<<14, 1<<14), animation.TopLeft, h.stage.scale()), h.stage.look()))
	}
}

func (h *historyWindow) undo() {
	if latest := h.deletions.Latest(); latest != nil {
		h.restore(latest)
	}
}

// restore brings a file back from the trash. If that fails, it says why and keeps the deletion for another try.
func (h *historyWindow) restore(deletion *undo.Deletion) {
	h.Hush()
	h.deletions.Remove(deletion)
	h.work(func() error {
		path, err := deletion.Restore()
		if h.open.Err() != nil {
			return err
		}
		h.do(func() {
			if err != nil {
				h.deletions.Failed(deletion, err)
				again := func() { h.restore(deletion) }
				h.Say(sentence(err), widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Try again"), Do: again})
				return
			}
			h.restored = path
			h.filter()
		})
		return nil
	})
}

func (h *historyWindow) say(text string) {
	h.Hush()
	if text != "" {
		h.Say(text)
	}
}

func (h *historyWindow) offer(text string, choices ...widgets.Choice) {
	if text == "" {
		h.Menu(h.view.Pressed, choices...)
		return
	}
	// Copying is the usual answer, so that Enter opens nothing.
	slices.Reverse(choices)
	h.Ask(lang.L("QR code"), text, append([]widgets.Choice{{Label: lang.L("Cancel")}}, choices...)...)
}

func (*historyWindow) busy(int) {}

func (*historyWindow) handedOn() {}

func (h *historyWindow) trashedWith(restore func() (string, error)) {
	h.deletions.Push(undo.NewDeletion(restore))
	h.Say(lang.L("Moved to the trash"), widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Undo"), Do: h.undo})
}

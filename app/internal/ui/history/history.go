// Package history is the window that shows the screenshots folder.
package history

import (
	"cmp"
	"context"
	"slices"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/thumbnails"
	"snapfall/app/internal/undo"
	"snapfall/internal/store/gallery"
	"snapfall/internal/system/clock"
	"snapfall/widgets"
)

// Folder is what the window shows. Its methods may block, and are never called on the main thread.
type Folder interface {
	// Watch reports the pictures and recordings in the folder, now and after each change, until ctx ends.
	Watch(ctx context.Context, changed func([]gallery.Entry, error))
	OpenFolder() error
	ShowSettings() error
}

// controller belongs to the main thread.
type controller struct {
	env    actionui.Env
	window *ui.Window
	view   *widgets.History
	runner *actionui.Runner

	entries    []gallery.Entry
	recordings *recordings
	// listed is set once the folder has been read, and listErr says why that failed.
	listed  bool
	listErr error

	text textState

	codes     []actions.Code
	stopScan  context.CancelFunc
	deletions undo.Stack
	// toSelect is a file to select as soon as it shows.
	toSelect string
	// openedAt is when the window was asked for. It is zero once the first thumbnails are all there.
	openedAt time.Time
}

// Show opens the window, or brings it to the front.
func Show(env actionui.Env, folder Folder) error {
	openedAt := time.Now()
	return env.Manager.OpenOrRaise("history", lang.L("Screenshots"), func(window *ui.Window) {
		c := &controller{env: env, window: window, recordings: newRecordings(), stopScan: func() {}, openedAt: openedAt}
		c.followText(folder)
		window.Go(func() {
			folder.Watch(window.Context(), func(entries []gallery.Entry, err error) {
				window.Do(func() { c.update(entries, err) })
			})
		})
		c.build(folder)
		window.Show(widgets.ShelfSize())
		window.Root.Focus(c.view.Search)
	})
}

func (c *controller) build(folder Folder) {
	window := c.window
	c.runner = actionui.NewRunner(window.Context(), c.env, c)
	loader := &thumbnails.Loader[widgets.File]{
		Window: window,
		Scale:  c.env.Manager.Host.Scale(),
		Load:   c.load,
		Show:   c.setThumbnail,
	}
	c.view = widgets.NewHistory(window.Root, widgets.HistoryActions{
		Captures:  c.captureButtons(folder),
		Buttons:   c.runner.ButtonsFor(actions.All()),
		Offers:    offers,
		Recording: c.recordings.describe,
		Hits:      c.hitsOf,
		Code:      c.runner.CodeButton(func() []actions.Code { return c.codes }),
		Open:      c.open,
		Folder:    func() { window.Try(folder.OpenFolder) },
		Settings:  func() { window.Try(folder.ShowSettings) },
		Undo:      c.undo,
		Close:     window.Close,
		Select:    c.scanForCodes,
		DragOut:   c.dragOut,
		Search:    c.searchChanged,
		Want:      loader.Want,
		Now:       clock.Now,
	})
	window.EveryFrame(c.tick)
	window.OnForget = func(actions.Picture) { c.view.DropPictures() }
	window.OnClosed = func() {
		c.view.SetItems(nil)
		c.entries = nil
		c.text.hits = nil
	}
}

func (c *controller) tick(now time.Time) {
	if c.recordings.settle(now) {
		c.filter()
	}
	if c.runner.Busy() {
		c.window.Root.KeepMessage(now) // reading the text of a long screenshot can take a minute
	}
}

// offers reports whether the button for a row of the table applies to a file.
func offers(row int, file widgets.File) bool {
	// Without a file, the bar has the buttons of a screenshot.
	return actions.All()[row].AppliesTo(actions.Picture{Path: cmp.Or(file.Path, "screenshot")})
}

func (c *controller) update(entries []gallery.Entry, err error) {
	c.entries = entries
	c.recordings.update(entries, c.env.Manager.Host.Now())
	c.listErr = err
	c.listed = true
	c.refreshIndex()
	c.filter()
}

func (c *controller) searchChanged() {
	c.text.opensResult = false
	c.text.typedAt = time.Now()
	c.showBanner()
	c.filter()
}

// filter shows the files that match the search field.
func (c *controller) filter() {
	words := gallery.Words{Today: lang.L("Today"), Yesterday: lang.L("Yesterday")}
	if c.searchesText() {
		c.searchText(words)
		return
	}
	c.show(gallery.Search(c.entries, c.view.Search.Text, time.Now(), words))
}

// show is given the files that match the search field as it is now.
func (c *controller) show(found []gallery.Entry) {
	isNewSearch := c.beginResult()
	files := make([]widgets.File, len(found))
	for i, entry := range found {
		files[i] = c.recordings.shown(entry)
	}
	c.view.Show(files, c.emptyText())
	if isNewSearch {
		c.view.Choose(0)
	}
	if i := slices.IndexFunc(files, func(file widgets.File) bool { return file.Path == c.toSelect }); i >= 0 {
		c.toSelect = ""
		c.view.Choose(i)
	}
	if c.text.opensResult {
		c.text.opensResult = false
		c.open()
	}
}

// emptyText returns what the window says if it has no file to show.
func (c *controller) emptyText() string {
	switch {
	case c.listErr != nil:
		return ui.Sentence(c.listErr)
	case len(c.entries) > 0:
		return lang.L("No screenshot matches.")
	case c.listed:
		return lang.L("No screenshots yet.")
	}
	return ""
}

// scanForCodes looks for QR codes in the selected picture, once the selection has stopped moving
// and the first thumbnails are all there.
func (c *controller) scanForCodes() {
	const delay = 250 * time.Millisecond
	c.stopScan()
	var ctx context.Context
	ctx, c.stopScan = context.WithCancel(c.window.Context())
	host := c.env.Manager.Host
	picture := c.Picture()
	due := host.Now().Add(delay)
	host.EveryFrame(func(now time.Time) bool {
		if ctx.Err() != nil || picture.Path == "" || !c.openedAt.IsZero() {
			return false
		}
		if !now.After(due) {
			return true
		}
		c.runner.FindCodes(ctx, picture, func(codes []actions.Code) {
			c.codes = codes
			c.view.ShowCode(true)
		})
		return false
	})
}

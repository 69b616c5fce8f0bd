package history

import (
	"context"
	"log/slog"
	"slices"
	"time"

	"snapfall/app/internal/search"
	"snapfall/internal/store/gallery"
	"snapfall/internal/store/textindex"
	"snapfall/widgets"
)

// Searchable is a Folder whose pictures can be searched by their text.
type Searchable interface {
	TextSearch() TextSearch
}

// TextSearch is the index of a folder's text. Its methods may block, and are never called on the main thread.
type TextSearch interface {
	// Follow reports the state, now and after each change, until ctx ends.
	Follow(ctx context.Context, changed func(search.State))
	// Refresh says that the folder may have changed.
	Refresh()
	Search(ctx context.Context, query textindex.Query, excuse textindex.Excuse) (map[string]bool, error)
	Locate(path string, query textindex.Query) textindex.Hits

	// Requirements returns where the words would be stored, and what is missing for reading them.
	Requirements(ctx context.Context) (folder string, missing error)
	TurnOn() error
	OfferDismissed() bool
	DismissOffer()
}

// textState is what the controller knows of the search in text.
type textState struct {
	// index is nil for a folder that has none.
	index TextSearch
	// state holds once known is set.
	state     search.State
	known     bool
	dismissed bool

	// running is set while a search is under way, and outdated once what it searches has changed.
	running, outdated bool
	// opensResult is set if Enter was pressed before the result came.
	opensResult bool
	// typedAt is when the search field has changed. It is zero once the result is shown.
	typedAt time.Time
	// shown is the text in the search field that the window shows the result of.
	shown string
	// hits holds those of the files that have been visible. It is nil while no text is searched.
	hits map[widgets.File]foundHits
	// round counts the results, to tell which one an entry of hits is for.
	round int
}

type foundHits struct {
	widgets.Hits
	round int
}

// followText keeps the window in step with the index, if the folder has one.
func (c *controller) followText(folder Folder) {
	searchable, ok := folder.(Searchable)
	if !ok {
		return
	}
	index := searchable.TextSearch()
	c.text.index = index
	c.window.Go(func() {
		dismissed := index.OfferDismissed()
		index.Follow(c.window.Context(), func(state search.State) {
			c.window.Do(func() {
				c.text.dismissed = c.text.dismissed || dismissed
				c.setTextState(state)
			})
		})
	})
}

// refreshIndex tells the index that the folder has been listed, once the thumbnails have had the processor.
func (c *controller) refreshIndex() {
	const delay = time.Second
	index := c.text.index
	if index == nil {
		return
	}
	c.window.Go(func() {
		select {
		case <-time.After(delay):
			index.Refresh()
		case <-c.window.Context().Done():
		}
	})
}

func (c *controller) setTextState(state search.State) {
	changesResult := !c.text.known || state.Revision != c.text.state.Revision
	c.text.state = state
	c.text.known = true
	c.view.SetSearchesText(state.Enabled)
	c.showBanner()
	if changesResult && c.view.Search.Text != "" {
		c.filter()
	}
}

// searchesText reports whether the search field's words are to be looked for in the index.
func (c *controller) searchesText() bool {
	return c.text.state.Enabled && !textindex.ParseQuery(c.view.Search.Text).IsEmpty()
}

// searchText shows the files that match, once they are known. One search runs at a time, and is then repeated if need
// be, so that neither typing nor a busy index keeps the result from coming.
func (c *controller) searchText(words gallery.Words) {
	if c.text.running {
		c.text.outdated = true
		return
	}
	c.text.running = true
	c.text.outdated = false
	index := c.text.index
	typed := c.view.Search.Text
	entries := c.entries
	c.window.Go(func() {
		found := findEntries(c.window.Context(), index, entries, typed, words)
		c.window.Do(func() {
			c.text.running = false
			if typed == c.view.Search.Text && c.searchesText() {
				c.show(found)
				c.logSearch(len(found))
			}
			if c.text.outdated {
				c.filter()
			}
		})
	})
}

// logSearch notes how long the user has waited for a result.
func (c *controller) logSearch(files int) {
	if !c.text.typedAt.IsZero() {
		slog.Info("history searched", "files", files, "took", time.Since(c.text.typedAt))
		c.text.typedAt = time.Time{}
	}
}

// findEntries returns the entries that have each word in their name, their date or their text.
func findEntries(
	ctx context.Context, index TextSearch, entries []gallery.Entry, typed string, words gallery.Words,
) []gallery.Entry {
	query := textindex.ParseQuery(typed)
	// named holds, for each word, the paths that match it without their text.
	var named []map[string]bool
	for _, word := range query.Words() {
		paths := map[string]bool{}
		for _, entry := range gallery.Search(entries, word, time.Now(), words) {
			paths[entry.Path] = true
		}
		named = append(named, paths)
	}
	// This fails only once the window has closed.
	found, _ := index.Search(ctx, query, func(path string, word int) bool { return named[word][path] })
	return slices.DeleteFunc(slices.Clone(entries), func(entry gallery.Entry) bool {
		lacksWord := func(paths map[string]bool) bool { return !paths[entry.Path] }
		return !found[entry.Path] && slices.ContainsFunc(named, lacksWord)
	})
}

// beginResult is called before the files of a result are shown. It reports whether that is for other words than before.
func (c *controller) beginResult() (isNew bool) {
	isNew = c.text.shown != c.view.Search.Text
	c.text.shown = c.view.Search.Text
	c.text.round++
	// For the same words, the marks stay until they have been looked up again, or they would flicker.
	switch {
	case !c.searchesText():
		c.text.hits = nil
	case isNew || c.text.hits == nil:
		c.text.hits = map[widgets.File]foundHits{}
	}
	return isNew
}

// hitsOf implements widgets.HistoryActions.Hits. It answers with what it has, and looks up what it lacks.
func (c *controller) hitsOf(file widgets.File) widgets.Hits {
	known := c.text.hits[file]
	round := c.text.round
	if c.text.hits == nil || known.round == round {
		return known.Hits
	}
	c.text.hits[file] = foundHits{Hits: known.Hits, round: round}
	index := c.text.index
	query := textindex.ParseQuery(c.text.shown)
	c.window.Go(func() {
		hits := widgets.Hits(index.Locate(file.Path, query))
		c.window.Do(func() {
			if c.text.hits[file].round == round {
				c.text.hits[file] = foundHits{Hits: hits, round: round}
				c.view.RefreshHits()
			}
		})
	})
	return known.Hits
}

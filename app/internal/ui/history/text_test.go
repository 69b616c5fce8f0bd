package history_test

import (
	"context"
	"errors"
	"image"
	"sync"
	"sync/atomic"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/search"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/service"
	"snapfall/internal/store/textindex"
)

const offerText = "Find screenshots by their text"

// textFolder is a folder with an index, in which pear.png holds "invoice" until that is redacted.
type textFolder struct {
	folder
	states    chan search.State
	missing   error
	dismissed bool
	redacted  atomic.Bool
	// searching is locked to hold searches up.
	searching sync.Mutex
	// located holds each path and word that hits were asked for.
	located sync.Map
}

func (f *textFolder) TextSearch() history.TextSearch { return f }
func (*textFolder) Refresh()                         {}
func (f *textFolder) OfferDismissed() bool           { return f.dismissed }
func (*textFolder) DismissOffer()                    {}

func (f *textFolder) Requirements(context.Context) (string, error) { return "~/index", f.missing }

func (f *textFolder) TurnOn() error {
	f.report(service.SearchStatus{Total: 2, Waiting: 2})
	return nil
}

func (f *textFolder) report(status service.SearchStatus) {
	status.Enabled = true
	f.states <- search.State{SearchStatus: status, Revision: 1}
}

func (f *textFolder) Follow(ctx context.Context, changed func(search.State)) {
	for {
		select {
		case state := <-f.states:
			changed(state)
		case <-ctx.Done():
			return
		}
	}
}

func (f *textFolder) Search(_ context.Context, q textindex.Query, excuse textindex.Excuse) (map[string]bool, error) {
	f.searching.Lock()
	defer f.searching.Unlock()
	record := textindex.Record{File: textindex.File{Path: "/pear.png"}, Text: []byte("invoice")}
	return map[string]bool{record.Path: !f.redacted.Load() && q.Matches(record, excuse)}, nil
}

func (f *textFolder) Locate(path string, q textindex.Query) textindex.Hits {
	f.located.Store(path+" "+q.Words()[0], true)
	return textindex.Hits{Size: image.Pt(100, 100), Boxes: []image.Rectangle{image.Rect(10, 10, 30, 20)}}
}

func openText(t *testing.T, f *textFolder, isOn bool) (*uitest.Host, *uitest.Window, *uitest.Backend) {
	t.Helper()
	f.states = make(chan search.State, 4)
	f.states <- search.State{SearchStatus: service.SearchStatus{Enabled: isOn}}
	backend := &uitest.Backend{}
	host, manager := uitest.New(t)
	if err := history.Show(actionui.Env{Manager: manager, Actions: actions.Env{Backend: backend}}, f); err != nil {
		t.Fatal(err)
	}
	window := host.AwaitWindow()
	window.AwaitText("pear.png")
	if isOn {
		window.AwaitText("Search by text, name or date")
	}
	return host, window, backend
}

func TestTheOfferSaysWhatIsStoredAndThenShowsProgress(t *testing.T) {
	f := &textFolder{missing: errors.New("tesseract is missing")}
	host, window, _ := openText(t, f, false)
	window.AwaitText(offerText)
	window.Click("Turn on")
	window.AwaitText("unencrypted, in ~/index")
	window.AwaitText("tesseract is missing")
	window.Answer("Turn on")
	window.AwaitText("Reading text for search: 0 of 2")
	f.report(service.SearchStatus{Total: 2, Waiting: 1, Resting: service.OnBattery})
	window.AwaitText("Paused on battery: 1 of 2 read")
	f.report(service.SearchStatus{Total: 2, Waiting: 1, Problem: "the disk is full"})
	window.AwaitText("The disk is full")
	f.report(service.SearchStatus{Total: 2, Indexed: 2})
	host.Await("the banner has gone", func() bool { return !window.Shows("disk") && !window.Shows("of 2") })
}

func TestADismissedOfferShowsOnlyDuringASearch(t *testing.T) {
	_, window, _ := openText(t, &textFolder{dismissed: true}, false)
	window.Type("invoice")
	window.AwaitText(offerText)
	window.Press(0, fyne.KeyEscape)
	if window.Shows(offerText) {
		t.Error("the offer still shows")
	}
}

func TestEachWordMayBeInTheNameOrInTheText(t *testing.T) {
	f := &textFolder{}
	host, window, _ := openText(t, f, true)
	for _, c := range []struct{ typed, shown, hidden string }{
		{"VOIC", "pear.png", "apple.png"},
		{"appl", "apple.png", "pear.png"},
		{"ear invoice", "pear.png", "apple.png"},
		{"apple invoice", "No screenshot matches.", ".png"},
	} {
		window.Type(c.typed)
		host.Await(c.typed, func() bool { return window.Shows(c.shown) && !window.Shows(c.hidden) })
		window.Press(0, fyne.KeyEscape)
	}
}

func TestHitsAreLookedUpAndARedactedPictureLeavesTheResult(t *testing.T) {
	f := &textFolder{}
	host, window, _ := openText(t, f, true)
	window.Type("invoice")
	host.Await("the hits are looked up", func() bool {
		_, located := f.located.Load("/pear.png invoice")
		return located
	})
	f.redacted.Store(true)
	f.report(service.SearchStatus{})
	window.AwaitText("No screenshot matches.")
}

func TestEnterWaitsForTheResultOfASlowSearch(t *testing.T) {
	f := &textFolder{}
	host, window, backend := openText(t, f, true)
	f.searching.Lock()
	window.Type("invoice")
	window.Press(0, fyne.KeyReturn)
	f.searching.Unlock()
	host.AwaitCalls(&backend.Log, "open /pear.png")
}

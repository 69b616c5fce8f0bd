package daemon

import (
	"context"
	"runtime"

	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/search"
	"snapfall/app/settings"
	"snapfall/app/state"
	"snapfall/internal/store/textindex"
	"snapfall/internal/system/power"
)

func (d *daemon) buildSearch(claim flow.Claim) {
	d.indexer = &search.Indexer{
		Running:   d.running,
		Go:        d.manager.Go,
		Library:   d.env.SearchLibrary(),
		CheckOCR:  search.CheckOCR,
		OnBattery: power.OnBattery,
		OthersCapture: func() bool {
			client, err := appenv.Daemon()
			return claim.Held() || err == nil && client.Streaming()
		},
	}
}

// runFlow is Flow.Run, while the indexer rests.
func (d *daemon) runFlow(ctx context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
	resume := d.indexer.Rest()
	defer resume()
	return d.flow.Run(ctx, req)
}

// textSearch implements history.TextSearch.
type textSearch struct {
	running  context.Context
	indexer  *search.Indexer
	settings settings.File
	state    state.Dir
}

func (t textSearch) Follow(ctx context.Context, changed func(search.State)) {
	t.indexer.Follow(ctx, changed)
}

func (t textSearch) Refresh() { t.indexer.Refresh() }

func (t textSearch) Search(ctx context.Context, q textindex.Query, excuse textindex.Excuse) (map[string]bool, error) {
	return t.indexer.Library.Search(ctx, q, excuse)
}

func (t textSearch) Locate(path string, q textindex.Query) textindex.Hits {
	return t.indexer.Library.Locate(path, q)
}

func (t textSearch) Requirements(ctx context.Context) (folder string, missing error) {
	folder = t.indexer.Library.Dir
	if runtime.GOOS != "windows" {
		folder = string(settings.FolderAt(folder))
	}
	return folder, search.CheckOCR(ctx, t.settings.Load().TextLanguages)
}

func (t textSearch) TurnOn() error {
	setting, err := (&settings.Settings{Search: true}).Lookup(settings.SearchKey)
	if err != nil {
		return err
	}
	ctx, cancel := writeContext(t.running)
	defer cancel()
	defer t.indexer.ApplySettings()
	return t.settings.Write(ctx, setting)
}

func (t textSearch) OfferDismissed() bool { return t.state.SearchOfferDismissed() }
func (t textSearch) DismissOffer()        { t.state.DismissSearchOffer() }

package recents_test

import (
	"image"
	"slices"
	"sync"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui/recents"
	"snapfall/app/internal/ui/uitest"
	"snapfall/widgets"
)

const explanation = "Explanation"

type source struct {
	uitest.Log
	mu    sync.Mutex
	on    bool
	cards []widgets.Recent
}

func (s *source) List() (bool, []widgets.Recent) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.on, slices.Clone(s.cards)
}

func (*source) Picture(widgets.Recent, image.Point) (*image.RGBA, error) {
	return uitest.Frame(64, 48).Premultiplied(), nil
}

func (s *source) Switch(id widgets.RecentID) { s.Add("switch " + string(id)) }
func (s *source) Save(card widgets.Recent)   { s.Add("save " + string(card.ID)) }

func (s *source) Remove(ids ...widgets.RecentID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cards = slices.DeleteFunc(s.cards, func(card widgets.Recent) bool { return slices.Contains(ids, card.ID) })
}

func (s *source) TurnOn() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.on = true
}

func open(t *testing.T, s *source) (*uitest.Host, *uitest.Window) {
	t.Helper()
	s.cards = []widgets.Recent{{ID: "1", Title: "Ledger", Open: true}, {ID: "2", Title: "Letter"}}
	host, manager := uitest.New(t)
	if err := recents.Show(manager, s, explanation); err != nil {
		t.Fatal(err)
	}
	return host, host.AwaitWindow()
}

func TestSwitchingToAWindowClosesTheList(t *testing.T) {
	s := &source{on: true}
	host, window := open(t, s)
	window.Press(0, fyne.KeyReturn)
	window.AwaitClosed()
	host.AwaitCalls(&s.Log, "switch 1")
}

func TestARemovedSnapshotLeavesTheListAndTheNextCanBeSaved(t *testing.T) {
	s := &source{on: true}
	host, window := open(t, s)
	window.AwaitText("Ledger")
	window.Press(0, fyne.KeyDelete)
	host.Await("the snapshot has gone", func() bool { return !window.Shows("Ledger") })
	window.Press(0, fyne.KeyReturn)
	host.AwaitCalls(&s.Log, "save 2")
}

func TestTheExplanationShowsUntilSnapshotsAreTurnedOn(t *testing.T) {
	host, window := open(t, &source{})
	window.AwaitText(explanation)
	window.Press(0, fyne.KeySpace)
	host.Await("the list shows", func() bool { return window.Shows("Ledger") && !window.Shows(explanation) })
}

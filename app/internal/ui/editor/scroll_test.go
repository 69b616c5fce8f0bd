package editor_test

import (
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui/editor"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/annotate"
)

// depthStore sends how far down the latest redaction of each copy lies.
type depthStore struct {
	editor.Store
	depths chan int
}

func (s depthStore) Copy(result annotate.Result) error {
	s.depths <- result.Hidden[len(result.Hidden)-1].Min.Y
	return nil
}

func TestKeysScrollALongPicture(t *testing.T) {
	const height = 20_000
	f := newFixture(t)
	store := depthStore{Store: f.store, depths: make(chan int, 1)}
	f.options.Picture.Frame = uitest.Frame(200, height)
	f.options.Store = store
	f.open()
	f.Press(0, fyne.KeyX)
	// depthAfter redacts the middle of the view after a key.
	depthAfter := func(key fyne.KeyName) int {
		f.Press(0, key)
		f.Press(0, fyne.KeyReturn)
		f.Press(0, fyne.KeyEscape)
		f.Press(ctrl, fyne.KeyC)
		return <-store.depths
	}
	first := depthAfter(fyne.KeyEscape)
	second := depthAfter(fyne.KeyPageDown)
	last := depthAfter(fyne.KeyEnd)
	beforeLast := depthAfter(fyne.KeyPageUp)
	page := second - first
	if first > page || page < 300 || last < height-page || last-beforeLast != page {
		t.Errorf("the view was at %d, %d, %d and %d", first, second, last, beforeLast)
	}
	if again := depthAfter(fyne.KeyHome); again != first {
		t.Errorf("Home leads to %d, want %d", again, first)
	}
}

package thumbnails_test

import (
	"errors"
	"image"
	"slices"
	"testing"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/thumbnails"
	"snapfall/app/internal/ui/uitest"
)

// fixture is a loader whose loads wait until proceed is closed.
type fixture struct {
	thumbnails.Loader[string]
	host    *uitest.Host
	manager *ui.Manager
	proceed chan struct{}
	loads   uitest.Log
	shown   map[string]*image.RGBA
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{proceed: make(chan struct{}), shown: map[string]*image.RGBA{}}
	f.host, f.manager = uitest.New(t)
	f.Window = f.manager.NewWindow("")
	f.Scale = 1
	f.Show = func(item string, thumbnail *image.RGBA, _ float64) { f.shown[item] = thumbnail }
	f.Load = func(item string, _ image.Point) (*image.RGBA, error) {
		f.loads.Add(item)
		<-f.proceed
		if item == "broken" {
			return nil, errors.New("not a picture")
		}
		return uitest.Frame(64, 48).Premultiplied(), nil
	}
	return f
}

func TestAPictureThatCannotBeLoadedDoesNotHoldUpTheOthers(t *testing.T) {
	f := newFixture(t)
	close(f.proceed)
	f.Want([]string{"broken", "good"})
	f.host.Await("both show", func() bool { return len(f.shown) == 2 })
	if f.shown["broken"] != nil || f.shown["good"] == nil {
		t.Error("only the good picture should have a thumbnail")
	}
}

func TestNothingIsLoadedTwiceOrOnceItIsNoLongerWanted(t *testing.T) {
	f := newFixture(t)
	f.Want([]string{"a", "b", "c", "d", "dropped"})
	f.host.Await("the first load begins", func() bool { return slices.Contains(f.loads.Calls(), "a") })
	f.Want([]string{"a", "new"})
	close(f.proceed)
	f.host.Await("both show", func() bool { return f.shown["a"] != nil && f.shown["new"] != nil })
	f.manager.Close()
	loads := slices.Sorted(slices.Values(f.loads.Calls()))
	if slices.Contains(loads, "dropped") || loads[1] == "a" {
		t.Errorf("the loads are %q", loads)
	}
}

func TestAClosedWindowLoadsNoMoreAndIsShownNothing(t *testing.T) {
	f := newFixture(t)
	f.Want([]string{"a", "b", "c", "d", "late"})
	f.host.Await("a load begins", func() bool { return len(f.loads.Calls()) > 0 })
	f.Window.Close()
	close(f.proceed)
	f.manager.Close()
	f.host.Frame()
	if slices.Contains(f.loads.Calls(), "late") || len(f.shown) > 0 {
		t.Errorf("the loads are %q, and %d show", f.loads.Calls(), len(f.shown))
	}
}

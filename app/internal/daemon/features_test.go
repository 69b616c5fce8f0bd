package daemon

import (
	"testing"

	"snapfall/app/feature"
)

func TestFeaturesAreFollowedButNotLostToABusyCompositor(t *testing.T) {
	off := feature.Lacks{feature.Windows: "the extension is off"}
	answer := off
	changes := 0
	f := &features{ask: func() feature.Lacks { return answer }, changed: func() { changes++ }, current: off}
	expect := func(when string, wantChanges int, wantWindows bool) {
		t.Helper()
		if changes != wantChanges || f.lacks().Supports(feature.Windows) != wantWindows {
			t.Errorf("%s, there were %d changes, and it lacks %v", when, changes, f.lacks())
		}
	}
	f.refresh()
	expect("with the same answer", 0, false)
	answer = feature.Lacks{}
	f.refreshIfLacking()
	expect("once it serves", 1, true)
	answer = off
	f.refreshIfLacking()
	expect("without a signal", 1, true)
	f.refresh()
	expect("after a signal", 2, false)
}

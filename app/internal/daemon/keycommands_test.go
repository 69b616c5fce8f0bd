package daemon

import (
	"testing"
	"time"

	"snapfall/internal/desktop/hotkey"
)

func TestARemovedKeyIsReleasedOnceAndNotWhileTheFileIsBeingSaved(t *testing.T) {
	var removed []hotkey.Action
	releases := 0
	r := &keyReleaser{removed: func() []hotkey.Action { return removed }, release: func() { releases++ }}
	now := time.Now()
	gone := []hotkey.Action{"keys.F9"}
	for i, step := range []struct {
		removed  []hotkey.Action
		releases int
	}{
		{gone, 0}, // the file is empty for a moment
		{nil, 0},
		{nil, 0},
		{gone, 0},
		{gone, 0},
		{gone, 1},
		{gone, 1}, // a shortcut that the user has made stays
		{gone, 1},
		{gone, 1},
	} {
		removed = step.removed
		r.check(now)
		now = now.Add(600 * time.Millisecond)
		if releases != step.releases {
			t.Fatalf("after step %d there are %d releases", i, releases)
		}
	}
	if r.isWaiting() {
		t.Error("it keeps the idle loop busy")
	}
}

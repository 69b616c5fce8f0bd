package capture

import "testing"

func TestExcludingAnExactClassLeavesItsWordsAlone(t *testing.T) {
	tor := Window{ID: 1, Class: "Tor Browser", State: Shown}
	other := Window{ID: 2, Class: "Browser", State: Shown}
	filter := Filter{Exclude: []string{"Tor Browser"}}.resolveClasses(Windows{tor, other})
	if filter.Keeps(tor) || !filter.Keeps(other) {
		t.Errorf("it keeps Tor Browser: %v, and Browser: %v", filter.Keeps(tor), filter.Keeps(other))
	}
}

func TestExcludingIDZeroLeavesNothingOut(t *testing.T) {
	if !(Filter{Exclude: []string{"0"}}).Keeps(Window{ID: 2, Class: "Editor", State: Shown}) {
		t.Error("a window without a frame is left out")
	}
}

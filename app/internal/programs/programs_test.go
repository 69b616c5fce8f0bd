package programs

import (
	"slices"
	"testing"

	"snapfall/app/settings"
	"snapfall/capture"

	"pgregory.net/rapid"
)

func openWindows() capture.Windows {
	return capture.Windows{
		{ID: 1, Program: 1, Class: "Signal", Kind: capture.Normal, State: capture.Minimized},
		{ID: 2, Program: 2, Class: "firefox", Instance: "Navigator", Kind: capture.Normal},
		{ID: 3, Program: 2, Class: "Firefox", Instance: "Navigator", Kind: capture.Normal},
		{ID: 4, Program: 4, Class: "Xfce4-panel", Kind: capture.Panel},
		{ID: 5, Program: 5, Class: "Snapfall", Kind: capture.Normal},
		{ID: 6, Program: 6, Class: "Pinentry", Kind: capture.Dialog},
		{ID: 7, Program: 7, Kind: capture.Normal},
	}
}

func TestListIsComparedWithTheOpenWindows(t *testing.T) {
	for text, want := range map[string]struct{ unlisted, unmatched []string }{
		"":                         {[]string{"firefox", "Pinentry", "Signal"}, nil},
		"signal, Vault":            {[]string{"firefox", "Pinentry"}, []string{"Vault"}},
		`["Navigator", "Singal"]`:  {[]string{"Pinentry", "Signal"}, []string{"Singal"}},
		"Signal,Firefox,Pinentry,": {nil, nil},
	} {
		list, ok := Parse(settings.ProtectedKey, text)
		unlisted := list.Unlisted(openWindows())
		unmatched := list.Unmatched(openWindows())
		if !ok || !slices.Equal(unlisted, want.unlisted) || !slices.Equal(unmatched, want.unmatched) {
			t.Errorf("%q (%t) leaves %q, and has no window for %q", text, ok, unlisted, unmatched)
		}
	}
}

func TestOnlyListsOfProgramsAreRead(t *testing.T) {
	for key, want := range map[string]bool{
		settings.ProtectedKey: true, "snapshots.exclude": true, "text_languages": false, "name": false, "other": false,
	} {
		_, ok := Parse(key, "one")
		if ok != want || IsList(key) != want {
			t.Errorf("%s is read: %t", key, ok)
		}
	}
}

func TestPickedProgramIsProtectedAndTheOthersStaySo(t *testing.T) {
	class := rapid.StringMatching(`[a-zA-Z微][a-z.,;"'\[\] _-]{0,10}[a-z]`)
	rapid.Check(t, func(t *rapid.T) {
		text := ""
		var windows capture.Windows
		for i, name := range rapid.SliceOfN(class, 1, 4).Draw(t, "classes") {
			windows = append(windows, capture.Window{ID: capture.WindowID(i + 1), Class: name, Kind: capture.Normal})
			list, _ := Parse(settings.ProtectedKey, text)
			text = list.With(name)
		}
		list, ok := Parse(settings.ProtectedKey, text)
		if !ok || len(list.Unlisted(windows)) > 0 || len(list.Unmatched(windows)) > 0 {
			t.Fatalf("%q is read as %q", text, list.names)
		}
	})
}

package shortcuts

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"snapfall/internal/desktop/hotkey"
)

func TestRestoringKeepsWhatTheUserChoseSince(t *testing.T) {
	for _, c := range []struct{ earlier, current, want string }{
		{"['<Super>s', 'Print']", "['<Super>s']", "['<Super>s', 'Print']"},
		{"['Print']", "@as []", "['Print']"},
		{"['<Super>s', 'Print']", "['F9']", "['F9', 'Print']"},
		{"'Print'", "'disabled'", "'Print'"},
		{"'Print'", "'F9'", "'F9'"},
	} {
		if got := (gsetting{Value: c.earlier}).restoredValue(gsetting{Value: c.current}); got != c.want {
			t.Errorf("%s, and now %s, gives %s", c.earlier, c.current, got)
		}
	}
}

func sequenceOf(key hotkey.Combo) sequence { return sequence{[]int32{key.Qt(), 0, 0, 0}} }

func TestTakingASecondKeyFromAShortcutRemembersTheFirst(t *testing.T) {
	var r logRecord
	gsetting{shellKeys, "screenshot", "['Print', '<Alt>Print']"}.addTo(&r)
	gsetting{shellKeys, "screenshot", "['<Alt>Print']"}.addTo(&r)
	if want := []gsetting{{shellKeys, "screenshot", "['Print', '<Alt>Print']"}}; !slices.Equal(r.GSettings, want) {
		t.Errorf("got %+v", r.GSettings)
	}

	screen := sequenceOf(printKey)
	window := sequenceOf(altPrint)
	kdeSetting{kdeAction{"a", "b"}, []sequence{screen, window}}.addTo(&r)
	kdeSetting{kdeAction{"a", "b"}, []sequence{window}}.addTo(&r)
	if len(r.KDE) != 1 || len(r.KDE[0].Sequences) != 2 {
		t.Errorf("got %+v", r.KDE)
	}
}

func TestAChangeLogOfTheFirstReleaseOpensWhole(t *testing.T) {
	const stored = `{"version": 1,
		"gnome": [{"schema": "org.gnome.shell.keybindings", "key": "screenshot", "value": "['<Shift>Print']"}],
		"kde": [{
			"action": ["org.kde.spectacle.desktop", "_launch", "Spectacle", "Launch"],
			"sequences": [{"keys": [16777225, 0, 0, 0]}]
		}],
		"xfce": [{"key": "Print", "command": "xfce4-screenshooter"}],
		"gnome_added": {"screen": "Print"}}`
	path := filepath.Join(t.TempDir(), "earlier.json")
	if err := os.WriteFile(path, []byte(stored), 0o600); err != nil {
		t.Fatal(err)
	}
	changes, err := ChangeLog(path).Changes()
	want := []string{"GNOME's screenshot", "KDE's org.kde.spectacle.desktop/_launch", "Xfce's Print"}
	if err != nil || !slices.Equal(changes.Taken, want) || changes.Keys[hotkey.Screen].String() != "Print" {
		t.Errorf("got %+v, %v", changes, err)
	}
}

package shortcuts

import "testing"

func TestShortcutsAreNamedAsTheUserKnowsThem(t *testing.T) {
	const spectacle = "org.kde.spectacle.desktop"
	custom := gsetting{Schema: customSchema + "/org/gnome/custom0/", Key: "binding"}
	for _, c := range []struct {
		setting setting
		want    string
	}{
		{kdeSetting{Action: kdeAction{spectacle, "_launch", "Spectacle", "Launch"}}, `Spectacle's "Launch"`},
		{kdeSetting{Action: kdeAction{spectacle, "_launch", "Spectacle", "Spectacle"}}, "Spectacle's shortcut"},
		{kdeSetting{Action: kdeAction{spectacle, "_launch", spectacle, "_launch"}}, "Spectacle's shortcut"},
		{kdeSetting{Action: kdeAction{"org.flameshot.Flameshot.desktop", "_launch"}}, "Flameshot's shortcut"},
		{kdeSetting{}, "KDE's shortcut"},
		{custom, "a custom shortcut of GNOME's"},
		{xfceSetting{"<Alt>Print", "xfce4-screenshooter -w"}, "the shortcut for Xfce's screenshot tool"},
	} {
		var r logRecord
		c.setting.addTo(&r)
		changes := r.changes()
		if got := changes.Describe(changes.Taken); len(got) != 1 || got[0] != c.want {
			t.Errorf("%s is called %q, not %q", c.setting.name(), got, c.want)
		}
	}
	if got := clientOf(KDE).kdeHolder(kdeAction{spectacle, "_launch"}).Name; got != "Spectacle" {
		t.Errorf("a component without a name is called %q", got)
	}
}

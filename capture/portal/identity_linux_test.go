package portal

import "testing"

func TestAUnitNamesItsApplication(t *testing.T) {
	const manager = "1:name=systemd:/\n0::/user.slice/user-1000.slice/user@1000.service/app.slice/"
	for unit, want := range map[string]string{
		"app-gnome-app.snapfall.Snapfall-512.scope":                   "app.snapfall.Snapfall",
		"app-app.snapfall.Snapfall-512.scope":                         "app.snapfall.Snapfall",
		"app-app.snapfall.Snapfall@autostart.service":                 "app.snapfall.Snapfall",
		`app-gnome-my\x2dtool-7.scope`:                                "my-tool",
		"app-org.gnome.Terminal.slice/vte-spawn-0a1b-2c3d.scope":      "",
		"../session.slice/org.gnome.SettingsDaemon.MediaKeys.service": "",
	} {
		if got := identityIn(manager + unit + "\n"); got != want {
			t.Errorf("%s names %q, not %q", unit, got, want)
		}
	}
}

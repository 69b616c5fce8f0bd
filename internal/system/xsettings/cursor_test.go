package xsettings

import "testing"

func TestTheCursorThemeIsFoundWhereverItIsSet(t *testing.T) {
	const resources = "Xcursor.size:\t32\nXcursor.theme:\tbreeze\n"
	desktop := Settings{
		Texts:   map[string]string{"Gtk/CursorThemeName": "Adwaita"},
		Numbers: map[string]int32{"Gtk/CursorThemeSize": 48},
	}
	for name, test := range map[string]struct {
		settings    Settings
		resources   string
		environment map[string]string
		theme       string
		size        int
	}{
		"nowhere":             {size: 24},
		"nowhere, at scale 2": {resources: "Xft.dpi: 192", size: 48},
		"resources":           {resources: resources, theme: "breeze", size: 32},
		"settings first":      {settings: desktop, resources: resources, theme: "Adwaita", size: 48},
		"the environment":     {environment: map[string]string{"XCURSOR_THEME": "DMZ"}, theme: "DMZ", size: 24},
		"an absurd size":      {resources: "Xcursor.size: 90000", size: 24},
	} {
		theme, size := cursorThemeOf(test.settings, test.resources, func(key string) string {
			return test.environment[key]
		})
		if theme != test.theme || size != test.size {
			t.Errorf("%s: got %q at %d, want %q at %d", name, theme, size, test.theme, test.size)
		}
	}
}

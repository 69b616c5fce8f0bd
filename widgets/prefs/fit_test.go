package prefs

import (
	"errors"
	"strings"
	"testing"

	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

func filler(words int) string { return strings.Repeat(golden.Filler+" ", words) }

func translated(text string) string {
	if text == "" {
		return ""
	}
	return lang.L(text)
}

func rowOf(s settings.Setting) Row {
	kinds := map[settings.Kind]Kind{
		settings.SwitchKind:  Switch,
		settings.NumberKind:  Number,
		settings.HotkeyKind:  Hotkey,
		settings.FolderKind:  Folder,
		settings.ChoiceKind:  Choice,
		settings.DisplayKind: Choice,
	}
	row := Row{
		Key:   Key(s.Key),
		Kind:  kinds[s.Control().Kind],
		Label: translated(s.Label),
		Hint:  translated(s.Hint),
		Unit:  translated(s.Unit),
		Empty: translated(s.Empty),
	}
	if s.Group == settings.Privacy && s.Control().Kind == settings.ListKind {
		row.Kind = Names
	}
	for _, option := range s.Control().Options {
		row.Options = append(row.Options, Option{option.Value, translated(option.Label)})
	}
	return row
}

// everySetting shows a page of a window that has the real table of settings, and the rows that a desktop adds.
func everySetting(root *widgets.WindowRoot, shown settings.Group) *fixture {
	key := map[string]string{"Key": "Print"}
	f := &fixture{state: State{
		Values: map[Key]string{
			"print": lang.L("Use {{.Key}} for Snapfall", key),
			"fact":  lang.L("Waiting for the desktop…"),
		},
		Conflicts: map[Key]string{"hotkeys.screen": lang.L("{{.Key}} is taken by another program.", key)},
		Commands:  []Command{{filler(30), []string{"curl", filler(30)}}, {"Off", nil}},
	}}
	var pages []Page
	current := 0
	for i, group := range settings.Groups() {
		page := Page{Title: lang.L(string(group)), Glyph: assets.GlyphSettings, HasCommands: group == settings.Sharing}
		for _, s := range new(settings.Defaults()).Table() {
			if s.Group == group && group == shown {
				page.Rows = append(page.Rows, rowOf(s))
				f.state.Values[Key(s.Key)] = s.Editable()
			}
		}
		if group == shown {
			current = i
		}
		if group == settings.Hotkeys {
			hint := lang.L("Taking it also turns on start at login")
			page.Rows = append(page.Rows,
				Row{Key: "fact", Kind: ReadOnly, Label: lang.L("Capture region")},
				Row{Key: "print", Kind: Button, Label: lang.L("Print key"), Hint: hint})
		}
		pages = append(pages, page)
	}
	f.View = New(root, pages, f)
	f.Show(f.state)
	f.ShowPage(current)
	return f
}

func TestSettingsFitEveryWindow(t *testing.T) {
	scenes := golden.Scenes{
		"broken file": func(root *widgets.WindowRoot) {
			f := everySetting(root, settings.Sharing)
			f.state.Problems = []string{filler(20), filler(5)}
			f.Show(f.state)
		},
		"menu": func(root *widgets.WindowRoot) {
			everySetting(root, settings.General).rows[0].control.(*dropdown).openMenu()
		},
		"recording": func(root *widgets.WindowRoot) { everySetting(root, settings.Hotkeys).press("Tab Space") },
		"command": func(root *widgets.WindowRoot) {
			f := everySetting(root, settings.Sharing)
			f.storeErr = errors.New(filler(40))
			f.press("Tab Space Return")
		},
		"own shortcuts": func(root *widgets.WindowRoot) {
			newKeysFixture(root, KeySection{}).keyCommands.show([]KeyCommand{{"F9", filler(30), filler(30)}})
		},
		"own shortcut": func(root *widgets.WindowRoot) {
			hint := lang.L("Type its name. The setup window then shows what the desktop still needs.")
			f := newKeysFixture(root, KeySection{Typed: true, Hint: hint})
			f.storeErr = errors.New(filler(40))
			f.press("Tab Space Return")
		},
		"recording an own shortcut": func(root *widgets.WindowRoot) {
			newKeysFixture(root, KeySection{}).press("Tab Space BackTab Space")
		},
		"removing": func(root *widgets.WindowRoot) { everySetting(root, settings.Sharing).press("Tab Tab Space") },
		"lines": func(root *widgets.WindowRoot) {
			detail := lang.L("Unless the desktop asks you now, give these commands a key in its keyboard settings.")
			lines := []string{filler(25), filler(25), filler(25), filler(25)}
			everySetting(root, settings.Hotkeys).ShowLines(lang.L("Set up keys"), detail, lines, nil)
		},
	}
	for _, group := range settings.Groups() {
		scenes[string(group)] = func(root *widgets.WindowRoot) { everySetting(root, group) }
	}
	golden.Fits(t, scenes)
}

func TestChecklistFitsEveryWindow(t *testing.T) {
	golden.Fits(t, golden.Scenes{"every kind of step": func(root *widgets.WindowRoot) {
		key := map[string]string{"Key": "Ctrl+Shift+Print"}
		list := checklist()
		list.Title = lang.L("Welcome to Snapfall")
		list.Subtitle = lang.L("Press one key, and the screenshot is saved.")
		list.Footer = lang.L("To see your screenshots and the settings, open Snapfall from the app menu.")
		list.Close.Label = lang.L("Done")
		list.Steps[0].Keys = []widgets.KeyUse{{Key: "Ctrl+Super+Shift+Print", Use: lang.L("Capture screen")}}
		list.Steps[1].Detail = lang.L("Snapfall can take it over. You can give it back in the settings.")
		list.Steps[1].Actions[0].Label = lang.L("Use {{.Key}} for Snapfall", key)
		list.Steps[1].Actions[1].Label = lang.L("Use {{.Key}} instead", key)
		list.Steps[2].Code[0].Caption = lang.L("Give these commands a key in the desktop’s keyboard settings.")
		list.Steps[3].Detail = lang.L("Shortcuts work without it, but the first screenshot is quicker.")
		NewChecklistView(root, ChecklistActions{}).Show(list)
	}})
}

func TestNarrowWindowLooksRight(t *testing.T) {
	golden.Window(t, "rows-narrow", fyne.NewSize(480, 640), func(root *widgets.WindowRoot, _ widgets.Palette) {
		newFixture(root)
	})
}

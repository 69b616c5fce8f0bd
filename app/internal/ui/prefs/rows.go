package prefs

import (
	"cmp"
	"errors"
	"strconv"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/internal/programs"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets/prefs"
)

// loginKey names the one row that is not in the table, since the desktop keeps its value.
const loginKey prefs.Key = "start at login"

// translate translates one of settings.Texts.
func translate(text string) string {
	if text == "" {
		return ""
	}
	return lang.L(text)
}

func buildPages(displays capture.Displays, lacks feature.Lacks, source Source, state State) (pages []prefs.Page) {
	glyphs := map[settings.Group]assets.Glyph{
		settings.Files: assets.GlyphFolder, settings.Preview: assets.GlyphPicture, settings.Hotkeys: assets.GlyphKeyboard,
		settings.Sharing: assets.GlyphShare, settings.Privacy: assets.GlyphShield,
	}
	for _, group := range settings.Groups() {
		page := prefs.Page{Title: translate(string(group)), Glyph: cmp.Or(glyphs[group], assets.GlyphSettings), HasCommands: group == settings.Sharing}
		if group == settings.General {
			page.Rows = []prefs.Row{state.loginRow()}
		}
		for _, setting := range new(settings.Defaults()).Table() {
			if setting.Group == group && lacks.Supports(setting.Needs()) {
				row := settingRow(setting, displays)
				if state.ListsWindows && programs.IsList(setting.Key) {
					row.Kind = prefs.Names
				}
				page.Rows = append(page.Rows, row)
			}
		}
		if group == settings.Hotkeys {
			page.Rows = state.keyRows(page.Rows, source)
		}
		if len(page.Rows) > 0 || page.HasCommands {
			pages = append(pages, page)
		}
	}
	return pages
}

func (s State) loginRow() prefs.Row {
	hint := lang.L("The hotkeys work only while Snapfall runs")
	if s.Setup.KeysWorkAlone() {
		hint = lang.L("Makes the first screenshot quicker")
	}
	return prefs.Row{Key: loginKey, Kind: prefs.Switch, Label: lang.L("Start at login"), Hint: hint}
}

func settingRow(s settings.Setting, displays capture.Displays) prefs.Row {
	control := s.Control()
	row := prefs.Row{
		Key: prefs.Key(s.Key), Label: translate(s.Label), Hint: translate(s.Hint), Unit: translate(s.Unit), Empty: translate(s.Empty),
		Low: control.Low, High: control.High,
	}
	for _, option := range control.Options {
		row.Options = append(row.Options, prefs.Option{Value: option.Value, Label: translate(option.Label)})
	}
	switch control.Kind {
	case settings.TextKind, settings.ListKind, settings.PatternKind, settings.CommandKind:
		row.Kind = prefs.Text
	case settings.SwitchKind:
		row.Kind = prefs.Switch
	case settings.NumberKind:
		row.Kind = prefs.Number
	case settings.HotkeyKind:
		row.Kind = prefs.Hotkey
	case settings.FolderKind:
		row.Kind = prefs.Folder
		row.Empty = string(settings.FolderAt(settings.Folder("").Path()))
	case settings.ChoiceKind:
		row.Kind = prefs.Choice
	case settings.DisplayKind:
		row.Kind = prefs.Choice
		for i, d := range displays {
			number := strconv.Itoa(i + 1)
			label := lang.L("Display {{.Number}} ({{.Name}})", map[string]string{"Number": number, "Name": d.Name})
			row.Options = append(row.Options, prefs.Option{Value: cmp.Or(d.Name, number), Label: label})
		}
	}
	return row
}

func (s State) viewState() prefs.State {
	state := prefs.State{Values: map[prefs.Key]string{loginKey: strconv.FormatBool(s.AtLogin)}, Conflicts: s.conflicts(), Problems: s.Problems, Broken: s.Broken}
	for _, setting := range s.Table() {
		state.Values[prefs.Key(setting.Key)] = setting.Editable()
	}
	if s.DesktopKeys {
		s.showDesktopKeys(&state)
	}
	s.addPrintKeyRows(&state)
	for _, c := range s.Commands {
		state.Commands = append(state.Commands, prefs.Command(*c))
	}
	return state
}

// conflicts says why a hotkey does not work. A clash between two of ours shows beside both.
func (s State) conflicts() map[prefs.Key]string {
	conflicts := map[prefs.Key]string{}
	label := func(action hotkey.Action) string {
		setting, _ := s.Lookup(settings.HotkeyKey(action)) // every action has one
		return translate(setting.Label)
	}
	for _, b := range s.Bindings {
		key := map[string]string{"Key": b.Wanted.String()}
		text := b.Problem
		clash, clashes := errors.AsType[hotkey.ClashError](b.Cause)
		switch {
		case b.Cause == nil:
			continue
		case clashes:
			text = lang.L("{{.Key}} is in use for “{{.Action}}”.", map[string]string{"Key": b.Wanted.String(), "Action": label(clash.With)})
			conflicts[prefs.Key(settings.HotkeyKey(clash.With))] = lang.L("This takes the key from “{{.Action}}”.", map[string]string{"Action": label(b.Action)})
		case b.Holder.Exists():
			text = lang.L("{{.Key}} is used by {{.Holder}}.", heldFields(b))
		case errors.Is(b.Cause, hotkey.ErrTaken):
			text = lang.L("{{.Key}} is taken by another program.", key)
		case errors.Is(b.Cause, hotkey.ErrMissing):
			text = lang.L("{{.Key}} is not on this keyboard.", key)
		}
		if !b.Key.Off() {
			text += " " + lang.L("Press {{.Key}} instead.", map[string]string{"Key": b.Key.String()})
		}
		conflicts[prefs.Key(settings.HotkeyKey(b.Action))] = text
	}
	return conflicts
}

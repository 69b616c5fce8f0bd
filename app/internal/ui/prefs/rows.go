package prefs

import (
	"cmp"
	"errors"
	"strconv"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/feature"
	"snapfall/app/internal/i18n"
	"snapfall/app/internal/programs"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets/prefs"
)

// loginKey names the one row that is not in the settings table, since the desktop stores its value.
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
		settings.Files:     assets.GlyphFolder,
		settings.Preview:   assets.GlyphPicture,
		settings.Recording: assets.GlyphRecord,
		settings.Hotkeys:   assets.GlyphKeyboard,
		settings.Sharing:   assets.GlyphShare,
		settings.Privacy:   assets.GlyphShield,
	}
	for _, group := range settings.Groups() {
		page := prefs.Page{
			Title:       pageTitle(group),
			Glyph:       cmp.Or(glyphs[group], assets.GlyphSettings),
			HasCommands: group == settings.Sharing,
		}
		if group == settings.General {
			page.Rows = []prefs.Row{state.loginRow()}
			page.Footnote = i18n.Disclosure()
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
			page.Keys = state.keySection(source)
		}
		if len(page.Rows) > 0 || page.HasCommands {
			pages = append(pages, page)
		}
	}
	return pages
}

// pageTitle returns a group's title. The value of settings.Hotkeys is released API, so it cannot follow the wording.
func pageTitle(group settings.Group) string {
	if group == settings.Hotkeys {
		return lang.L("Shortcuts")
	}
	return translate(string(group))
}

func (s State) loginRow() prefs.Row {
	hint := lang.L("The shortcuts work only while Snapfall runs")
	if s.Setup.KeysWorkAlone() {
		hint = lang.L("Makes the first screenshot quicker")
	}
	return prefs.Row{Key: loginKey, Kind: prefs.Switch, Label: lang.L("Start at login"), Hint: hint}
}

func settingRow(s settings.Setting, displays capture.Displays) prefs.Row {
	control := s.Control()
	row := prefs.Row{
		Key:   prefs.Key(s.Key),
		Label: translate(s.Label),
		Hint:  translate(s.Hint),
		Unit:  translate(s.Unit),
		Empty: translate(s.Empty),
		Low:   control.Low,
		High:  control.High,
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
			label := lang.L("Monitor {{.Number}} ({{.Name}})", map[string]string{"Number": number, "Name": d.Name})
			row.Options = append(row.Options, prefs.Option{Value: cmp.Or(d.Name, number), Label: label})
		}
	}
	return row
}

func (s State) viewState() prefs.State {
	state := prefs.State{
		Values:    map[prefs.Key]string{loginKey: strconv.FormatBool(s.AtLogin)},
		Conflicts: s.conflicts(),
		Problems:  s.Problems,
		Broken:    s.Broken,

		KeyCommands: s.keyCommands(),
	}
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

// conflicts says why each shortcut does not work. If two of Snapfall's own clash, both rows get a message.
func (s State) conflicts() map[prefs.Key]string {
	conflicts := map[prefs.Key]string{}
	for _, b := range s.Bindings {
		if b.Cause == nil {
			continue
		}
		if clash, ok := errors.AsType[hotkey.ClashError](b.Cause); ok {
			fields := map[string]string{"Action": s.actionLabel(b.Action)}
			conflicts[hotkeyRowKey(clash.With)] = lang.L("This takes the key from “{{.Action}}”.", fields)
		}
		text := s.conflictText(b)
		if !b.Key.Off() {
			text += " " + lang.L("Press {{.Key}} instead.", map[string]string{"Key": b.Key.String()})
		}
		conflicts[hotkeyRowKey(b.Action)] = text
	}
	return conflicts
}

// conflictText says why a binding did not get the key that it wanted.
func (s State) conflictText(b hotkey.Binding) string {
	fields := map[string]string{"Key": b.Wanted.String()}
	clash, clashes := errors.AsType[hotkey.ClashError](b.Cause)
	switch {
	case clashes:
		fields["Action"] = s.actionLabel(clash.With)
		return lang.L("{{.Key}} is in use for “{{.Action}}”.", fields)
	case b.Holder.Exists():
		return lang.L("{{.Key}} is used by {{.Holder}}.", conflictFields(b))
	case errors.Is(b.Cause, hotkey.ErrTaken):
		return lang.L("{{.Key}} is taken by another program.", fields)
	case errors.Is(b.Cause, hotkey.ErrMissing):
		return lang.L("{{.Key}} is not on this keyboard.", fields)
	}
	return b.Problem
}

func (s State) actionLabel(action hotkey.Action) string {
	if key, isCommand := action.CommandKey(); isCommand {
		return settings.FormatCommand(s.CommandOf(key))
	}
	setting, _ := s.Lookup(settings.HotkeyKey(action)) // every action has a setting
	return translate(setting.Label)
}

func hotkeyRowKey(action hotkey.Action) prefs.Key { return prefs.Key(settings.HotkeyKey(action)) }

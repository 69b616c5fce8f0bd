package prefs

import (
	"cmp"
	"errors"
	"slices"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/kinds"
	"snapfall/app/internal/setup"
	"snapfall/app/internal/ui"
	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/capture"
	"snapfall/internal/compositor/gnome"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/widgets"
	"snapfall/widgets/prefs"
)

// setupPage turns the setup state into the checklist that the setup window shows.
type setupPage struct {
	setup.State
	// busyKey is the button whose job is running.
	busyKey prefs.Key
	// failedKey is the button whose job has failed, and failure is the error's text.
	failedKey prefs.Key
	failure   string
}

func (p setupPage) checklist() prefs.Checklist {
	list := prefs.Checklist{
		Title:    lang.L("Welcome to Snapfall"),
		Subtitle: lang.L("Press one key, and the screenshot is saved."),
		Footer:   lang.L("To see your screenshots and the settings, open Snapfall from the app menu."),
		Close:    prefs.Action{Key: closeKey, Label: lang.L("Done"), Primary: true},
	}
	// sway's own bar shows the icon, but no menu.
	if p.HasTray && p.Desktop != shortcuts.Sway {
		list.Footer = lang.L("Find your screenshots and the settings in the tray menu.")
	}
	if p.Extension.State != gnome.NoShell {
		list.Steps = append(list.Steps, p.withProblem(p.extensionStep(), extensionKey))
	}
	if p.Permission != capture.NoPermissionNeeded || p.CaptureError != nil {
		list.Steps = append(list.Steps, p.withProblem(p.permissionStep(), askKey))
	}
	keys := p.withProblem(p.keyStep(), takeKey, otherKeysKey, retryKey)
	list.Steps = append(list.Steps, keys, p.tryStep(), p.withProblem(p.loginStep(), loginKey))
	// Only the next thing to do is highlighted.
	for _, step := range list.Steps {
		for i := range step.Actions {
			step.Actions[i].Disabled = p.busyKey != "" && p.busyKey != loginKey
		}
		needsAction := !step.Done && len(step.Actions) > 0 && !p.isOptional(step.Actions[0])
		if needsAction && list.Close.Primary {
			step.Actions[0].Primary = true
			list.Close.Primary = false
		}
	}
	list.Close.Primary = list.Close.Primary && (p.Pressed || p.Screen().Works())
	return list
}

// isOptional reports whether a button never counts as the next thing to do. The extension is an offer, until
// screenshots need either it or a permission.
func (p setupPage) isOptional(action prefs.Action) bool {
	return action.Key == extensionKey && (p.Extension.IsOn() || !p.LacksPermission())
}

func (p setupPage) withProblem(step prefs.Step, keys ...prefs.Key) prefs.Step {
	if slices.Contains(keys, p.failedKey) {
		step.Problem = p.failure
	}
	return step
}

func (p setupPage) permissionStep() prefs.Step {
	step := prefs.Step{Glyph: assets.GlyphShield}
	switch {
	case p.CaptureError != nil:
		step.Title = lang.L("Screenshots do not work yet")
		step.Problem = ui.Sentence(p.CaptureError)
	case p.Permission == capture.Granted:
		step.Done = true
		step.Title = lang.L("Screenshots are allowed")
	case p.Permission == capture.Denied:
		step.Title = lang.L("Screenshots are denied")
		step.Detail = lang.L("To change that, ask again and choose Allow.")
		step.Actions = []prefs.Action{{Key: askKey, Label: lang.L("Ask again")}}
	default:
		step.Title = lang.L("Snapfall needs your permission")
		step.Detail = lang.L("The desktop asks once whether Snapfall may take screenshots. Choose Allow.")
		step.Actions = []prefs.Action{{Key: askKey, Label: lang.L("Ask for permission")}}
	}
	return step
}

// conflictFields returns the fields of a message about a key that one of the desktop's shortcuts uses.
func conflictFields(b hotkey.Binding) map[string]string {
	holder := widgets.OneLine(b.Holder.Name)
	if b.Holder.BuiltIn {
		holder = lang.L("{{.Desktop}}’s screenshot tool", map[string]string{"Desktop": b.Holder.Name})
	}
	return map[string]string{"Key": b.Wanted.String(), "Holder": holder}
}

func (p setupPage) keyStep() prefs.Step {
	step := prefs.Step{Glyph: assets.GlyphKeyboard}
	held, _ := p.Held()
	wanted := map[string]string{"Key": p.Screen().Wanted.String()}
	switch p.KeyStep() {
	case setup.KeyWorks:
		step.Done = true
		step.Title = lang.L("The shortcuts are ready")
		step.Keys = p.workingKeys()
	case setup.OfferHandOver:
		return p.handOverStep(step, held)
	case setup.KeptOther:
		step.Done = true
		step.Title = lang.L("{{.Key}} stays with {{.Holder}}", conflictFields(held))
		step.Keys = p.workingKeys()
		step.Actions = []prefs.Action{takeKeyAction(held)}
	case setup.OfferShortcuts:
		step.Title = p.notSetUpTitle()
		step.Detail = p.withLoginNote(lang.L("This adds Snapfall to the desktop’s keyboard shortcuts."))
		step.Actions = []prefs.Action{takeKeyAction(p.Screen())}
		if p.LacksOnlyCommandKeys() {
			step.Actions = []prefs.Action{{Key: commandKeysKey, Label: lang.L("Add your own shortcuts")}}
		}
	case setup.ShowLines:
		return p.linesStep(step)
	case setup.TakenByUnknown:
		step.Title = lang.L("{{.Key}} is used by another program", wanted)
		step.Detail = lang.L(
			"Snapfall uses the keys below. To have {{.Key}}, remove that program’s shortcut and check again.",
			wanted,
		)
		step.Keys = p.workingKeys()
		step.Actions = []prefs.Action{{Key: retryKey, Label: lang.L("Check again")}}
	case setup.WaitForDesktop:
		step.Title = lang.L("Waiting for the desktop…")
		step.Detail = lang.L("If it asks about keyboard shortcuts, allow them.")
	case setup.AskDesktopAgain:
		step.Title = lang.L("The desktop did not allow the shortcuts.")
		step.Actions = []prefs.Action{{Key: retryKey, Label: lang.L("Ask again")}}
	case setup.ChooseKey:
		step.Title = lang.L("No shortcut is set")
		step.Detail = lang.L("Choose one under Shortcuts in the settings.")
		step.Actions = []prefs.Action{{Key: settingsKey, Label: lang.L("Settings")}}
	}
	return step
}

// takeKeyAction is the button that gives Snapfall the key that a binding wants.
func takeKeyAction(b hotkey.Binding) prefs.Action {
	fields := map[string]string{"Key": b.Wanted.String()}
	return prefs.Action{Key: takeKey, Label: lang.L("Use {{.Key}} for Snapfall", fields)}
}

func (p setupPage) handOverStep(step prefs.Step, held hotkey.Binding) prefs.Step {
	step.Title = lang.L("{{.Key}} is used by {{.Holder}}", conflictFields(held))
	step.Detail = p.withLoginNote(lang.L("Snapfall can take it over. You can give it back in the settings."))
	step.Actions = []prefs.Action{takeKeyAction(held)}
	if other := p.OtherKey(held); !other.Off() {
		label := lang.L("Use {{.Key}} instead", map[string]string{"Key": other.String()})
		step.Actions = append(step.Actions, prefs.Action{Key: otherKeysKey, Label: label})
	}
	return step
}

func (p setupPage) notSetUpTitle() string {
	if p.Screen().Works() {
		return lang.L("The desktop’s shortcuts differ from Snapfall’s settings")
	}
	return lang.L("Snapfall’s shortcuts are not set up yet")
}

func (p setupPage) withLoginNote(text string) string {
	if p.NeedsResident() && !p.AtLogin {
		return text + "\n" + lang.L("Snapfall then starts at login, so the shortcut keeps working.")
	}
	return text
}

func (p setupPage) linesStep(step prefs.Step) prefs.Step {
	step.Title = p.notSetUpTitle()
	if held, isHeld := p.Held(); isHeld {
		step.Title = lang.L("{{.Key}} is used by {{.Holder}}", conflictFields(held))
	}
	if p.Desktop.HasConfigFile() {
		step.Detail = lang.L("Add the lines below, then have {{.Desktop}} reload its configuration.", p.desktopField())
	}
	step.Code = codeBlocks(p.Snippets)
	if p.SnippetError != nil {
		step.Problem = ui.Sentence(p.SnippetError)
	} else if errors.Is(p.Screen().Cause, hotkey.ErrNoDesktopEntry) && !p.Desktop.HasConfigFile() {
		step.Problem = ui.Sentence(hotkey.ErrNoDesktopEntry)
	}
	return step
}

func (p setupPage) desktopField() map[string]string {
	return map[string]string{"Desktop": p.Desktop.String()}
}

func codeBlocks(snippets []shortcuts.Snippet) []prefs.Code {
	var blocks []prefs.Code
	for _, snippet := range snippets {
		blocks = append(blocks, prefs.Code{Caption: snippetCaption(snippet), Text: snippet.Lines})
	}
	return blocks
}

func snippetCaption(snippet shortcuts.Snippet) string {
	file := map[string]string{"File": string(settings.FolderAt(snippet.File))}
	switch {
	case snippet.File == "":
		return lang.L("Give these commands a key in the desktop’s keyboard settings.")
	case snippet.Stock != "":
		file["Stock"] = snippet.Stock
		return lang.L("Copy {{.Stock}} to {{.File}}, and add this at its end.", file)
	case snippet.Place == shortcuts.InPlaceOfOld:
		return lang.L("In {{.File}}, in place of the lines with the same keys.", file)
	case snippet.Place == shortcuts.InBinds:
		return lang.L("In the binds section of {{.File}}, in place of the lines with the same keys.", file)
	case snippet.Place == shortcuts.InBraces:
		return lang.L("Between the outer braces of {{.File}}.", file)
	}
	return lang.L("At the end of {{.File}}.", file)
}

func workingKey(b hotkey.Binding) string { return cmp.Or(b.Key.String(), widgets.OneLine(b.Trigger)) }

func (p setupPage) workingKeys() []widgets.KeyUse {
	var keys []widgets.KeyUse
	for _, b := range p.Bindings {
		if spec, ok := kinds.ForAction(b.Action); ok && b.Works() {
			keys = append(keys, widgets.KeyUse{Key: workingKey(b), Use: lang.L(spec.Label)})
		}
	}
	return keys
}

func (p setupPage) tryStep() prefs.Step {
	step := prefs.Step{Glyph: assets.GlyphScreen, Title: lang.L("Try it")}
	screen := p.Screen()
	switch {
	case p.Pressed && p.LacksPermission():
		step.Title = lang.L("The shortcut works")
		step.Detail = lang.L("Once screenshots are allowed, press it again.")
	case p.Pressed:
		step.Done = true
		step.Title = lang.L("The shortcut works")
		step.Detail = lang.L(
			"Screenshots are saved in {{.Folder}}.",
			map[string]string{"Folder": string(settings.FolderAt(p.Folder))},
		)
	case screen.Works():
		step.Detail = lang.L("Press {{.Key}} now.", map[string]string{"Key": workingKey(screen)})
	default:
		step.Detail = lang.L("Once the shortcut is set up, press it.")
	}
	return step
}

func (p setupPage) loginStep() prefs.Step {
	step := prefs.Step{Glyph: assets.GlyphHome, Title: lang.L("Start at login")}
	step.Detail = lang.L("Shortcuts work only while Snapfall runs.")
	if p.KeysWorkAlone() {
		step.Detail = lang.L("Shortcuts work without it, but the first screenshot is quicker.")
	}
	switch {
	case p.Survey.StartsSnapfall:
		step.Done = true
		step.Detail = lang.L("The configuration of {{.Desktop}} starts Snapfall.", p.desktopField())
	case p.Survey.IgnoresAutostart:
		step.Code = codeBlocks(p.LoginSnippets)
	default:
		step.Done = p.AtLogin
		step.Switch = loginKey
	}
	return step
}

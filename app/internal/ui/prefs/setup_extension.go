package prefs

import (
	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
	"snapfall/internal/compositor/gnome"
	"snapfall/widgets/prefs"
)

// extensionStep offers Snapfall's GNOME Shell extension, or says why it does not serve.
func (p setupPage) extensionStep() prefs.Step {
	step := prefs.Step{Glyph: assets.GlyphWindow}
	step.Title = lang.L("The GNOME extension does not work")
	switch p.Extension.State {
	case gnome.Serving:
		step.Done = true
		step.Title = lang.L("The GNOME extension is on")
	case gnome.NeedsLogin:
		step.Title = lang.L("The GNOME extension starts at the next login")
		step.Detail = lang.L("Log out and in again. Until then, windows cannot be captured.")
	case gnome.NotInstalled:
		step.Title = lang.L("The GNOME extension is not installed")
		step.Detail = lang.L("To capture windows, install Snapfall from a package.")
	case gnome.UnknownShell:
		version := map[string]string{"Version": p.Extension.ShellVersion}
		step.Title = lang.L("The extension does not run on GNOME {{.Version}}", version)
		step.Detail = lang.L("Screenshots work without it, but windows cannot be captured.")
	case gnome.Blocked:
		step.Title = lang.L("GNOME’s extensions are turned off")
		step.Detail = lang.L("To capture windows, turn them on in the Extensions app.")
	case gnome.Crashed:
		step.Detail = lang.L("It has stopped after an error. Log out and in again.")
	case gnome.OtherCopy:
		step.Detail = lang.L("It belongs to another copy of Snapfall. Start that one, or remove it.")
	default:
		step.Title = lang.L("Capture windows with the GNOME extension")
		step.Detail = lang.L("It also makes screenshots faster, without GNOME’s flash or question.")
		step.Actions = []prefs.Action{{Key: extensionKey, Label: lang.L("Turn on the extension")}}
	}
	if p.Extension.IsOn() {
		step.Actions = []prefs.Action{{Key: extensionKey, Label: lang.L("Turn off")}}
	}
	return step
}

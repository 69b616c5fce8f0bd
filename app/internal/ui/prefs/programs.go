package prefs

import (
	"strings"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/programs"
	"snapfall/widgets"
	"snapfall/widgets/prefs"
)

// Suggest implements prefs.Suggester.
func (w *settingsWindow) Suggest(key prefs.Key, text string) (options []prefs.Option) {
	list, ok := programs.Parse(string(key), text)
	if !ok {
		return nil
	}
	for _, class := range list.Unlisted(w.state.Windows) {
		options = append(options, prefs.Option{Value: list.With(class), Label: class})
	}
	return options
}

// unmatchedNote names the entries in a list of programs that match no open window. It is empty for other settings.
func (s State) unmatchedNote(key prefs.Key, text string) string {
	list, ok := programs.Parse(string(key), text)
	if !ok || !s.ListsWindows {
		return ""
	}
	names := strings.Join(list.Unmatched(s.Windows), ", ")
	if names == "" {
		return ""
	}
	return lang.L("Not open now, or misspelt: {{.Names}}", map[string]string{"Names": widgets.OneLine(names)})
}

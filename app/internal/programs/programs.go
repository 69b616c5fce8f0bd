// Package programs compares a setting that lists programs with the windows that are open.
package programs

import (
	"slices"
	"strings"

	"snapfall/app/settings"
	"snapfall/capture"
)

// ownClass is the class of Snapfall's own windows, in any letter case.
const ownClass = "Snapfall"

// List is the value of a setting that lists programs by their window class.
type List struct {
	key   string
	names []string
}

// IsList reports whether a setting lists programs.
func IsList(key string) bool { return namesIn(new(settings.Settings), key) != nil }

func namesIn(s *settings.Settings, key string) *[]string {
	switch key {
	case settings.ProtectedKey:
		return &s.Protected
	case "snapshots.exclude":
		return &s.SnapshotsExcluded
	}
	return nil
}

// Parse reads such a setting from the text of its field. It reports false for any other setting, or an invalid text.
func Parse(key, text string) (List, bool) {
	var s settings.Settings
	setting, err := s.Lookup(key)
	if err != nil || !IsList(key) {
		return List{}, false
	}
	err = setting.Set(text)
	return List{key: key, names: *namesIn(&s, key)}, err == nil
}

// With returns the text of the list with one more name.
func (l List) With(name string) string {
	var s settings.Settings
	*namesIn(&s, l.key) = append(slices.Clone(l.names), name)
	setting, _ := s.Lookup(l.key) // Parse has found it
	return setting.Editable()
}

// Unlisted returns, sorted, the classes of the open programs that the list does not cover yet.
func (l List) Unlisted(windows capture.Windows) []string {
	var classes []string
	for _, w := range windows {
		isProgram := w.Kind == capture.Normal || w.Kind == capture.Dialog
		isNamed := strings.TrimSpace(w.Class) != "" && !w.Is(ownClass)
		if isProgram && isNamed && !windows.Protects(w, l.names) {
			classes = append(classes, w.Class)
		}
	}
	slices.SortStableFunc(classes, func(a, b string) int {
		return strings.Compare(strings.ToLower(a), strings.ToLower(b))
	})
	return slices.CompactFunc(classes, strings.EqualFold)
}

// Unmatched returns the names that match no open window.
func (l List) Unmatched(windows capture.Windows) []string {
	return slices.DeleteFunc(slices.Clone(l.names), func(name string) bool {
		return slices.ContainsFunc(windows, func(w capture.Window) bool { return windows.Protects(w, []string{name}) })
	})
}

package settings

import (
	"slices"
	"strings"
)

// Group is a page of the settings window, by its English title.
type Group string

// The groups.
const (
	General   Group = "General"
	Files     Group = "Files"
	Preview   Group = "Preview"
	Recording Group = "Recording"
	Hotkeys   Group = "Hotkeys"
	Sharing   Group = "Sharing"
	Privacy   Group = "Privacy"
)

// Groups returns the groups in their order.
func Groups() []Group { return []Group{General, Files, Preview, Recording, Hotkeys, Sharing, Privacy} }

// Field is how the window presents a setting. Its texts are English, and are translated where they are shown.
type Field struct {
	Group Group
	Label string
	Hint  string
	// Unit follows a number.
	Unit string
	// Empty is the placeholder of an empty text field.
	Empty string
}

// Kind is a kind of control.
type Kind int

// The kinds.
const (
	TextKind Kind = iota
	SwitchKind
	NumberKind
	ChoiceKind
	// DisplayKind is a choice to which the window adds the displays.
	DisplayKind
	ListKind
	FolderKind
	PatternKind
	HotkeyKind
	CommandKind
)

// Control is what changes a value in the window.
type Control struct {
	Kind    Kind
	Options []Option
	// Low and High are the range of a number.
	Low, High int
}

// Option is one of the values of a choice, with its English name.
type Option struct{ Value, Label string }

// Editable returns the value as a text field shows it. Passing that text to Set gives the same value.
func (s Setting) Editable() string {
	names, isList := s.Value.(listValue)
	switch {
	case !isList:
		return s.String()
	case slices.ContainsFunc(*names.ptr, func(name string) bool { return strings.ContainsAny(name, ",[") }):
		return s.Literal()
	}
	return strings.Join(*names.ptr, ", ")
}

// Texts returns, sorted, every text that the window takes from the table and translates.
func Texts() []string {
	var texts []string
	for _, group := range Groups() {
		texts = append(texts, string(group))
	}
	for _, s := range new(Defaults()).Table() {
		texts = append(texts, s.Label, s.Hint, s.Unit, s.Empty)
		for _, option := range s.Control().Options {
			texts = append(texts, option.Label)
		}
	}
	slices.Sort(texts)
	return slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "" })
}

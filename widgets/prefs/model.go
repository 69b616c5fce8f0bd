// Package prefs draws the settings window and the first-start checklist. It is given pages of rows and their values as
// text, and knows nothing of what they mean.
package prefs

import "snapfall/assets"

// Key names a setting.
type Key string

// Kind is a kind of control.
type Kind int

// The kinds.
const (
	Text Kind = iota
	// Switch has the values "true" and "false".
	Switch
	Number
	Choice
	Folder
	// Hotkey has values such as "Ctrl+S" and "F9&F10", and "" for off.
	Hotkey
	// ReadOnly shows a value that cannot be changed here.
	ReadOnly
	// Button calls Store.Do. Its label is the row's Verb, or else its value.
	Button
	// Names is a text that lists programs. A Store that is a Suggester offers more of them.
	Names
)

// Row describes a setting. Its texts are translated already.
type Row struct {
	Key         Key
	Kind        Kind
	Label, Hint string
	// Unit follows a number, and Empty is the placeholder of a text field.
	Unit, Empty string
	// Verb is the label of a Button.
	Verb    string
	Options []Option
	// Low and High limit how far the arrow keys change a Number.
	Low, High int
}

// Option is one of the values of a choice.
type Option struct{ Value, Label string }

// Page is a group of rows.
type Page struct {
	Title string
	Glyph assets.Glyph
	Rows  []Row
	// Footnote is small print at the end of the page.
	Footnote string
	// HasCommands puts the user's commands under the rows.
	HasCommands bool
	// Keys, if set, puts the user's own shortcuts under the rows. The Store must be a KeyStore.
	Keys *KeySection
}

// Command is a program with its arguments. Without any it is off.
type Command struct {
	Name string
	Args []string
}

// State is what the settings are at one moment.
type State struct {
	Values map[Key]string
	// Conflicts explains why a stored value does not work, such as a hotkey that another program has taken.
	Conflicts map[Key]string
	Commands  []Command
	// KeyCommands are the user's own shortcuts.
	KeyCommands []KeyCommand
	// Problems names what is wrong in the file, which is Broken if none of it can be used.
	Problems []string
	Broken   bool
}

// Store holds the settings. No method may block; those that take done call it later, on the main thread.
// The text of an error is shown as it is.
type Store interface {
	// Check validates a value, and may return an example of its effect.
	Check(key Key, value string) (example string, err error)
	Change(key Key, value string, done func(error))
	// Browse lets the user choose a folder, and Record press a hotkey. If they cancel, ok is false and err nil.
	Browse(key Key, done func(value string, ok bool, err error))
	Record(done func(value string, ok bool, err error)) (stop func())
	// Do runs the action of a row of the kind Button.
	Do(key Key, done func(error))
	// SaveCommand replaces the command named old, or with "" adds one.
	SaveCommand(old string, c Command, done func(error))
	RemoveCommand(name string, done func(error))
	OpenFile()
}

// Suggester is a Store that knows which programs are open.
type Suggester interface {
	// Suggest returns the programs that can be added to a text. Each option's value is the text with that program.
	Suggest(key Key, text string) []Option
}

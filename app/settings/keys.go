package settings

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/spelling"
)

const (
	// KeySection holds a command for each key that the user has added.
	KeySection = "keys"
	// KeyHelp describes such a setting.
	KeyHelp = `The Snapfall command that the key runs, such as ["region", "--last"]. Empty: off`
)

// What can be wrong with a key and its command, before the command itself is read.
var (
	ErrNoKey     = errors.New("a command needs a key, such as Ctrl+Print")
	ErrKeyTaken  = errors.New("another command has that key")
	ErrNoCommand = errors.New("a key needs a command, such as region --last")

	errKeyValue = errors.New(`it takes a command and its arguments as a list, like ["region", "--last"]`)
)

// KeyCommand is a key that runs one of Snapfall's commands.
type KeyCommand struct {
	Key hotkey.Combo
	// Args is what would follow "snapfall" in a terminal. Without any, the key is off.
	Args []string
}

// HotkeyClashError means that a command's key is also under [hotkeys], where it stays.
type HotkeyClashError struct{ With hotkey.Action }

func (e HotkeyClashError) Error() string {
	const format = "%s has that key too, and keeps it; change one of the two"
	return fmt.Sprintf(format, HotkeyKey(e.With))
}

// keyName returns what follows "keys." in a setting's key.
func keyName(key string) (string, bool) {
	section, name, isDotted := strings.Cut(key, ".")
	return name, isDotted && strings.EqualFold(strings.TrimSpace(section), KeySection)
}

// ParseKey reads the key of a command, which cannot be empty.
func ParseKey(name string) (hotkey.Combo, error) {
	key, err := hotkey.Parse(name)
	if err != nil {
		key, _ = hotkey.Parse(spelling.Keyword(name)) // the first error is the one to tell
	}
	switch {
	case !key.Off():
		return key, nil
	case err != nil:
		return key, err
	}
	return key, ErrNoKey
}

// lookupKeyCommand finds the setting for a name under [keys]. For a wrong name it returns one that has only a key.
func (s *Settings) lookupKeyCommand(name string) (Setting, error) {
	key, err := ParseKey(name)
	if err == nil {
		return s.keyCommand(key).row(), nil
	}
	first, _, _ := strings.Cut(name, ".")
	if key, tableErr := ParseKey(first); tableErr == nil {
		err = fmt.Errorf("%s: %w", hotkey.CommandAction(key), errKeyValue)
	}
	for _, setting := range new(Defaults()).Table() {
		if lastKeyPart(setting.Key) == normalizeKey(name) {
			err = fmt.Errorf("%q is not a key; the setting %s does not belong under [keys]", name, setting.Key)
			return setting, err
		}
	}
	return Setting{Key: KeySection + "." + name}, err
}

// keyCommand finds a key's command, or adds one that is off.
func (s *Settings) keyCommand(key hotkey.Combo) *KeyCommand {
	i := slices.IndexFunc(s.KeyCommands, func(c *KeyCommand) bool { return c.Key == key })
	if i < 0 {
		i = len(s.KeyCommands)
		s.KeyCommands = append(s.KeyCommands, &KeyCommand{Key: key})
	}
	return s.KeyCommands[i]
}

func (s *Settings) keyCommandRows() (rows []Setting) {
	for _, c := range s.KeyCommands {
		rows = append(rows, c.row())
	}
	return rows
}

func (c *KeyCommand) row() Setting {
	return Setting{
		Key:   string(hotkey.CommandAction(c.Key)),
		Help:  KeyHelp,
		Value: keyArgsValue{listValue{ptr: &c.Args}},
		Field: Field{Group: Hotkeys},
	}
}

// CheckHotkeyClash returns a HotkeyClashError if a command cannot have a key, since one under [hotkeys] has it.
func (s Settings) CheckHotkeyClash(key hotkey.Combo) error {
	for _, request := range s.Hotkeys() {
		if !request.Combo.Off() && request.Combo.Clashes(key) {
			return HotkeyClashError{request.Action}
		}
	}
	return nil
}

// CommandHotkeys returns a request for the key of each command, unless that is off or is also under [hotkeys].
func (s Settings) CommandHotkeys() []hotkey.Request {
	var requests []hotkey.Request
	for _, c := range s.KeyCommands {
		if len(c.Args) > 0 && s.CheckHotkeyClash(c.Key) == nil {
			requests = append(requests, hotkey.Request{Action: hotkey.CommandAction(c.Key), Combo: c.Key})
		}
	}
	return requests
}

// CommandOf returns the arguments that a key runs, or nil.
func (s Settings) CommandOf(key hotkey.Combo) []string {
	for _, c := range s.KeyCommands {
		if c.Key == key {
			return c.Args
		}
	}
	return nil
}

// CheckKey returns why a command cannot move from the key old to another. If old is off, the command is a new one.
func (s Settings) CheckKey(old, key hotkey.Combo) error {
	if key.Off() {
		return ErrNoKey
	}
	for _, other := range s.KeyCommands {
		if other.Key != old && other.Key.Clashes(key) {
			return ErrKeyTaken
		}
	}
	return s.CheckHotkeyClash(key)
}

// WriteKeyCommand replaces the command of the key old, or adds a command if old is off.
func (f File) WriteKeyCommand(ctx context.Context, old hotkey.Combo, c KeyCommand) error {
	if err := f.Load().CheckKey(old, c.Key); err != nil {
		return err
	}
	if len(c.Args) == 0 {
		return ErrNoCommand
	}
	row := c.row()
	return f.edit(ctx, row.Key, func(doc document) []byte {
		if !old.Off() && old != c.Key {
			oldKey := string(hotkey.CommandAction(old))
			doc = parseDocument(doc.commentOutDuplicates(oldKey))
			doc = parseDocument(doc.renamed(oldKey, c.Key.String())) // edit checks the outcome
		}
		return doc.with(row.Key, row.Literal())
	})
}

// RemoveKeyCommand takes a key out of the file.
func (f File) RemoveKeyCommand(ctx context.Context, key hotkey.Combo) error {
	name := string(hotkey.CommandAction(key))
	return f.edit(ctx, name, func(doc document) []byte { return doc.without(name) })
}

// keyArgsValue is the arguments of a key's command. As text, they are a TOML array or a line of words.
type keyArgsValue struct{ listValue }

func (v keyArgsValue) Set(text string) error {
	args, err := ParseCommand(text)
	if err != nil {
		return err
	}
	return v.setItems(args)
}

// setEntry takes the value from the file, where only a list will do.
func (v keyArgsValue) setEntry(e entry) error {
	if e.isList && len(e.nested) == 0 {
		return v.setItems(e.values)
	}
	if e.isList {
		return errKeyValue
	}
	words, err := splitWords(e.values[0])
	first, _ := utf8.DecodeRuneInString(e.values[0])
	switch {
	case err == nil && len(words) == 0:
		return v.setItems(nil)
	case err == nil && unicode.IsLetter(first) && !isBoolWord(e.values[0]):
		return fmt.Errorf("it takes a list, since no shell is used; write %s", listValue{ptr: &words}.Literal())
	}
	return errKeyValue
}

func (v keyArgsValue) setItems(args []string) error {
	if err := checkWords(args); err != nil {
		return err
	}
	*v.ptr = args
	return nil
}

func (keyArgsValue) Control() Control { return Control{Kind: CommandKind} }

func (v keyArgsValue) String() string { return v.Literal() }

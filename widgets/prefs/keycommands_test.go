package prefs

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

// keysFixture is a fixture whose store is a KeyStore.
type keysFixture struct {
	*fixture
	// late holds the answer to a save, if delay is set.
	late  func(error)
	delay bool
}

func (*keysFixture) CheckKey(old, key string) error {
	if key == "" || key == "Ctrl+Print" && old != key {
		return errors.New("choose another key")
	}
	return nil
}

func (*keysFixture) CheckKeyCommand(command string) error {
	if command == "" || strings.Contains(command, "--lst") {
		return errors.New("unknown flag: --lst; did you mean --last")
	}
	return nil
}

func (f *keysFixture) SaveKeyCommand(old string, c KeyCommand, done func(error)) {
	if f.delay {
		f.late = done
		return
	}
	f.record(fmt.Sprintf("%s>%s=%s", old, c.Key, c.Command), done)
}

func (f *keysFixture) RemoveKeyCommand(key string, done func(error)) { f.record("remove "+key, done) }

func newKeysFixture(root *widgets.WindowRoot, section KeySection) *keysFixture {
	f := &keysFixture{fixture: &fixture{state: State{KeyCommands: []KeyCommand{
		{Key: "Ctrl+Print", Command: "region --last"},
		{Key: "Super+Shift+T", Command: "text --copy", Problem: "Super+Shift+T is taken by another program."},
	}}}}
	f.View = New(root, []Page{{Title: "Shortcuts", Glyph: assets.GlyphKeyboard, Keys: &section}}, f)
	f.Show(f.state)
	return f
}

func openKeysFixture(t *testing.T, section KeySection) *keysFixture {
	t.Helper()
	golden.App(t)
	root := widgets.NewWindowRoot()
	test.NewTempWindow(t, root).Resize(fyne.NewSize(820, 500))
	return newKeysFixture(root, section)
}

const toAddButton = "Tab Tab Tab Tab Tab "

func TestOwnShortcutsLookRight(t *testing.T) {
	for name, script := range map[string]string{"keys": "", "key": "Tab Space Left Left BackSpace"} {
		golden.Window(t, name, fyne.NewSize(810, 500), func(root *widgets.WindowRoot, _ widgets.Palette) {
			f := newKeysFixture(root, KeySection{Hint: "Click the field, then press the key."})
			f.press(script)
		})
	}
}

func TestOwnShortcutIsSavedOnlyWhenKeyAndCommandAreRight(t *testing.T) {
	f := openKeysFixture(t, KeySection{})
	f.press(toAddButton + "Space Space")
	f.recorded("Ctrl+Print", true, nil)
	f.press("Tab 'pick Return")
	f.expect(t, "stop")

	// The key that is taken has the focus again.
	f.press("Space")
	f.recorded("F9", true, nil)
	f.press("'--lst Return")
	f.expect(t, "stop")
	f.press("BackSpace BackSpace BackSpace BackSpace BackSpace Return")
	f.expect(t, ">F9=pick")
	if f.root.HasSheet() {
		t.Error("the dialog is still open")
	}
}

func TestOwnShortcutIsChangedByTypingAndRemoved(t *testing.T) {
	f := openKeysFixture(t, KeySection{Typed: true})
	f.press("Tab Space BackTab Home 'Alt+ Return Return")
	f.expect(t, "Ctrl+Print>Alt+Ctrl+Print=region --last")
	f.press("BackTab Space Return")
	f.expect(t, "remove Super+Shift+T")
}

func TestASlowSaveDoesNotCloseALaterDialog(t *testing.T) {
	f := openKeysFixture(t, KeySection{})
	f.delay = true
	f.press("Tab Space Return Escape")
	editKeyCommand(f.keyCommands, KeyCommand{})
	f.late(nil)
	if !f.root.HasSheet() {
		t.Error("the second dialog has closed")
	}
}

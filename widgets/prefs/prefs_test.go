package prefs

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

// fixture is a settings window whose store answers at once, and records its calls.
type fixture struct {
	*View
	state    State
	calls    []string
	storeErr error
	recorded func(string, bool, error)
}

func (f *fixture) record(call string, done func(error)) {
	f.calls = append(f.calls, call)
	done(f.storeErr)
}

func (*fixture) Check(key Key, value string) (string, error) {
	if strings.Contains(value, "!") {
		return "", errors.New("that is not a value that it can have")
	}
	return map[Key]string{"name": "Example: " + value + ".png"}[key], nil
}

func (f *fixture) Change(key Key, value string, done func(error)) {
	f.record(string(key)+"="+value, done)
}

func (*fixture) Browse(_ Key, done func(string, bool, error)) { done("/chosen", true, nil) }

func (f *fixture) Record(done func(string, bool, error)) func() {
	f.recorded = done
	return func() { f.calls = append(f.calls, "stop") }
}

func (f *fixture) SaveCommand(old string, c Command, done func(error)) {
	f.record(fmt.Sprintf("%s>%s%q", old, c.Name, c.Args), done)
}

func (f *fixture) RemoveCommand(name string, done func(error)) { f.record("remove "+name, done) }

func (f *fixture) Do(key Key, done func(error)) { f.record("do "+string(key), done) }

func (*fixture) OpenFile() {}

func (*fixture) Suggest(_ Key, text string) (options []Option) {
	for _, name := range []string{"Signal", "Vault"} {
		if !strings.Contains(text, name) {
			options = append(options, Option{text + "," + name, name})
		}
	}
	return options
}

func newFixture(root *widgets.WindowRoot) *fixture {
	f := &fixture{state: State{
		Values: map[Key]string{
			"name":    "Shot",
			"seconds": "6",
			"format":  "png",
			"sound":   "true",
			"screen":  "Ctrl+Print",
			"region":  "F9&F10",
		},
		Conflicts: map[Key]string{"screen": "Ctrl+Print is taken by another program."},
		Commands: []Command{
			{"Upload", []string{"curl", "a b", "{path}"}},
			{"Script", []string{"sh", "one\ntwo", "{path}"}},
		},
	}}
	f.View = New(root, []Page{
		{Title: "Files", Glyph: assets.GlyphFolder, Rows: []Row{
			{Key: "name", Label: "File name", Hint: "A hint that is too long to stand beside so wide a field"},
			{Key: "seconds", Kind: Number, Label: "Show the preview for", Unit: "seconds", High: 7},
			{Key: "format", Kind: Choice, Label: "Format", Options: []Option{{"png", "PNG"}, {"jpeg", "JPEG"}}},
			{Key: "sound", Kind: Switch, Label: "Shutter sound", Hint: "A hint"},
			{Key: "folder", Kind: Folder, Label: "Folder", Empty: "~/Pictures"},
			{
				Key:   "pointer",
				Kind:  Switch,
				Label: "Den Mauszeiger in jedes Bildschirmfoto aufnehmen, auch wenn er sich nicht bewegt",
			},
		}},
		{Title: "Shortcuts", Glyph: assets.GlyphKeyboard, Rows: []Row{
			{Key: "screen", Kind: Hotkey, Label: "Screen"},
			{Key: "region", Kind: Hotkey, Label: "Region"},
			{Key: "window", Kind: Hotkey, Label: "Window"},
		}},
		{Title: "Sharing", Glyph: assets.GlyphShare, HasCommands: true},
	}, f)
	f.Show(f.state)
	return f
}

func openFixture(t *testing.T) *fixture {
	t.Helper()
	golden.App(t)
	root := widgets.NewWindowRoot()
	test.NewTempWindow(t, root).Resize(fyne.NewSize(820, 300))
	return newFixture(root)
}

// press takes names of keys, and text after a quote.
func (f *fixture) press(script string) {
	for word := range strings.FieldsSeq(script) {
		key := widgets.Key{Name: fyne.KeyName(word)}
		if word == "BackTab" {
			key = widgets.Key{Name: fyne.KeyTab, Mods: fyne.KeyModifierShift}
		}
		text, typed := strings.CutPrefix(word, "'")
		switch {
		case typed:
			for _, r := range text {
				f.root.Focused().TypedRune(r)
			}
		case f.root.Key(key):
		case word == "Tab":
			f.canvas().FocusNext()
		case word == "BackTab":
			f.canvas().FocusPrevious()
		default:
			f.root.Focused().TypedKey(&fyne.KeyEvent{Name: key.Name})
		}
	}
}

func (f *fixture) expect(t *testing.T, calls ...string) {
	t.Helper()
	if !slices.Equal(f.calls, calls) {
		t.Errorf("got %q, want %q", f.calls, calls)
	}
	f.calls = nil
}

func TestWindowLooksRight(t *testing.T) {
	for name, act := range map[string]func(*fixture){
		"rows":    func(f *fixture) { f.press("Tab Tab '! Tab") },
		"hotkeys": func(f *fixture) { f.press("Down Tab Tab Tab Tab Tab Space") },
		"command": func(f *fixture) { f.press("Up Tab Space") },
		"broken": func(f *fixture) {
			f.state.Problems = []string{"config.toml is not valid TOML: line 3: a value is missing"}
			f.state.Broken = true
			f.Show(f.state)
			f.ShowPage(2)
		},
	} {
		golden.Window(t, name, fyne.NewSize(810, 500), func(root *widgets.WindowRoot, _ widgets.Palette) {
			act(newFixture(root))
		})
	}
}

func TestEveryControlWorksByKeyboard(t *testing.T) {
	f := openFixture(t)
	f.press("Tab 'New Tab Up Up Tab Space Down Return Tab Space Tab Tab Return")
	f.expect(t, "name=New", "seconds=7", "format=jpeg", "sound=false", "folder=/chosen")
}

func TestTypingIsStoredOnlyWhenRightAndFinished(t *testing.T) {
	f := openFixture(t)
	name := f.rows[0]
	f.press("Tab 'A")
	f.Show(f.state)
	if name.shown != (note{text: "Example: A.png"}) {
		t.Errorf("the note is %v", name.shown)
	}
	f.press("'! Return Tab")
	if !name.shown.isError {
		t.Error("no error shows")
	}
	f.press("BackTab Escape Return")
	if name.shown.text != "Example: Shot.png" {
		t.Errorf("after Esc the note is %v", name.shown)
	}
	f.expect(t)
	f.press("Tab BackTab 'B")
	f.Finish()
	f.expect(t, "name=B")
}

func TestControlsFollowTheStore(t *testing.T) {
	f := openFixture(t)
	sound := f.rows[3]
	f.storeErr = errors.New("the disk is full")
	f.press("Tab Tab Tab Tab Space")
	f.Show(f.state)
	if !sound.control.(*toggle).on || sound.shown.text != "the disk is full" {
		t.Errorf("a change that failed leaves the note %v", sound.shown)
	}
	f.state.Values["sound"] = "false"
	f.state.Values["name"] = "Theirs"
	f.Show(f.state)
	if sound.control.(*toggle).on || sound.shown.isError || f.rows[0].control.(*field).entry.Text != "Theirs" {
		t.Error("a change by others does not show")
	}
	f.Finish()
	f.expect(t, "sound=false")
}

func TestFocusIsScrolledIntoView(t *testing.T) {
	f := openFixture(t)
	for _, key := range slices.Concat(slices.Repeat([]string{"Tab"}, 9), slices.Repeat([]string{"BackTab"}, 9)) {
		f.press(key)
		part := f.root.Focused().(fyne.CanvasObject)
		y := fyne.CurrentApp().Driver().AbsolutePositionForObject(part).Y
		if y < 0 || y+part.Size().Height > f.canvas().Size().Height {
			t.Errorf("a %T lies at %v", part, y)
		}
	}
}

func TestRecordingEndsWhenTheRecorderIsLeft(t *testing.T) {
	f := openFixture(t)
	f.press("Down Tab Space")
	f.recorded("F5", true, nil)
	f.expect(t, "stop", "screen=F5")
	f.press("Space Tab")
	f.recorded("F6", true, nil)
	f.expect(t, "stop")
	f.press("Space Space")
	f.ShowPage(0)
	f.expect(t, "screen=", "stop")
}

func TestArgumentsStayAList(t *testing.T) {
	f := openFixture(t)
	f.press("Up Tab Space '2 Return")
	f.expect(t, `Upload>Upload2["curl" "a b" "{path}"]`)
	f.press("BackTab BackTab Space Return")
	f.expect(t, `Script>Script["sh" "one\ntwo" "{path}"]`)
	f.press("Space 'New Tab 'up Tab '$(x); Return Tab Tab Space")
	f.expect(t, `>New["up" "$(x);" "{path}"]`)
	f.press("BackTab Space Escape Space Return")
	f.expect(t, "remove Script")
}

func TestPickedProgramIsAddedToWhatWasTyped(t *testing.T) {
	f := openFixture(t)
	f.View = New(f.root, []Page{{Title: "Privacy", Rows: []Row{{Key: "protected", Kind: Names}}}}, f)
	f.Show(State{})
	f.press("Tab 'Mail Tab Space Down Return")
	f.expect(t, "protected=Mail", "protected=Mail,Vault")
	f.press("Space Return")
	f.expect(t, "protected=Mail,Vault,Signal")
	f.press("Space Return")
	f.expect(t)
}

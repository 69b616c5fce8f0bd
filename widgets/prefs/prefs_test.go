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

// bench is a window whose store answers at once, and notes what it is asked.
type bench struct {
	*View
	state    State
	calls    []string
	refusal  error
	recorded func(string, bool, error)
}

func (b *bench) note(call string, done func(error)) {
	b.calls = append(b.calls, call)
	done(b.refusal)
}

func (*bench) Check(key Key, value string) (string, error) {
	if strings.Contains(value, "!") {
		return "", errors.New("that is not a value that it can have")
	}
	return map[Key]string{"name": "Example: " + value + ".png"}[key], nil
}

func (b *bench) Change(key Key, value string, done func(error)) { b.note(string(key)+"="+value, done) }

func (*bench) Browse(_ Key, done func(string, bool, error)) { done("/chosen", true, nil) }

func (b *bench) Record(done func(string, bool, error)) func() {
	b.recorded = done
	return func() { b.calls = append(b.calls, "stop") }
}

func (b *bench) SaveCommand(old string, c Command, done func(error)) {
	b.note(fmt.Sprintf("%s>%s%q", old, c.Name, c.Args), done)
}

func (b *bench) RemoveCommand(name string, done func(error)) { b.note("remove "+name, done) }

func (b *bench) Do(key Key, done func(error)) { b.note("do "+string(key), done) }

func (*bench) OpenFile() {}

func (*bench) Suggest(_ Key, text string) (options []Option) {
	for _, name := range []string{"Signal", "Vault"} {
		if !strings.Contains(text, name) {
			options = append(options, Option{text + "," + name, name})
		}
	}
	return options
}

func fill(frame *widgets.Frame) *bench {
	b := &bench{state: State{
		Values:    map[Key]string{"name": "Shot", "seconds": "6", "format": "png", "sound": "true", "screen": "Ctrl+Print", "region": "F9&F10"},
		Conflicts: map[Key]string{"screen": "Ctrl+Print is taken by another program."},
		Commands:  []Command{{"Upload", []string{"curl", "a b", "{path}"}}, {"Script", []string{"sh", "one\ntwo", "{path}"}}},
	}}
	b.View = New(frame, []Page{
		{Title: "Files", Glyph: assets.GlyphFolder, Rows: []Row{
			{Key: "name", Label: "File name", Hint: "A hint that is too long to stand beside so wide a field"},
			{Key: "seconds", Kind: Number, Label: "Show the preview for", Unit: "seconds", High: 7},
			{Key: "format", Kind: Choice, Label: "Format", Options: []Option{{"png", "PNG"}, {"jpeg", "JPEG"}}},
			{Key: "sound", Kind: Switch, Label: "Shutter sound", Hint: "A hint"},
			{Key: "folder", Kind: Folder, Label: "Folder", Empty: "~/Pictures"},
			{Key: "pointer", Kind: Switch, Label: "Den Mauszeiger in jedes Bildschirmfoto aufnehmen, auch wenn er sich nicht bewegt"},
		}},
		{Title: "Hotkeys", Glyph: assets.GlyphKeyboard, Rows: []Row{
			{Key: "screen", Kind: Hotkey, Label: "Screen"}, {Key: "region", Kind: Hotkey, Label: "Region"}, {Key: "window", Kind: Hotkey, Label: "Window"},
		}},
		{Title: "Sharing", Glyph: assets.GlyphShare, HasCommands: true},
	}, b)
	b.Show(b.state)
	return b
}

func open(t *testing.T) *bench {
	t.Helper()
	golden.App(t)
	frame := widgets.NewFrame()
	test.NewTempWindow(t, frame).Resize(fyne.NewSize(820, 300))
	return fill(frame)
}

// press takes names of keys, and text after a quote.
func (b *bench) press(script string) {
	for word := range strings.FieldsSeq(script) {
		key := widgets.Key{Name: fyne.KeyName(word)}
		if word == "BackTab" {
			key = widgets.Key{Name: fyne.KeyTab, Mods: fyne.KeyModifierShift}
		}
		text, typed := strings.CutPrefix(word, "'")
		switch {
		case typed:
			for _, r := range text {
				b.frame.Focused().TypedRune(r)
			}
		case b.frame.Key(key):
		case word == "Tab":
			b.canvas().FocusNext()
		default:
			b.frame.Focused().TypedKey(&fyne.KeyEvent{Name: key.Name})
		}
	}
}

func (b *bench) expect(t *testing.T, calls ...string) {
	t.Helper()
	if !slices.Equal(b.calls, calls) {
		t.Errorf("got %q, want %q", b.calls, calls)
	}
	b.calls = nil
}

func TestWindowLooksRight(t *testing.T) {
	for name, act := range map[string]func(*bench){
		"rows":    func(b *bench) { b.press("Tab Tab '! Tab") },
		"hotkeys": func(b *bench) { b.press("Down Tab Tab Tab Tab Tab Space") },
		"command": func(b *bench) { b.press("Up Tab Space") },
		"broken": func(b *bench) {
			b.state.Problems = []string{"config.toml is not valid TOML: line 3: a value is missing"}
			b.state.Broken = true
			b.Show(b.state)
			b.Turn(2)
		},
	} {
		golden.Window(t, name, fyne.NewSize(810, 500), func(frame *widgets.Frame, _ widgets.Palette) { act(fill(frame)) })
	}
}

func TestEveryControlWorksByKeyboard(t *testing.T) {
	b := open(t)
	b.press("Tab 'New Tab Up Up Tab Space Down Return Tab Space Tab Tab Return")
	b.expect(t, "name=New", "seconds=7", "format=jpeg", "sound=false", "folder=/chosen")
}

func TestTypingIsStoredOnlyWhenRightAndFinished(t *testing.T) {
	b := open(t)
	name := b.rows[0]
	b.press("Tab 'A")
	b.Show(b.state)
	if name.shown != (note{text: "Example: A.png"}) {
		t.Errorf("the note is %v", name.shown)
	}
	b.press("'! Return Tab")
	if !name.shown.alarm {
		t.Error("no error shows")
	}
	b.press("BackTab Escape Return")
	if name.shown.text != "Example: Shot.png" {
		t.Errorf("after Esc the note is %v", name.shown)
	}
	b.expect(t)
	b.press("Tab BackTab 'B")
	b.Finish()
	b.expect(t, "name=B")
}

func TestControlsFollowTheStore(t *testing.T) {
	b := open(t)
	sound := b.rows[3]
	b.refusal = errors.New("the disk is full")
	b.press("Tab Tab Tab Tab Space")
	b.Show(b.state)
	if !sound.control.(*toggle).on || sound.shown.text != "the disk is full" {
		t.Errorf("a change that failed leaves the note %v", sound.shown)
	}
	b.state.Values["sound"] = "false"
	b.state.Values["name"] = "Theirs"
	b.Show(b.state)
	if sound.control.(*toggle).on || sound.shown.alarm || b.rows[0].control.(*field).entry.Text != "Theirs" {
		t.Error("a change by others does not show")
	}
	b.Finish()
	b.expect(t, "sound=false")
}

func TestFocusIsScrolledIntoView(t *testing.T) {
	b := open(t)
	for _, key := range slices.Concat(slices.Repeat([]string{"Tab"}, 9), slices.Repeat([]string{"BackTab"}, 9)) {
		b.press(key)
		part := b.frame.Focused().(fyne.CanvasObject)
		if y := fyne.CurrentApp().Driver().AbsolutePositionForObject(part).Y; y < 0 || y+part.Size().Height > b.canvas().Size().Height {
			t.Errorf("a %T lies at %v", part, y)
		}
	}
}

func TestRecordingEndsWhenTheRecorderIsLeft(t *testing.T) {
	b := open(t)
	b.press("Down Tab Space")
	b.recorded("F5", true, nil)
	b.expect(t, "stop", "screen=F5")
	b.press("Space Tab")
	b.recorded("F6", true, nil)
	b.expect(t, "stop")
	b.press("Space Space")
	b.Turn(0)
	b.expect(t, "screen=", "stop")
}

func TestArgumentsStayAList(t *testing.T) {
	b := open(t)
	b.press("Up Tab Space '2 Return")
	b.expect(t, `Upload>Upload2["curl" "a b" "{path}"]`)
	b.press("BackTab BackTab Space Return")
	b.expect(t, `Script>Script["sh" "one\ntwo" "{path}"]`)
	b.press("Space 'New Tab 'up Tab '$(x); Return Tab Tab Space")
	b.expect(t, `>New["up" "$(x);" "{path}"]`)
	b.press("BackTab Space Escape Space Return")
	b.expect(t, "remove Script")
}

func TestPickedProgramIsAddedToWhatWasTyped(t *testing.T) {
	b := open(t)
	b.View = New(b.frame, []Page{{Title: "Privacy", Rows: []Row{{Key: "protected", Kind: Names}}}}, b)
	b.Show(State{})
	b.press("Tab 'Mail Tab Space Down Return")
	b.expect(t, "protected=Mail", "protected=Mail,Vault")
	b.press("Space Return")
	b.expect(t, "protected=Mail,Vault,Signal")
	b.press("Space Return")
	b.expect(t)
}

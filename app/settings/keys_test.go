package settings

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"snapfall/internal/desktop/hotkey"
)

func mustKey(t *testing.T, name string) hotkey.Combo {
	t.Helper()
	key, err := ParseKey(name)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

func TestKeysAreReadHoweverTheyAreSpelt(t *testing.T) {
	for _, text := range []string{
		"[keys]\n\"Ctrl+Print\" = [\"screen\", \"--delay\", \"3\"]",
		"[Keys]\n'control - PrtSc' = ['screen', '--delay', 3]",
		"[keys]\nCtrl + Print = [screen, --delay, 3]",
		"[keys]\n“Ctrl+Print” = [“screen”, “--delay”, “3”]",
		"[keys]\n\"Ｃｔｒｌ＋Print\": \"screen\", \"--delay\", \"3\"",
		`keys."<Ctrl>Print" = ["screen", "--delay", "3"]`,
		`keys = { "Ctrl+Print" = ["screen", "--delay", "3"] }`,
	} {
		loaded := fileWith(t, text).Load()
		want := []hotkey.Request{{Action: "keys.Ctrl+Print", Combo: mustKey(t, "Ctrl+Print")}}
		args := loaded.CommandOf(want[0].Combo)
		isRequested := slices.Equal(loaded.CommandHotkeys(), want)
		if !isRequested || FormatCommand(args) != "screen --delay 3" || loaded.Problems != nil {
			t.Errorf("%s gives %q and %q", text, args, loaded.Problems)
		}
	}
}

func TestAWrongKeyIsNamedAndKeptAndTheOthersHold(t *testing.T) {
	for line, words := range map[string]string{
		`"Ctrl+Prnt" = ["region"]`:          `there is no key "Prnt"`,
		`"Hyper+P" = ["region"]`:            `"Hyper" is not one of`,
		`"" = ["region"]`:                   "needs a key",
		`F9 = "region --last"`:              `write ["region", "--last"]`,
		`F9 = 3`:                            "keys.F9: it takes a command",
		`F9 = true`:                         "keys.F9: it takes a command",
		`F9 = [["region"]]`:                 "keys.F9: it takes a command",
		`F9 = { run = "region" }`:           "keys.F9: it takes a command",
		`F9 = ["screen", "-o", "C:\new"]`:   "single quotes",
		`F9 = ["region", "--last"`:          "cannot be read",
		`region = "Ctrl+Print"`:             "hotkeys.region does not belong under [keys]",
		`"shift+print" = ["pick"]`:          "keys.Shift+Print: hotkeys.region has that key too",
		`"Print&F9" = ["pick"]`:             "hotkeys.screen has that key too",
		"[hotkeys]\n\"Ctrl+F9\" = ['pick']": "goes under [keys], as keys.Ctrl+F9",
	} {
		file := fileWith(t, "[keys]\nF1 = ['history']\n"+line+"\n[keys]\nF2 = ['pin']\n")
		loaded := file.Load()
		isNamed := len(loaded.Problems) == 1 && strings.Contains(loaded.Problems[0], words)
		if !isNamed || len(loaded.CommandHotkeys()) != 2 {
			t.Errorf("%s gives %q and %v", line, loaded.Problems, loaded.CommandHotkeys())
		}
		f2 := mustKey(t, "F2")
		err := errors.Join(
			file.WriteKeyCommand(t.Context(), f2, KeyCommand{Key: mustKey(t, "F3"), Args: []string{"edit"}}),
			file.RemoveKeyCommand(t.Context(), mustKey(t, "F1")))
		text, _ := os.ReadFile(string(file))
		if want := "[keys]\n" + line + "\n[keys]\n\"F3\" = [\"edit\"]\n"; err != nil || string(text) != want {
			t.Errorf("after %v the file is\n%s\nand not\n%s", err, text, want)
		}
	}
}

func TestAKeyThatIsThereTwiceIsNamedAndRemovedWhole(t *testing.T) {
	file := fileWith(t, "[keys]\n'Ctrl+Shift+P' = ['pin']\n'shift-control-p' = ['pick']\n")
	key := mustKey(t, "Ctrl+Shift+P")
	loaded := file.Load()
	const want = "line 3: keys.Ctrl+Shift+P is also set on line 2"
	if len(loaded.Problems) != 1 || !strings.Contains(loaded.Problems[0], want) || loaded.CommandOf(key)[0] != "pick" {
		t.Errorf("got %q and %q", loaded.CommandOf(key), loaded.Problems)
	}
	err := file.RemoveKeyCommand(t.Context(), key)
	if loaded := file.Load(); err != nil || !loaded.IsKeyRemoved(key) {
		t.Errorf("after %v it runs %q", err, loaded.CommandOf(key))
	}
}

func TestAKeyCannotBeWrittenOverAnother(t *testing.T) {
	file := fileWith(t, "[keys]\nF1 = ['pin']\nF2 = ['edit']\n")
	move := func(to string) error {
		return file.WriteKeyCommand(t.Context(), mustKey(t, "F1"), KeyCommand{mustKey(t, to), []string{"pin"}})
	}
	if err := move("F2"); !errors.Is(err, ErrKeyTaken) {
		t.Errorf("F2 gives %v", err)
	}
	if _, clashes := errors.AsType[HotkeyClashError](move("Print")); !clashes {
		t.Error("Print is accepted")
	}
}

func TestAMistakeDoesNotCountAsRemovingAKey(t *testing.T) {
	for text, want := range map[string]bool{
		"":                        true,
		"[keys]\nF9 = []":         true,
		"quality = 500":           true,
		"[keys]\nF9 = ['regoin']": false,
		"[keys]\nF9 = 'region'":   false,
		"[keys]\nF9 = ['region'":  false,
		"[keys]\nF99 = ['pin']":   false,
		"[kyes]\nF9 = ['pin']":    false,
	} {
		if got := fileWith(t, text).Load().IsKeyRemoved(mustKey(t, "F9")); got != want {
			t.Errorf("%q gives %t", text, got)
		}
	}
}

func TestCommandProblemsNameTheirLine(t *testing.T) {
	loaded := fileWith(t, "[keys]\nF1 = ['pin']\nF2 = []\nF3 = ['oops']\n").Load()
	checked := loaded.WithCommandProblems(func(args []string) error {
		return map[string]error{"oops": errors.New("no such thing")}[args[0]]
	})
	if len(checked.Problems) != 1 || !strings.HasSuffix(checked.Problems[0], "line 4: keys.F3: no such thing") {
		t.Errorf("got %q", checked.Problems)
	}
}

func TestTypedCommandsKeepWhatAShellWouldTake(t *testing.T) {
	for text, want := range map[string][]string{
		`screen  -o C:\new\$HOME;*.png`: {"screen", "-o", `C:\new\$HOME;*.png`},
		`screen --output="a b" 'it"s'`:  {"screen", "--output=a b", `it"s`},
		`["region", "10,10 5x5"]`:       {"region", "10,10 5x5"},
		`screen -o "a b`:                nil,
		`["region", `:                   nil,
	} {
		got, err := ParseCommand(text)
		if !slices.Equal(got, want) || (err == nil) != (want != nil) {
			t.Errorf("%s gives %q and %v", text, got, err)
		}
	}
}

func TestAnyCommandSurvivesTheWindowAndTheFile(t *testing.T) {
	file := fileWith(t, "")
	key := mustKey(t, "Ctrl+Period")
	letters := rapid.OneOf(rapid.RuneFrom([]rune(` "'\[]#=-`)), rapid.RuneFrom(nil, unicode.Letter, unicode.Space))
	word := rapid.StringOf(letters.Filter(func(r rune) bool { return !isControl(r) }))
	rapid.Check(t, func(rt *rapid.T) {
		args := rapid.SliceOfN(word, 1, 4).Draw(rt, "args")
		if got, err := ParseCommand(FormatCommand(args)); !slices.Equal(got, args) {
			rt.Fatalf("%s is read as %q: %v", FormatCommand(args), got, err)
		}
		err := file.WriteKeyCommand(t.Context(), key, KeyCommand{Key: key, Args: args})
		if got := file.Load().CommandOf(key); !slices.Equal(got, args) {
			rt.Fatalf("the file has %q: %v", got, err)
		}
	})
}

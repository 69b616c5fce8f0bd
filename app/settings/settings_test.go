package settings

import (
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/adrg/xdg"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

func fileWith(t *testing.T, text string) File {
	t.Helper()
	path := filepath.Join(t.TempDir(), "config.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return File(path)
}

func write(t rapid.TB, f File, key, value string) error {
	t.Helper()
	s := Defaults()
	setting, err := s.Lookup(key)
	if err != nil {
		t.Fatal(err)
	}
	if err := setting.Set(value); err != nil {
		t.Fatal(err)
	}
	return f.Write(context.Background(), setting)
}

func hasOnlyProblem(loaded Loaded, text string) bool {
	return len(loaded.Problems) == 1 && strings.Contains(loaded.Problems[0], text)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	const clean = "format = \"jpeg\"\nquality = 70\nname = \"Bild_ä\"\n[hotkeys]\nregion = \"Ctrl+Shift+S\"\n"
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(clean)
		return text
	}
	want := fileWith(t, clean).Load()
	if want.Quality != 70 || want.RegionKey.String() != "Ctrl+Shift+S" || want.Problems != nil {
		t.Fatalf("the clean file gives %+v", want)
	}
	for name, text := range map[string]string{
		"byte-order mark":  "\ufeff" + clean,
		"Notepad's UTF-16": utf16(unicode.LittleEndian, unicode.UseBOM),
		"bare UTF-16":      utf16(unicode.BigEndian, unicode.IgnoreBOM),
		"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
		"loosely typed": "version = 1\nFormat = 'JPG'\nQUALITY = \"70\"\nname = 'Bild_ä'\n" +
			"Hotkeys = {Region = 'ctrl + shift + s'}",
	} {
		if got := fileWith(t, text).Load(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %+v", name, got)
		}
	}
}

func TestFolderSpellings(t *testing.T) {
	spellings := []string{"~/Shots", "$HOME/Shots/", "${HOME}/Shots", `%USERPROFILE%\Shots`, xdg.Home + "/Shots"}
	for _, text := range spellings {
		if folder, err := parseFolder(text); err != nil || folder.Path() != filepath.Join(xdg.Home, "Shots") {
			t.Errorf("%s gives %s, %v", text, folder.Path(), err)
		}
	}
}

func TestMistakesAreNamedAndCostOnlyThemselves(t *testing.T) {
	for line, want := range map[string]string{
		`qualty = 5`:            `line 2: there is no setting "qualty"; the nearest is "quality"`,
		`region = "F1"`:         `the nearest is "hotkeys.region"`,
		`quality = 101`:         `quality: "101" is not a whole number from 1 to 100; using 90`,
		`corner = "middle"`:     `corner: "middle" is not one of`,
		`name = "%Q"`:           `%Q`,
		`format = ["png"]`:      `not a list`,
		`folder = "C:\new"`:     `single quotes`,
		`folder = "$NO_SUCH/x"`: `NO_SUCH`,
		`version = 2`:           `newer Snapfall`,
	} {
		got := fileWith(t, "sound = false\n"+line).Load()
		expected := Defaults()
		expected.Sound = false
		if !hasOnlyProblem(got, want) || !reflect.DeepEqual(got.Settings, expected) {
			t.Errorf("%s gives %+v, want %s", line, got, want)
		}
	}
}

func TestBackslashesAreRefusedOnlyWhereAPathWouldBeMisread(t *testing.T) {
	for arg, refused := range map[string]bool{
		`"C:\tools\run.exe"`: true, `"\\nas\bin"`: true, `"--to=D:\\a\u0041"`: true, `"%APPDATA%\new"`: true,
		`'C:\tools\run.exe'`: false, `"C:\\tools\\run.exe"`: false, `"%s:\n"`: false, `'"C:\tools"'`: false,
	} {
		list := "['send', " + arg + ", '{path}']"
		got := fileWith(t, "share.Send = "+list).Load()
		if typed := (&Command{}).row().Set(list); (got.Problems != nil) != refused || (typed != nil) != refused {
			t.Errorf("%s gives %q in the file, and %v when typed", arg, got.Problems, typed)
		}
	}
}

func TestFileOverALimitIsLeftUntouched(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("sound = false\n", maxKeys+1): "1000 keys", strings.Repeat("#", maxFileBytes+1): "256 KiB",
	} {
		f := fileWith(t, text)
		if got := f.Load(); !reflect.DeepEqual(got.Settings, Defaults()) || !hasOnlyProblem(got, want) {
			t.Errorf("got %+v, want %s", got, want)
		}
		err := write(t, f, "quality", "5")
		if after, _ := os.ReadFile(string(f)); err == nil || string(after) != text {
			t.Errorf("writing gives %v and changes the file", err)
		}
	}
}

func TestWritingKeepsTheRestOfTheFile(t *testing.T) {
	for _, c := range []struct{ before, key, value, after string }{
		{"# mine\nQuality  =  5 # low\n", "quality", "80", "# mine\nQuality  =  80 # low\n"},
		{
			"sound = true # on\r\n[hotkeys]\r\n", "format", "jpg",
			"sound = true # on\r\nformat = \"jpeg\"\r\n[hotkeys]\r\n",
		},
		{"[hotkeys]\nregion = ''", "sound", "off", "sound = false\n[hotkeys]\nregion = ''"},
		{"[hotkeys] # keys\n[other]\n", "hotkeys.screen", "f9", "[hotkeys] # keys\nscreen = \"F9\"\n[other]\n"},
		{"sound = true", "hotkeys.screen", "", "sound = true\n\n[hotkeys]\nscreen = \"\"\n"},
		{"hotkeys.region = 'F1'\n", "hotkeys.screen", "F2", "hotkeys.region = 'F1'\nhotkeys.screen = \"F2\"\n"},
		{"hotkeys = { region = 'F1' }\n", "hotkeys.screen", "F2", "hotkeys = { region = 'F1', screen = \"F2\" }\n"},
	} {
		f := fileWith(t, c.before)
		err := write(t, f, c.key, c.value)
		if got, _ := os.ReadFile(string(f)); err != nil || string(got) != c.after {
			t.Errorf("got %q, %v; want %q", got, err, c.after)
		}
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	f := File(filepath.Join(t.TempDir(), "new", "config.toml"))
	rapid.Check(t, func(t *rapid.T) {
		folder := "/" + rapid.StringMatching(`[\pL"'\\#=<\[\]$% ]{0,12}x`).Draw(t, "folder")
		if err := write(t, f, "folder", folder); err != nil {
			t.Fatal(err)
		}
		if got := f.Load(); string(got.Folder) != folder || got.Problems != nil {
			t.Fatalf("got %+v", got)
		}
	})
}

func TestNoMistakeUnprotectsAProtectedWindow(t *testing.T) {
	for text, unknown := range map[string]bool{
		"[privacy]\nprotected = ['Vault', \"Bank\"]":               false,
		"[privacy]\nprotected = 'Vault, Bank'":                     false,
		"protected = ['Vault', 'Bank']":                            false,
		"[privacy]\nprotect = ['Vault', 'Bank']":                   false,
		"sound = = 1\n[privacy]\nprotected = [\n'Vault',\n'Bank']": false,
		"[privacy]\nprotected = ['Vault', 'Bank'":                  true,
		"[privacy]\nprotected = ['Vault', 'Bank', Mail]":           true,
	} {
		got := fileWith(t, text).Load()
		if !reflect.DeepEqual(got.Protected, []string{"Vault", "Bank"}) || got.ProtectedUnknown != unknown {
			t.Errorf("%q protects %q; unknown is %v", text, got.Protected, got.ProtectedUnknown)
		}
	}
	loop := filepath.Join(t.TempDir(), "config.toml")
	if err := os.Symlink(loop, loop); err != nil || !File(loop).Load().ProtectedUnknown {
		t.Errorf("a file that cannot be read counts as protecting nothing: %v", err)
	}
	got := fileWith(t, "= \n# protected = [x\nprotected = [] # none").Load()
	if got.ProtectedUnknown || !got.SnapshotsInDoubt {
		t.Errorf("got %+v", got)
	}
}

func TestListsAreWrittenAsArrays(t *testing.T) {
	for _, value := range []string{"a b, c", `["a b", 'c']`} {
		f := fileWith(t, "[privacy]\nprotected = [\n  'old',\n] # mine\n")
		err := write(t, f, ProtectedKey, value)
		const want = "[privacy]\nprotected = [\"a b\", \"c\"] # mine\n"
		if got, _ := os.ReadFile(string(f)); err != nil || string(got) != want {
			t.Errorf("got %q, %v", got, err)
		}
	}
}

func TestCommandsKeepTheirNamesAndArguments(t *testing.T) {
	f := fileWith(t, `[share]
Upload = ['curl', '', ' a,b ', 'file=@{path}']
shell = 'scp {path} host:'
bare = ['true']
`)
	upload := &Command{"Upload", []string{"curl", "", " a,b ", "file=@{path}"}}
	for key, value := range map[string]string{
		`share.To "my" site.org`: `["up", "{path}"]`,
		"share.upload":           `["put", "{path}"]`,
	} {
		if before := f.Load(); key == "share.upload" && !reflect.DeepEqual(before.Commands[0], upload) {
			t.Errorf("got %+v", before.Commands[0])
		}
		if err := write(t, f, key, value); err != nil {
			t.Fatal(err)
		}
	}
	loaded := f.Load()
	want := []*Command{
		{"Upload", []string{"put", "{path}"}},
		{Name: "shell"},
		{Name: "bare"},
		{`To "my" site.org`, []string{"up", "{path}"}},
	}
	hasProblems := len(loaded.Problems) == 2 && strings.Contains(loaded.Problems[0], "no shell")
	if !reflect.DeepEqual(loaded.Commands, want) || !hasProblems {
		t.Errorf("got %+v and %q", loaded.commandRows(), loaded.Problems)
	}
}

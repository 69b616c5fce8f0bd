package settings

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"
)

const cleanFile = `# Für später
format = "jpeg"
quality = 70
sound = false
name = "Größe {title}"
corner = "top-left"
display = "pointer"
preview_seconds = 3
text_languages = ["deu", "eng"]

[hotkeys]
region = "Ctrl+Shift+S"

[privacy]
protected = ["Signal", "Tor Browser"]

[share]
"To Bob" = ["scp", "{path}", "bob:"]
`

func encoded(t *testing.T, text string, in encoding.Encoding) string {
	t.Helper()
	raw, err := in.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return raw
}

// quotedWith replaces each pair of straight quotes.
func quotedWith(opening, closing string) string {
	text := cleanFile
	for strings.Contains(text, `"`) {
		text = strings.Replace(strings.Replace(text, `"`, opening, 1), `"`, closing, 1)
	}
	return text
}

// messyFiles returns files that mean the same as cleanFile.
func messyFiles(t *testing.T) map[string]string {
	t.Helper()
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanFile) }
	return map[string]string{
		"Windows-1252":       encoded(t, cleanFile, charmap.Windows1252),
		"Word's text export": encoded(t, strings.ReplaceAll(quotedWith("“", "”"), "\n", "\r\n"), charmap.Windows1252),
		"mixed encodings":    "# \xe4\n" + cleanFile,
		"a mark on 1252":     "\ufeff" + encoded(t, cleanFile, charmap.Windows1252),
		"UTF-32":             encoded(t, cleanFile, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"joined files":       "\ufeff\ufeff" + with("[hotkeys]", "\ufeff[hotkeys]"),
		"CR":                 with("\n", "\r"),
		"curly quotes":       quotedWith("“", "”"),
		"single curly":       quotedWith("‘", "’"),
		"German quotes":      quotedWith("„", "“"),
		"one curly quote":    with(`"jpeg"`, `"jpeg”`, `"deu"`, `“deu"`),
		"no-break spaces":    with(" = ", "\u00a0=\u00a0", "\n", "\u00a0\n\u202f", ", ", ",\u00a0"),
		"invisible":          with(" = ", "\u200b = ", "[hotkeys]", "[hot\u00adkeys]"),
		"Python's False":     with("false", "False # quiet"),
		"no quotes":          with(`"`, ""),
		"no brackets":        with(`["Signal", "Tor Browser"]`, `"Signal", "Tor Browser"`, `["deu", "eng"]`, "deu eng"),
		"no commas":          with(`", "`, `" "`),
		"colons":             with(" = ", ": "),
		"full-width signs":   with(" = ", "＝", ", ", "，", "[", "［", "]", "］", "#", "＃"),
		"full-width words": with("jpeg", "ｊｐｅｇ", "70", "７０", "pointer", "ｐｏｉｎｔｅｒ", "Ctrl+",
			"Ｃｔｒｌ＋", "sound", "ｓｏｕｎｄ"),
		"full stops": with(`"jpeg"`, `"jpeg."`, "false", "false.", `"top-left"`, `"top-left".`,
			"pointer", "pointer."),
		"semicolons":       with("70", "70;", `"jpeg"`, `"jpeg";`, `"eng"]`, `"eng"],`),
		"units":            with("70", "70%", "= 3", "= 3 s"),
		"spaces in a key":  with("preview_seconds", "Preview seconds"),
		"other comments":   with("# Für", "; Für", "[share]", "// mine\n[share]", "70", "70 // good"),
		"Markdown fence":   "```toml\n" + cleanFile + "```\n",
		"open header":      with("[hotkeys]", "[hotkeys"),
		"repeated section": cleanFile + "[hotkeys]\n",
		"braces":           with("[hotkeys]\nregion = \"Ctrl+Shift+S\"", "hotkeys = { region = “Ctrl+Shift+S” }"),
		"long list":        with(`["Signal", "Tor Browser"]`, "[\n  “Signal”, # chat\n  “Tor Browser”,\n]"),
	}
}

func TestMessyFilesAreReadAsMeant(t *testing.T) {
	want := fileWith(t, cleanFile).Load()
	if want.Problems != nil || want.Name != "Größe {title}" || len(want.Commands[0].Args) != 3 {
		t.Fatalf("the tidy file gives %+v", want)
	}
	for name, text := range messyFiles(t) {
		if got := fileWith(t, text).Load(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %+v", name, got)
		}
	}
}

func TestWritingToAMessyFileLosesNothing(t *testing.T) {
	change := func(text string) File {
		f := fileWith(t, text)
		for key, value := range map[string]string{
			"quality": "5", "copy": "off", "format": "webp", "hotkeys.screen": "F9", "snapshots.keep": "7",
			ProtectedKey: "Ärger", "share.Print": `["lp", "{path}"]`,
		} {
			if err := write(t, f, key, value); err != nil {
				t.Errorf("%q: %v", text, err)
			}
		}
		return f
	}
	want := change(cleanFile).Load()
	for name, text := range messyFiles(t) {
		f := change(text)
		raw, _ := os.ReadFile(string(f))
		after, _ := decode(raw)
		if got := f.Load(); !reflect.DeepEqual(got, want) || !strings.Contains(string(after), "Für später") {
			t.Errorf("%s becomes %q, which gives %+v", name, raw, got)
		}
	}
}

func TestWritingKeepsBytesLineEndsAndUnreadableLines(t *testing.T) {
	chinese := encoded(t, "# 我的设置亖\n", simplifiedchinese.GBK)
	for _, c := range []struct{ before, key, value, after string }{
		{"# \xe4\x81\nname = \x93a\x94 # b\n", "name", "Ö", "# \xe4\x81\nname = \"\xd6\" # b\n"},
		{"# \xe4\nname = 'a'\n", "name", "图", "# ä\nname = \"图\"\n"},
		{chinese + "copy = true\n", "copy", "no", chinese + "copy = false\n"},
		{"# a\rcopy = True\r", "hotkeys.screen", "F2", "# a\rcopy = True\r\r[hotkeys]\rscreen = \"F2\"\r"},
		{"what is this\nformat = png # b\n", "format", "jpg", "what is this\nformat = \"jpeg\" # b\n"},
		{"copy = true\nquality = = 3\n", "quality", "4", "copy = true\nquality = 4\n# quality = = 3\n"},
		{"quality = 1\nquality = 2\n", "quality", "4", "# quality = 1\nquality = 4\n"},
		{
			"[privacy]\nprotected = [\n'a'\n", ProtectedKey, "b",
			"[privacy]\nprotected = [\"b\"]\n# protected = [\n# 'a'\n",
		},
	} {
		f := fileWith(t, c.before)
		err := write(t, f, c.key, c.value)
		if got, _ := os.ReadFile(string(f)); err != nil || string(got) != c.after {
			t.Errorf("got %q, %v; want %q", got, err, c.after)
		}
	}
}

func TestAnUnreadableLineIsNamedAndTheOthersHold(t *testing.T) {
	want := Defaults()
	want.Sound = false
	want.Copy = false
	for line, cause := range map[string]string{
		"quality = = 3":              "more than one key",
		"quality =":                  "value is missing",
		"quality 3":                  "key = value",
		`format = "png`:              "quote",
		`format = png"`:              "quote",
		`name = """a`:                "cannot be read",
		`folder = "C:\Users\me"`:     "single quotes",
		`folder = "C:\"`:             "single quotes",
		"text_languages = [\n'deu',": "a list is written",
		"\x00\x00\x00":               "key = value",
		"copy = true":                "also set on line",
		encoded(t, `name = "Снимок"`, charmap.Windows1251): "save the file as UTF-8",
		encoded(t, `name = "画像"`, japanese.ShiftJIS):       "save the file as UTF-8",
		encoded(t, `name = "画像"`, simplifiedchinese.GBK):   "save the file as UTF-8",
	} {
		for _, newline := range []string{"\n", "\r\n", "\r"} {
			got := fileWith(t, strings.ReplaceAll("sound = false\n"+line+"\ncopy = false\n", "\n", newline)).Load()
			problems := strings.Join(got.Problems, "\n")
			named := len(got.Problems) == 1 && strings.Contains(problems, "line 2") && strings.Contains(problems, cause)
			if !named || got.Broken || !reflect.DeepEqual(got.Settings, want) {
				t.Errorf("%q gives %+v, want a word on %s", line, got, cause)
			}
		}
	}
	if got := fileWith(t, strings.Repeat("?\n", 500)).Load().Problems; len(got) != maxProblems+1 {
		t.Errorf("500 lines give %d problems", len(got))
	}
}

func TestValidTOMLKeepsItsMeaning(t *testing.T) {
	awkward := rapid.SampledFrom([]string{
		"“", "”", "\u00a0", "，", "\n", "\r", "```", "[privacy]", "# ", " = ", "'", `"`, "ä",
	})
	texts := rapid.Map(rapid.SliceOfN(awkward, 0, 5), func(parts []string) string { return strings.Join(parts, "") })
	rapid.Check(t, func(t *rapid.T) {
		var file struct {
			Items []string `toml:",multiline"`
			Inner struct {
				Text string `toml:",multiline"`
			}
		}
		file.Items = rapid.SliceOfN(texts, 1, 3).Draw(t, "items")
		file.Inner.Text = texts.Draw(t, "text")
		raw, err := toml.Marshal(file)
		if err != nil {
			t.Fatal(err)
		}
		got := parseDocument(raw).entries
		if len(got) != 2 || !slices.Equal(got[0].values, file.Items) ||
			!slices.Equal(got[1].values, []string{file.Inner.Text}) {
			t.Fatalf("%q gives %+v", raw, got)
		}
	})
}

func TestAnyFileCanBeReadAndWritten(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"quality", "name", "hotkeys", "privacy", "protected", "share", " = ",
		"=", ":", ".", ",", ";", "[", "]", "{", "}", `"`, "'",
		"“", "”", `"""`, `\`, "#", " ", "\u00a0", "\n", "\n", "\r", "5", "x", "\xe4", "\x00", "```",
	})
	rapid.Check(t, func(t *rapid.T) {
		doc := parseDocument([]byte("# mine\n" + strings.Join(rapid.SliceOfN(pieces, 0, 25).Draw(t, "pieces"), "")))
		rest := parseDocument(doc.commentOutDuplicates("quality"))
		edited := parseDocument(rest.with("quality", "7"))
		before := File("").load(doc)
		after := File("").load(edited)
		before.Quality = 7
		before.ProtectedUnknown = after.ProtectedUnknown
		before.Protected = after.Protected
		if doc.acceptsEdit(edited) && !reflect.DeepEqual(before.Settings, after.Settings) {
			t.Fatalf("%q becomes %q", doc.text, edited.text)
		}
	})
}

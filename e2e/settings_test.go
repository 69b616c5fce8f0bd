package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"snapfall/internal/testdesk"
)

const cleanSettings = "folder = 'FOLDER'\nname = 'Bild_ä'\nformat = 'jpeg'\nquality = 70\n" +
	"[hotkeys]\nscreen = 'Ctrl+Shift+S'\nwindow = 'Print'\n"

func TestSettingsAsPeopleSaveThemMeanTheSame(t *testing.T) {
	s := bare(t, testdesk.Options{})
	spelt := func(pairs ...string) string {
		return strings.NewReplacer(append(pairs, "FOLDER", s.Path("Shots"))...).Replace(cleanSettings)
	}
	notepad := func(text string) string {
		text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		s.check(err)
		return text
	}
	s.configure(spelt())
	s.reside()
	meaning := func() string {
		status := s.awaitResident()
		_, rest, _ := strings.Cut(s.snap("config", "list"), "\n") // the folder is listed as it was written
		return fmt.Sprint(status.Folder, status.Hotkeys, status.Problems, rest)
	}
	want := meaning()
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + spelt(),
		"UTF-16":          notepad(spelt()),
		"CRLF":            spelt("\n", "\r\n"),
		"letter case":     spelt("format", "Format", "jpeg", "JPEG", "hotkeys", "HOTKEYS", "Print", "PRINT"),
		"spaced hotkey":   spelt("Ctrl+Shift+S", "ctrl + shift + s"),
		"PrtSc":           spelt("Print", "PrtSc"),
		"tilde":           spelt("FOLDER", "~/Shots"),
		"$HOME":           spelt("FOLDER", "$HOME/Shots"),
		"%USERPROFILE%":   spelt("FOLDER", `%USERPROFILE%\Shots`),
		"jpg":             spelt("jpeg", "jpg"),
		"quoted number":   spelt("70", `"70"`),
	} {
		s.configure(text)
		if meaning() != want {
			t.Errorf("%s gives %s\nwant %s", name, meaning(), want)
		}
	}

	s.configure(notepad(spelt(
		"\n", "\r\n",
		"FOLDER", `%USERPROFILE%\Shots`,
		"jpeg", "JPG",
		"70", `"70"`,
		"Ctrl+Shift+S", "ctrl + shift + s",
	)))
	s.awaitResident()
	s.xdo("key ctrl+shift+s")
	s.await("the file", func() bool {
		found, _ := filepath.Glob(s.Path("Shots/Bild_ä.jpg"))
		return found != nil
	})
}

func TestMistakesInTheSettingsAreNamedAndCostNoPicture(t *testing.T) {
	s := bare(t, testdesk.Options{})
	for line, words := range map[string][]string{
		`qualty = 5`:                                  {`"qualty"`, `nearest is "quality"`},
		`folder = "C:\Users\me"`:                      {"single quotes"},
		`folder = "C:\new\table"`:                     {"single quotes"},
		`folder = "~\u0041"`:                          {"single quotes"},
		`share.Send = ["C:\tools\run.exe", "{path}"]`: {"single quotes"},
	} {
		s.configure("sound = false\n" + line)
		s.begin("screen", "-o", "x.png").fails(0, append(words, "config.toml", "line 2")...)
		s.expect(s.Path("x.png"), s.wallpaper)
		s.check(os.Remove(s.Path("x.png")))
	}
}

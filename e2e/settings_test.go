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
	s := bareDesktop(t, testdesk.Options{})
	variant := func(pairs ...string) string {
		return strings.NewReplacer(append(pairs, "FOLDER", s.Path("Shots"))...).Replace(cleanSettings)
	}
	notepad := func(text string) string {
		text, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		s.check(err)
		return text
	}
	s.configure(variant())
	s.startDaemon()
	effectiveSettings := func() string {
		status := s.awaitDaemon()
		_, rest, _ := strings.Cut(s.snap("config", "list"), "\n") // the folder is listed as it was written
		return fmt.Sprint(status.Folder, status.Hotkeys, status.Problems, rest)
	}
	want := effectiveSettings()
	for name, text := range map[string]string{
		"byte-order mark": "\ufeff" + variant(),
		"UTF-16":          notepad(variant()),
		"CRLF":            variant("\n", "\r\n"),
		"letter case":     variant("format", "Format", "jpeg", "JPEG", "hotkeys", "HOTKEYS", "Print", "PRINT"),
		"spaced hotkey":   variant("Ctrl+Shift+S", "ctrl + shift + s"),
		"PrtSc":           variant("Print", "PrtSc"),
		"tilde":           variant("FOLDER", "~/Shots"),
		"$HOME":           variant("FOLDER", "$HOME/Shots"),
		"%USERPROFILE%":   variant("FOLDER", `%USERPROFILE%\Shots`),
		"jpg":             variant("jpeg", "jpg"),
		"quoted number":   variant("70", `"70"`),
	} {
		s.configure(text)
		if effectiveSettings() != want {
			t.Errorf("%s gives %s\nwant %s", name, effectiveSettings(), want)
		}
	}

	s.configure(notepad(variant(
		"\n", "\r\n",
		"FOLDER", `%USERPROFILE%\Shots`,
		"jpeg", "JPG",
		"70", `"70"`,
		"Ctrl+Shift+S", "ctrl + shift + s",
	)))
	s.awaitDaemon()
	s.xdo("key ctrl+shift+s")
	s.await("the file", func() bool {
		found, _ := filepath.Glob(s.Path("Shots/Bild_ä.jpg"))
		return found != nil
	})
}

func TestMistakesInTheSettingsAreNamedAndCostNoPicture(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	for line, words := range map[string][]string{
		`qualty = 5`:                                  {`"qualty"`, `nearest is "quality"`},
		`folder = "C:\Users\me"`:                      {"single quotes"},
		`folder = "C:\new\table"`:                     {"single quotes"},
		`folder = "~\u0041"`:                          {"single quotes"},
		`share.Send = ["C:\tools\run.exe", "{path}"]`: {"single quotes"},
	} {
		s.configure("sound = false\n" + line)
		s.spawn("screen", "-o", "x.png").fails(0, append(words, "config.toml", "line 2")...)
		s.expect(s.Path("x.png"), s.wallpaper)
		s.check(os.Remove(s.Path("x.png")))
	}
}

package cli

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"snapfall/internal/store/library"
)

// runWords runs a line whose words are separated by |, so that they can hold spaces.
func (term *terminal) runWords(t *testing.T, line string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	c := CLI{Program: &term.fakeProgram, Settings: term.file, In: strings.NewReader(""), Out: &out, Err: &errs}
	code = c.Run(t.Context(), strings.Split(line, "|"))
	return code, out.String(), errs.String()
}

// inNewHome makes a home folder that holds a.png, and works in another folder.
func inNewHome(t *testing.T) string {
	t.Helper()
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Chdir(t.TempDir())
	var file bytes.Buffer
	err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 60, 60)))
	if err == nil {
		err = os.WriteFile(filepath.Join(home, "a.png"), file.Bytes(), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	return home
}

func TestArgumentsAsPeopleTypeThem(t *testing.T) {
	home := inNewHome(t)
	for canonical, spellings := range map[string][]string{
		"region|800x600-10-10|--pointer": {
			"region|-10,-10 800x600|--pointer", "--json|region|--pointer|-10,-10,800,600",
			"region|-10,-10|800x600|--pointer",
			"region|-10|-10|800|600|--pointer|yes", "region|--pointer|--|-10,-10 800x600",
			"region|−10，−10　800×600|—pointer",
			"region|(-10, -10, 800, 600)|-pointer", "region|800 x 600 - 10 - 10|--Pointer=on",
			"region|800*600@-10,-10|--pointer",
			"region|'800px X 600px -10,-10'|--pointer",
		},
		"screen|--scale|0.5": {
			"screen|--scale|50%", "screen|--scale=0,5", "screen|--scale|1/2",
			"screen|--scale|.5x", "screen|--scale|50 %",
			"screen|--size|50%",
		},
		"screen|--size|800x600": {"screen|--size|800,600", "screen|--size|800 X 600 px", "screen|--size|800x600!"},
		"screen|--size|800x":    {"screen|--size|800", "screen|--size|800px", "screen|--size|800:-1"},
		"screen|--delay|1.5s": {
			"screen|--delay|1,5", "screen|--delay|1,5 s", "screen|--delay|1.5 Seconds",
			"screen|--delay|1500 MS", "screen|-delay|１．５",
		},
		"screen|--delay|90": {"screen|--delay|1:30", "screen|--delay|1 min 30 sec", "screen|--delay|1,5min"},
		"screen|--rotate|270": {
			"screen|--rotate|-90", "screen|--rotate|270°", "screen|--rotate|Left", "screen|--rotate|270deg",
		},
		"screen|--quality|80":    {"screen|--quality|80%", "screen|--quality| 80.0"},
		"screen|--format|jpeg":   {"screen|--format|image/jpeg", "screen|--format|ＪＰＧ"},
		"screen|--display|2":     {"screen|--display|２"},
		"screen|--copy=false":    {"screen|--copy|false", "screen|--copy=no"},
		"window|0x1a|--no-frame": {"window|0x1A,|--no_frame"},
		"screen|-o|" + home + "/b c.png": {
			"screen|-o|~/b c.png", "screen|--output=~/b c.png", "screen|–o|$HOME/b c.png", "screen|-o${HOME}/b c.png",
			"screen|-o|%USERPROFILE%/b c.png", "screen|-o|file://" + home + "/b%20c.png",
		},
		"screen|-o|" + home + "/new/": {"screen|-o|~/new/"},
		"screen|-o|" + home:           {"screen|-o|~"},
		"show|" + home + "/a.png|--insets|4,4,4,4|--from|9x9-1-1": {
			"show|~/a.png|--insets|4|--from|-1,-1 9x9", "show|'~/a.png' \r|--insets|4px 4px 4px 4px|--from=-1,-1,9,9",
		},
	} {
		want := newTerminal(t)
		if code, _, errs := want.runWords(t, canonical); code != exitDone {
			t.Errorf("%s fails: %s", canonical, errs)
		}
		for _, line := range spellings {
			term := newTerminal(t)
			code, _, errs := term.runWords(t, line)
			if code != exitDone || errs != "" || !reflect.DeepEqual(term.got, want.got) {
				t.Errorf("%s says %q and asks for %+v; want %+v", line, errs, term.got, want.got)
			}
		}
	}
}

func TestOddNamesThatWorkKeepTheirMeaning(t *testing.T) {
	inNewHome(t)
	if err := os.Mkdir("~", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range strings.Fields("~/x.png ~x.png $NO_SUCH_FOLDER/x.png -10.png -- -delay no a/~/x.png") {
		term := newTerminal(t)
		term.runWords(t, "screen|-o|"+name)
		if want, _ := filepath.Abs(name); term.got.Target != library.File(want) {
			t.Errorf("-o %s writes to %v", name, term.got.Target)
		}
	}
}

func TestConfigSetAsPeopleTypeIt(t *testing.T) {
	inNewHome(t)
	here, _ := os.Getwd()
	for line, want := range map[string][2]string{
		"quality=80%":                         {"quality", "80"},
		"quality|=|80":                        {"quality", "80"},
		"sound|--json|False":                  {"sound", "false"},
		"name|-%s":                            {"name", "-%s"},
		"folder|./shots":                      {"folder", filepath.Join(here, "shots")},
		"snapshots.exclude|Signal,|Tor|Guard": {"snapshots.exclude", "Signal,Tor Guard"},
		"snapshots.exclude|[Signal,Vault]":    {"snapshots.exclude", "Signal,Vault"},
		"text_languages|deu; eng":             {"text_languages", "deu,eng"},
	} {
		term := newTerminal(t)
		_, _, errs := term.runWords(t, "config|set|"+line)
		if _, got, _ := term.run("config get " + want[0]); errs != "" || got != want[1]+"\n" {
			t.Errorf("%s says %q and stores %q", line, errs, got)
		}
	}
}

func TestMistakesComeWithAHint(t *testing.T) {
	inNewHome(t)
	for line, hint := range map[string]string{
		"screen|out.png":             "write -o out.png",
		"screen|my shot":             `write -o "my shot"`,
		"screen|--delay|1|s":         "belongs to --delay",
		"screen|--size|800|600":      "belongs to --size",
		"screen|help":                "write --help",
		"screen|--cursor":            "mean --pointer",
		"screen|--no-pointer":        "mean --pointer=false",
		"screen|-":                   "write -o -",
		"screen|2":                   "write --display 2",
		"screen|primary":             "write --display primary",
		"screen|8x6+0+0":             "snapfall region 8x6+0+0",
		"region|out.png":             "write -o out.png",
		"region|8x6+0+0|shots/":      "write -o shots/",
		"region|0.5,0|8x6":           "not a geometry",
		"window|out.png":             "write -o out.png",
		"window|active|out.png":      "write -o out.png",
		"show|a.png|out.jpg":         "write -o out.jpg",
		"snapshots|get|7|out.png":    "write -o out.png",
		"out.png":                    "snapfall screen -o out.png",
		"-o|out.png":                 "snapfall screen -o out.png",
		"edit|my|shot.png":           "needs quotes",
		"text|-o|out.txt":            "> FILE",
		"show":                       "needs FILE",
		"status|now":                 `does not take the argument "now"`,
		"screen|-d|3":                "--delay or --display",
		"screen|--qualty|3":          "--quality",
		"screen|--delay":             "needs an argument",
		"screen|--delay|1,500":       "comma could mark thousands",
		"screen|--scale|800x600":     "--size 800x600",
		"screen|--scale|1/0":         "not a factor",
		"screen|--size|x":            "not a size",
		"screen|--size|800x0":        "not a size",
		"screen|--size|1,920":        "not a size",
		"screen|--pointer=maybe":     "neither true nor false",
		"config|set|quality|-5":      "from 1 to 100",
		"config|set|name|My|Shot %F": "put quotes",
	} {
		code, out, errs := newTerminal(t).runWords(t, line)
		if code != exitUsage || out != "" || strings.Count(errs, "\n") != 1 || !strings.Contains(errs, hint) {
			t.Errorf("%s exits %d with %q; want %q", line, code, errs, hint)
		}
	}
}

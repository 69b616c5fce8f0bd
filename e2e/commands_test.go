package e2e

import (
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/app/flow"
	"snapfall/internal/testdesk"
)

func TestOutputForms(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.WriteFile("old shot.png", "old"))
	s.expect(s.snap("screen", "-o", "old shot.png"), s.wallpaper)
	if path := s.snap("screen", "-o", "new/"); filepath.Dir(path) != s.Path("new") {
		t.Errorf("a folder gives %s", path)
	}
	for _, stdout := range []string{"-", "/dev/stdout"} {
		s.check(s.WriteFile("piped.png", s.spawn("screen", "-o", stdout).result().out))
		s.expect(s.Path("piped.png"), s.wallpaper)
	}

	s.check(syscall.Mkfifo(s.Path("pipe"), 0o600))
	reader := s.launch(s.Command("cat", "pipe"))
	s.snap("screen", "-o", "pipe", "--format", "jpg")
	info, _ := os.Stat(s.Path("pipe"))
	if !strings.HasPrefix(reader.result().out, "\xff\xd8") || info.Mode().IsRegular() {
		t.Error("the pipe got no JPEG, or was replaced")
	}
	size := func(quality string) int64 {
		info, err := os.Stat(s.snap("screen", "-o", "shot.JPG", "--quality", quality))
		s.check(err)
		return info.Size()
	}
	if low, high := size("20"), size("95"); 2*low > high {
		t.Errorf("quality 20 gives %d bytes and 95 gives %d", low, high)
	}

	var outcome flow.Outcome
	began := time.Now()
	printed := s.snap("region", "1200,700 500x500", "-o", "edge.png", "--json", "--delay", "0.5")
	s.check(json.Unmarshal([]byte(printed), &outcome))
	want := flow.Outcome{Status: flow.Saved, Path: s.Path("edge.png"), Width: 80, Height: 100, Format: "png"}
	if outcome != want || time.Since(began) < time.Second/2 {
		t.Errorf("got %+v after %v", outcome, time.Since(began))
	}
	s.expect(outcome.Path, crop(s.wallpaper, image.Rect(1200, 700, 1280, 800)))
	s.spawn("status").fails(1, "no background process")
}

func TestPicturesFolderIsTheOneThatTheSystemNames(t *testing.T) {
	s := desktop(t)
	s.check(s.WriteFile(".config/user-dirs.dirs", `XDG_PICTURES_DIR="$HOME/Meine Bilder"`))
	s.quitAtCleanup()
	if path := s.snap("screen"); filepath.Dir(path) != s.Path("Meine Bilder/Screenshots") {
		t.Errorf("got %s", path)
	}
	s.snap("config", "set", "folder", "~/Shots")
	s.snap("config", "set", "name", "{width}/x")
	if path := s.snap("screen", "--format", "jpeg"); path != s.Path("Shots/1280/x.jpg") {
		t.Errorf("after a change of settings, got %s", path)
	}
}

func TestWithoutADisplay(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.Env = slices.DeleteFunc(s.Env, func(v string) bool { return strings.HasPrefix(v, "DISPLAY=") })
	for args, want := range map[string]string{
		"--help":                    "region",
		"screen --help":             "--output",
		"--version":                 "snapfall ",
		"completion bash":           "__start_snapfall",
		"__complete config get hot": "hotkeys.screen",
		"config get quality":        "90",
		"quit":                      "not running",
	} {
		got := s.spawn(strings.Fields(args)...).result()
		if got.code != 0 || !strings.Contains(got.out, want) || strings.Contains(got.err, "Fyne") {
			t.Errorf("%s gives %+v", args, got)
		}
	}
	s.writePNG("in.png", s.wallpaper)
	s.expect(s.snap("show", "in.png", "-o", "out.png"), s.wallpaper)
	for _, args := range []string{"", "screen", "displays", "screen -o x.png", "region -o x.png"} {
		s.spawn(strings.Fields(args)...).fails(1, "DISPLAY")
	}
}

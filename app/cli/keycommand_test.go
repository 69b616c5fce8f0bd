package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/internal/store/library"
)

func parseForKey(t *testing.T, line string) (KeyCommand, error) {
	t.Helper()
	args, err := settings.ParseCommand(line)
	if err != nil {
		t.Fatal(err)
	}
	return ParseKeyCommand("", args)
}

func TestMistakesInAKeysCommandAreNamed(t *testing.T) {
	for line, words := range map[string]string{
		"regoin":                 "did you mean region",
		"'region --last'":        "each word is an item",
		"flameshot gui":          `unknown command "flameshot"`,
		"region --lst":           "did you mean --last",
		"region 10x":             "10x",
		"region 5x5+0+0 --last":  "not both",
		"screen --delay soon":    "--delay",
		"screen --delay":         "needs an argument",
		"screen shot.png":        "write -o shot.png",
		"screen -o a.png --copy": "does not go with --copy",
		"window nowhere":         "nowhere",
		"history now":            `does not take the argument "now"`,
		"screen -o -":            "no standard output",
		"screen -o /dev/stdout":  "no standard output",
		"snapshots get 1 -o -":   "no standard output",
		"edit -":                 "no standard input",
		"text /dev/stdin":        "no standard input",
		"config":                 "needs one of",
		"config set sound loud":  "neither true nor false",
		"key F9":                 "cannot run another key",
		"region --help":          "only prints",
		"--version":              "only prints",
		"help":                   "only prints",
		"completion bash":        "only prints",
		"--background":           "needs a command",
		"snapfall":               "needs a command",
		"play-shutter":           "unknown command",
	} {
		if _, err := parseForKey(t, line); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%s gives %v", line, err)
		}
	}
}

// The Program of a check has no methods for these, so a command that ran would panic, hang or change the file.
func TestCheckingACommandRunsNothing(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("USERPROFILE", os.Getenv("HOME"))
	t.Setenv("PATH", "")
	file := settings.File(filepath.Join(os.Getenv("HOME"), "config.toml"))
	accepted := 0
	eachCommand(new(CLI).Command(), func(cmd *cobra.Command) {
		for line := range strings.Lines(cmd.Example) {
			line, _, _ = strings.Cut(line, "#")
			args, _ := settings.ParseCommand(line)
			_, err := ParseKeyCommand(file, args)
			isForTerminal := len(args) == 1 || args[1] == "completion" || args[1] == "key" || slices.Contains(args, "-")
			if (err != nil) != isForTerminal {
				t.Errorf("%s: %v", line, err)
			}
			accepted++
		}
	})
	if made, _ := os.ReadDir(os.Getenv("HOME")); len(made) > 0 || accepted == 0 {
		t.Errorf("%d checks made %v", accepted, made)
	}
}

func TestAKeysScreenshotBecomesARequestWithPathsFromHome(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	name := settings.Defaults().Name
	for line, want := range map[string]library.Target{
		"snapfall region --last":    nil,
		"region --last -o a.png":    library.File(filepath.Join(home, "a.png")),
		"region --last -o ~/b.png":  library.File(filepath.Join(home, "b.png")),
		"region -last --output=to/": library.Folder{Dir: filepath.Join(home, "to"), Name: name},
	} {
		command, err := parseForKey(t, line)
		if err != nil || command.Request == nil {
			t.Fatalf("%s gives %+v and %v", line, command, err)
		}
		if req := command.Request; req.Kind != flow.Region || !req.Last || req.Target != want {
			t.Errorf("%s gives %+v", line, req)
		}
	}
}

func TestPickAndTextFromAKeyLeaveTheCopyingToTheFlow(t *testing.T) {
	for _, line := range []string{"text", "text --copy --delay 2"} {
		command, err := parseForKey(t, line)
		if command.Request == nil || !command.Request.Selector.Text || command.Request.Target != nil {
			t.Errorf("%s gives %+v and %v", line, command, err)
		}
	}
	command, err := parseForKey(t, "pick --delay 2")
	if req := command.Request; req == nil || !req.Selector.Color || req.Target != nil || req.Delay == 0 {
		t.Errorf("got %+v and %v", req, err)
	}
}

func TestTextFromAKeyIsCopiedUnlessThatIsTurnedOff(t *testing.T) {
	for line, want := range map[string]string{
		"text --lang deu":   "text --lang deu --copy",
		"qr -- a.png":       "qr --copy -- a.png",
		"text a.png --copy": "text a.png --copy",
		"text --copy=false": "text --copy=false",
		"show a.png":        "show a.png",
	} {
		command, err := parseForKey(t, line)
		copies := strings.Contains(want+" ", "--copy ")
		got := strings.Join(command.Args, " ")
		if err != nil || got != want || command.CopiesOutput != copies || command.Request != nil {
			t.Errorf("%s gives %+v and %v", line, command, err)
		}
	}
}

func TestConfigSetsListsAndRemovesAKey(t *testing.T) {
	t.Setenv("WAYLAND_DISPLAY", "")
	t.Setenv("XDG_SESSION_TYPE", "x11")
	term := newTerminal(t)
	for _, step := range []struct {
		line  string
		code  int
		words string
	}{
		{"config set keys.ctrl-print -- region --last", exitDone, ""},
		{"config get keys.Ctrl+Print", exitDone, `["region", "--last"]`},
		{`config set keys.Ctrl+Print ["window","pointer"]`, exitDone, ""},
		{"config list", exitDone, `keys.Ctrl+Print = ["window", "pointer"]`},
		{"config set keys.Ctrl+Print regoin", exitUsage, "keys.Ctrl+Print: unknown command"},
		{"config set keys.Ctrl+Print region --last", exitUsage, "put quotes around"},
		{"config set keys.Ctrl+Prnt region", exitUsage, `no key "Prnt"`},
		{"config set keys.Print region", exitUsage, "hotkeys.screen has that key"},
		{"config set hotkeys.window Ctrl+Print", exitDone, "keys.Ctrl+Print: hotkeys.window has that key"},
		{"config set keys.Ctrl+Print=", exitDone, ""},
		{"config get keys.Ctrl+Print", exitDone, "[]"},
	} {
		code, out, errs := term.run(step.line)
		if code != step.code || !strings.Contains(out+errs, step.words) || step.words == "" && out+errs != "" {
			t.Errorf("%s exits %d with %q", step.line, code, out+errs)
		}
	}
}

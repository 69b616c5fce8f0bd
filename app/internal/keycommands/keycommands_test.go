package keycommands

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/launch"
)

func f9() hotkey.Combo {
	key, _ := hotkey.Parse("F9")
	return key
}

// newRunner gives F9 a command. events returns what has happened once all is still, so it needs a synctest bubble.
func newRunner(t *testing.T, command string, result launch.Result, err error) (r *Runner, events func() string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "config.toml")
	if err := os.WriteFile(path, []byte("[keys]\nF9 = "+command), 0o600); err != nil {
		t.Fatal(err)
	}
	happened := make(chan string, 100)
	r = &Runner{
		Settings: settings.File(path),
		Capture:  func(req flow.Request) { happened <- "capture " + string(req.Kind) + " " + string(req.Source) },
		Launch: func(_ string, args []string) (launch.Result, error) {
			happened <- strings.Join(args, " ")
			return result, err
		},
		Notify: func(title, body string) { happened <- title + ": " + body },
	}
	return r, func() string {
		synctest.Wait()
		var all []string
		for len(happened) > 0 {
			all = append(all, <-happened)
		}
		return strings.Join(all, "|")
	}
}

func TestAKeyRunsItsCommandAndTellsWhatCameOfIt(t *testing.T) {
	for _, c := range []struct {
		command string
		result  launch.Result
		err     error
		want    string
	}{
		{command: "['region', '--last']", want: "capture region hotkey"},
		{command: "['history']", want: "history"},
		{command: "['regoin']", want: `The shortcut failed: F9: unknown command "regoin"; did you mean region`},
		{"['qr']", launch.Result{Output: "secret\n"}, nil, "qr --copy|Text copied: "},
		{"['qr']", launch.Result{}, nil, "qr --copy|No text was found: "},
		{"['qr']", launch.Result{Status: 3, LastError: "snapfall: cancelled"}, nil, "qr --copy"},
		{"['qr']", launch.Result{Status: 1, LastError: "snapfall: " + flow.ErrBusy.Error()}, nil, "qr --copy"},
		{"['pin']", launch.Result{Status: 1, LastError: "snapfall: no"}, nil, "pin|The shortcut failed: F9: no"},
		{"['pin']", launch.Result{Status: -1}, nil, "pin|The shortcut failed: F9: its command ended with status -1"},
		{"['pin']", launch.Result{}, errors.New("no memory"), "pin|The shortcut failed: F9: no memory"},
		{"['show', 'a.png']", launch.Result{Output: "/a.png\n"}, nil, "show a.png"},
		{"['status']", launch.Result{Output: "1\n2\n3\n4\n5\n"}, nil, "status|Result of the shortcut: 1\n2\n3\n4…"},
	} {
		synctest.Test(t, func(t *testing.T) {
			r, events := newRunner(t, c.command, c.result, c.err)
			r.Pressed(f9())
			if got := events(); got != c.want {
				t.Errorf("%s with %+v gives %q", c.command, c.result, got)
			}
		})
	}
}

func TestAKeyThatTheDesktopRepeatsRunsOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, events := newRunner(t, "['history']", launch.Result{}, nil)
		for _, pause := range []time.Duration{500, 30, 30, 30, 2000, 2000} {
			go func() { _ = r.PressKey(t.Context(), service.KeyPress{Key: f9(), Launcher: flow.Desktop}) }()
			time.Sleep(pause * time.Millisecond)
		}
		if got := events(); got != "history|history" {
			t.Errorf("a held key and a later press give %q", got)
		}
	})
}

func TestAKeyWithoutACommandIsANoticeExceptInATerminal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, events := newRunner(t, "[]", launch.Result{}, nil)
		for launcher, wantsNotice := range map[flow.Launcher]bool{flow.Terminal: false, "": true} {
			err := r.PressKey(t.Context(), service.KeyPress{Key: f9(), Launcher: launcher})
			if got := events(); err == nil || strings.Contains(got, "F9 has no command") != wantsNotice {
				t.Errorf("from %q it gives %v and %q", launcher, err, got)
			}
		}
	})
}

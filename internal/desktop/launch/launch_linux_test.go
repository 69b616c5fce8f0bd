package launch

import (
	"context"
	"errors"
	"flag"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/adrg/xdg"
	"github.com/godbus/dbus/v5"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

const oddName = "-a 'b' \"c\" $(touch pwned) `d` %f {path} #ü.png"

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// home is a user's folders, with nothing of the machine's in them.
type home struct {
	t   *testing.T
	dir string
}

func newHome(t *testing.T) home {
	h := home{t, t.TempDir()}
	for name, dir := range map[string]string{
		"HOME":            "",
		"XDG_RUNTIME_DIR": "",
		"XDG_CONFIG_HOME": "config",
		"XDG_CONFIG_DIRS": "etc",
		"XDG_DATA_HOME":   "data",
		"XDG_DATA_DIRS":   "usr",
	} {
		t.Setenv(name, filepath.Join(h.dir, dir))
	}
	for _, name := range []string{
		"DISPLAY", "WAYLAND_DISPLAY", "XDG_CURRENT_DESKTOP", "MAILER", "BROWSER",
		"LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG",
	} {
		t.Setenv(name, "")
	}
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	t.Setenv("PATH", filepath.Join(h.dir, "bin")+":"+os.Getenv("PATH"))
	xdg.Reload()
	return h
}

func (h home) write(name, text string) string {
	path := filepath.Join(h.dir, name)
	check(h.t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o700)))
	return path
}

func (h home) picture(name string) string { return h.write(name, "\x89PNG\r\n\x1a\n") }

func (h home) program(name, script string) { h.write("bin/"+name, "#!/bin/sh\n"+script+"\n") }

// recorder installs a program that records its arguments.
func (h home) recorder(name string) (args func() []string) {
	h.program(name, `printf '%s\0' "$@" >"$HOME/draft" && mv "$HOME/draft" "$HOME/args"`)
	return func() []string {
		var data []byte
		path := filepath.Join(h.dir, "args")
		check(h.t, testdesk.Await(name, func() bool {
			data, _ = os.ReadFile(path)
			return data != nil
		}))
		check(h.t, os.Remove(path))
		return strings.Split(strings.TrimSuffix(string(data), "\x00"), "\x00")
	}
}

func expect(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func TestShowReportsAnEarlyFailureButDoesNotWaitForAWindow(t *testing.T) {
	h := newHome(t)
	path := h.picture(oddName)
	h.program("xdg-open", "echo first >&2; echo no viewer >&2; exit 3")
	expectError(t, New().Show(path), "xdg-open failed (exit status 3): no viewer;")
	h.program("xdg-open", `while [ -e "$1" ]; do sleep 0.1; done`)
	check(t, New().Show(path))
	if err := New().Show(path + ".gone"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	t.Setenv("PATH", h.dir)
	expectError(t, New().Show(path), "install xdg-utils")
}

func TestBrowseOpensOnlyWebAddresses(t *testing.T) {
	args := newHome(t).recorder("xdg-open")
	check(t, New().Browse("HTTPS://example.org/a b?c=$(d)&e"))
	expect(t, args(), "https://example.org/a%20b?c=$(d)&e")
	for _, address := range []string{"", "--help", "/bin/sh", "file:///a", "javascript:a()", "http:", "https://a/\nb"} {
		expectError(t, New().Browse(address), "not an http")
	}
}

// The real xdg-email runs here, with a stand-in for Thunderbird.
func TestMailAttachesExactlyTheFile(t *testing.T) {
	needs.Installed(t, "xdg-email")
	h := newHome(t)
	args := h.recorder("thunderbird")
	h.write("data/applications/thunderbird.desktop",
		"[Desktop Entry]\nType=Application\nName=Mail\nExec=thunderbird %u\n")
	h.write("config/mimeapps.list", "[Default Applications]\nx-scheme-handler/mailto=thunderbird.desktop\n")
	for name, copied := range map[string]bool{
		"截图  $(a) `b` * &c=%41 \"d\".png": false,
		"a',to='b.png":                    true, `a\nb\c.png`: true,
		"a,b/c.png":   true,
		"a\n\xff.png": true,
	} {
		path := h.write(name, name)
		check(t, New().Mail(path))
		got := args()
		attached := strings.TrimSuffix(strings.TrimPrefix(got[len(got)-1], "attachment='"), "'")
		data, _ := os.ReadFile(attached)
		if string(data) != name || strings.ContainsAny(attached, "',") || (attached != path) != copied {
			t.Errorf("for %q the mail program got %q", name, got)
		}
	}
}

type fakeFileManager chan []string

func (f fakeFileManager) ShowItems(uris []string, _ string) *dbus.Error {
	f <- uris
	return nil
}

func TestRevealAsksTheFileManagerOrOpensTheFolder(t *testing.T) {
	needs.Installed(t, "Xvfb and dbus-daemon")
	desk, err := testdesk.Start(testdesk.Options{Size: image.Pt(64, 64)})
	check(t, err)
	defer desk.Close()
	address, err := desk.StartBus()
	check(t, err)
	h := newHome(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", address)
	args := h.recorder("xdg-open")
	path := h.picture("a #\xff.png")
	check(t, New().Reveal(t.Context(), path))
	expect(t, args(), h.dir)

	conn, err := dbus.Connect(address)
	check(t, err)
	defer func() { _ = conn.Close() }()
	shown := make(fakeFileManager, 1)
	check(t, conn.Export(shown, fileManagerObject, fileManager))
	_, err = conn.RequestName(fileManager, 0)
	check(t, errors.Join(err, New().Reveal(t.Context(), path)))
	if len(shown) == 0 {
		t.Fatal("the file manager was not asked")
	}
	expect(t, <-shown, "file://"+h.dir+"/a%20%23%FF.png")
}

func TestRunKeepsThePathAsText(t *testing.T) {
	path := newHome(t).picture(oddName)
	output, err := New().Run(t.Context(), []string{"printf", "%s|", "{path}", "f=@{path};{path}", "$HOME"}, path)
	check(t, err)
	expect(t, strings.Split(output, "|"), path, "f=@"+path+";"+path, "$HOME", "")
}

func TestRunSaysWhyItFailed(t *testing.T) {
	h := newHome(t)
	run := func(command ...string) error {
		_, err := New().Run(t.Context(), command, h.picture("a.png"))
		return err
	}
	h.program("upload", `seq 100000 >&2; printf '50%%\rhost is down\n\n' >&2; exit 7`)
	expectError(t, run("upload"), "upload failed (exit status 7): host is down")
	expectError(t, run("no-such-program"), "no-such-program is not installed")
	expectError(t, run(), "names no program")
}

func TestRunKeepsTheEndOfLongOutput(t *testing.T) {
	output, err := New().Run(t.Context(), []string{"seq", "500000"}, newHome(t).picture("a.png"))
	if err != nil || len(output) != maxOutput || !strings.HasSuffix(output, "\n500000\n") {
		t.Errorf("got %d bytes, %v", len(output), err)
	}
}

func TestRunPrintsToPrivateFilesWithoutAName(t *testing.T) {
	path := newHome(t).picture("a.png")
	command := []string{"stat", "-L", "-c", "%a, %h names", "/dev/stdout", "/dev/stderr"}
	output, err := New().Run(t.Context(), command, path)
	check(t, err)
	expect(t, strings.Split(output, "\n"), "600, 0 names", "600, 0 names", "")
}

func TestRunLeavesAChildRunningThatStillPrints(t *testing.T) {
	h := newHome(t)
	path := h.picture("a.png")
	args := h.recorder("note")
	h.program("fork", `(while [ -e "$1" ]; do sleep 0.05; done; echo late; note alive) & echo done`)
	output, err := New().Run(t.Context(), []string{"fork", "{path}"}, path)
	check(t, errors.Join(err, os.Remove(path)))
	expect(t, append(args(), output), "alive", "done\n")
}

func TestRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	_, err := New().Run(ctx, []string{"sleep", "1000"}, newHome(t).picture("a.png"))
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

package e2e

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/app/service"
	"snapfall/internal/testdesk"
)

// binaryPath is the program under test.
var binaryPath string

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		fmt.Println("-short skips the end-to-end tests")
		return
	}
	given := os.Getenv("SNAPFALL_BINARY")
	binaryPath, _ = filepath.Abs(cmp.Or(given, "../build/snapfall"))
	if given == "" {
		if out, err := exec.Command("go", "build", "-o", binaryPath, "..").CombinedOutput(); err != nil {
			fmt.Printf("cannot build snapfall: %v\n%s", err, out)
			os.Exit(1)
		}
	}
	os.Exit(m.Run())
}

// session is one test's desktop, with helpers that fail the test.
type session struct {
	*testdesk.Desk
	t          *testing.T
	binary     string
	wallpaper  *image.RGBA
	composited bool
	seen       map[string]bool
	// i3 is the window manager of an i3Desktop.
	i3 *running
}

// bareDesktop starts an X server with a wallpaper and nothing else.
func bareDesktop(t *testing.T, opts testdesk.Options) *session {
	t.Helper()
	opts.Size = cmp.Or(opts.Size, image.Pt(1280, 800))
	raceOptions := failOnRaceReports(t)
	desk, err := testdesk.Start(opts)
	if err != nil {
		t.Fatal(err)
	}
	desk.Env = append(desk.Env, raceOptions)
	s := &session{Desk: desk, t: t, binary: binaryPath, wallpaper: testdesk.Mixed(opts.Size), seen: map[string]bool{}}
	t.Cleanup(func() {
		if t.Failed() {
			log, _ := os.ReadFile(s.Path(".local/state/snapfall/snapfall.log"))
			t.Logf("log:\n%s", log)
		}
		desk.Close()
	})
	if path := os.Getenv("SNAPFALL_WALLPAPER"); path != "" {
		picture, err := testdesk.Load(path)
		s.check(err)
		s.wallpaper = testdesk.Tile(picture, opts.Size)
	}
	s.check(s.SetWallpaper(s.wallpaper))
	s.check(s.SkipWelcome())
	return s
}

// desktop adds a window manager that leaves Print free.
func desktop(t *testing.T) *session {
	t.Helper()
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.StartOpenbox(false))
	return s
}

// withAndWithoutCompositor runs a test on both kinds of desktop. The compositor draws shadows.
func withAndWithoutCompositor(t *testing.T, test func(t *testing.T, s *session)) {
	onBothDesktops(t, test, "--shadow")
}

func onBothDesktops(t *testing.T, test func(t *testing.T, s *session), picomFlags ...string) {
	t.Run("plain", func(t *testing.T) { test(t, desktop(t)) })
	t.Run("picom", func(t *testing.T) {
		s := desktop(t)
		s.composited = true
		s.startCompositor(picomFlags...)
		test(t, s)
	})
}

// startCompositor starts picom on a desktop without windows, and waits until it blends a half-transparent one.
// picom claims the screen before it draws it.
func (s *session) startCompositor(picomFlags ...string) {
	s.t.Helper()
	_, err := s.StartPicom(picomFlags...)
	s.check(err)

	const half = 1 << 31
	area := image.Rect(100, 100, 108, 108)
	black := solid(area, color.Black)
	probe := s.open(testdesk.WindowSpec{Content: black, Popup: true})
	s.SetProperty(probe.ID, "_NET_WM_WINDOW_OPACITY", xproto.AtomCardinal, half)
	s.await("the compositor to draw", func() bool {
		shown := s.readScreen(area)
		return !difference(shown, black, 0).Empty() && !difference(shown, crop(s.wallpaper, area), 0).Empty()
	})
	probe.Close()
	s.awaitScreen(s.wallpaper)
}

func (s *session) check(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *session) await(what string, done func() bool) {
	s.t.Helper()
	s.check(testdesk.Await(what, done))
}

// xdo formats a script as Sprintf does, and runs it with xdotool.
func (s *session) xdo(script string, args ...any) {
	s.t.Helper()
	s.check(s.Run("xdotool", strings.Fields(fmt.Sprintf(script, args...))...))
}

func (s *session) configure(toml string) {
	s.t.Helper()
	s.check(s.WriteFile(".config/snapfall/config.toml", toml))
}

// result is how a command ended.
type result struct {
	out, err string
	code     int
}

// running is a command that may not have ended yet.
type running struct {
	*testdesk.Process
	s        *session
	out, err bytes.Buffer
}

func (s *session) launch(cmd *exec.Cmd) *running {
	s.t.Helper()
	r := &running{s: s}
	cmd.Stdout = &r.out
	cmd.Stderr = &r.err
	var err error
	r.Process, err = s.Launch(cmd)
	s.check(err)
	return r
}

// spawn starts snapfall with arguments, and does not wait for it.
func (s *session) spawn(args ...string) *running {
	s.t.Helper()
	return s.launch(s.Command(s.binary, args...))
}

func (r *running) result() result {
	r.s.t.Helper()
	select {
	case <-r.Ended:
	case <-time.After(testdesk.Timeout):
		r.s.t.Fatalf("%v did not end", r.Args)
	}
	return result{r.out.String(), r.err.String(), r.ProcessState.ExitCode()}
}

// succeeds returns the output of a command that must exit with 0 and print no error.
func (r *running) succeeds() string {
	r.s.t.Helper()
	got := r.result()
	if got.code != 0 || got.err != "" {
		r.s.t.Fatalf("%v exits %d: %s", r.Args, got.code, got.err)
	}
	return strings.TrimSuffix(got.out, "\n")
}

// fails checks that a command ends with a status, and with one line that holds each of the words.
func (r *running) fails(code int, words ...string) result {
	r.s.t.Helper()
	got := r.result()
	if got.code != code || strings.Count(got.err, "\n") != 1 || !containsAll(got.err, words...) {
		r.s.t.Errorf("%v exits %d with %q; want %d and %q", r.Args[1:], got.code, got.err, code, words)
	}
	return got
}

func containsAll(text string, words ...string) bool {
	for _, word := range words {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// snap runs snapfall with arguments, requires that it succeeds, and returns its output.
func (s *session) snap(args ...string) string {
	s.t.Helper()
	return s.spawn(args...).succeeds()
}

func (s *session) status() (status service.Status, err error) {
	out, err := s.Command(s.binary, "status", "--json").Output()
	return status, errors.Join(err, json.Unmarshal(out, &status))
}

func (s *session) awaitDaemon() service.Status {
	s.t.Helper()
	var status service.Status
	s.await("the background process", func() bool {
		var err error
		status, err = s.status()
		return err == nil
	})
	return status
}

// startDaemon starts the background process, which must neither panic nor exit with an error.
func (s *session) startDaemon() *running {
	s.t.Helper()
	r := s.spawn()
	s.awaitDaemon()
	s.t.Cleanup(func() {
		r.Stop()
		if strings.Contains(r.err.String(), "goroutine ") || r.ProcessState.ExitCode() > 0 {
			s.t.Errorf("the background process ended with %v: %s", r.ProcessState, &r.err)
		}
	})
	return r
}

// quitAtCleanup ends a background process that a command has started.
func (s *session) quitAtCleanup() {
	s.t.Cleanup(func() { _ = s.Run(s.binary, "quit") })
}

func (s *session) files() []string {
	paths, _ := filepath.Glob(s.Path("Pictures/Screenshots/[^.]*"))
	return paths
}

// nextFile waits for a screenshot that the test has not seen yet.
func (s *session) nextFile() (path string) {
	s.t.Helper()
	s.await("a new file", func() bool {
		for _, path = range s.files() {
			if !s.seen[path] {
				s.seen[path] = true
				return true
			}
		}
		return false
	})
	return path
}

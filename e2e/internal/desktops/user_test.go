package desktops

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/app/doctor"
	"snapfall/app/service"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
	"snapfall/internal/testdesk/realdesk"
)

var screen = image.Rect(0, 0, 1280, 800)

// deb builds the package once for all tests.
var deb = sync.OnceValues(func() (string, error) {
	if given := os.Getenv("SNAPFALL_DEB"); given != "" {
		return given, nil
	}
	cmd := exec.Command("../../../scripts/package", "-dist", "build/desktop packages", "deb")
	cmd.Stderr = os.Stderr
	path, err := cmd.Output()
	return strings.TrimSpace(string(path)), err
})

// user is someone at a desktop, whose helpers fail the test.
type user struct {
	*realdesk.Box
	t       *testing.T
	desktop desktop
	// steps counts the screenshots of steps, and files holds Snapfall's files that the test has seen.
	steps int
	files []string
}

// newUser logs in with a fresh home folder.
func newUser(t *testing.T, d desktop) *user {
	t.Helper()
	needs.Installed(t, "the roots of real desktops")
	t.Parallel()
	path, err := deb()
	if err != nil {
		t.Fatal(err)
	}
	box, err := realdesk.New(d.Desktop, screen.Size(), path)
	if err != nil {
		t.Fatal(err)
	}
	u := &user{Box: box, t: t, desktop: d}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("The desktop's log:\n%s", u.SessionLog())
			t.Logf("Snapfall's log:\n%s", u.log())
			// These tell a desktop that has hung or crashed from a fault of Snapfall's.
			t.Logf("The compositor's log:\n%s", u.CompositorLog())
			processes, _ := u.tryRun("ps", "-eo", "pid,ppid,stat,wchan:24,cputime,comm")
			t.Logf("The processes:\n%s", processes)
		}
		if err := box.Close(); err != nil {
			t.Error(err)
		}
	})
	u.login()
	return u
}

// subtest runs one part of a test. After a failure the later ones are left out, since each builds on those before it.
func (u *user) subtest(name string, test func(u *user)) {
	whole := u.t
	passed := whole.Run(name, func(t *testing.T) {
		u.t = t
		defer func() {
			if t.Failed() {
				u.saveScreen(cmp.Or(os.Getenv("SNAPFALL_STEPS"), "../../../build/failed desktops"), "failed")
			}
		}()
		test(u)
	})
	u.t = whole
	if !passed {
		whole.FailNow()
	}
}

func (u *user) login() {
	u.t.Helper()
	u.check(u.Logout())
	u.check(u.Login())
	u.parkPointer()
	u.desktop.awaitReady(u)
	// A compositor that has just started learns where the pointer is only when that moves.
	u.xdo("mousemove_relative 2 2")
	u.parkPointer()
}

func (u *user) check(err error) {
	u.t.Helper()
	if err != nil {
		u.t.Fatal(err)
	}
}

// eventually polls until problem finds none, and otherwise fails with the last one.
func (u *user) eventually(problem func() error) {
	u.t.Helper()
	deadline := time.Now().Add(realdesk.Timeout)
	for err := problem(); err != nil; err = problem() {
		if time.Now().After(deadline) {
			u.t.Fatalf("after %v: %v", realdesk.Timeout, err)
		}
		time.Sleep(100 * time.Millisecond)
	}
}

func (u *user) await(what string, done func() bool) {
	u.t.Helper()
	u.eventually(func() error {
		if done() {
			return nil
		}
		return errors.New("still waiting for " + what)
	})
}

func (u *user) xdo(script string, args ...any) {
	u.t.Helper()
	u.check(u.Run("xdotool", strings.Fields(fmt.Sprintf(script, args...))...))
}

// parkedAt is where the pointer rests: on no panel, window or preview.
var parkedAt = image.Pt(1240, 420)

func (u *user) parkPointer() {
	u.t.Helper()
	u.xdo("mousemove %d %d", parkedAt.X, parkedAt.Y)
}

func (u *user) readScreen() *image.RGBA {
	u.t.Helper()
	picture, err := u.ReadScreen(screen)
	u.check(err)
	return picture
}

func (u *user) read(picture *image.RGBA) testdesk.Text {
	u.t.Helper()
	text, err := testdesk.Read(picture)
	u.check(err)
	return text
}

// awaitText waits until a phrase shows, and returns the screen's text.
func (u *user) awaitText(phrase string) (text testdesk.Text) {
	u.t.Helper()
	u.eventually(func() error {
		text = u.read(u.stillScreen())
		if !text.Has(phrase) {
			return fmt.Errorf("%q does not show in: %s", phrase, text)
		}
		return nil
	})
	u.step(phrase)
	return text
}

func (u *user) awaitGone(phrase string) {
	u.t.Helper()
	u.await(phrase+" to go", func() bool { return !u.read(u.stillScreen()).Has(phrase) })
}

func (u *user) click(phrase string) {
	u.t.Helper()
	bounds, _ := u.awaitText(phrase).Find(phrase)
	u.clickAt(bounds.Min.Add(bounds.Max).Div(2))
}

// clickAt comes from the side, as a hand does, since a window learns of the pointer by its motion.
func (u *user) clickAt(at image.Point) {
	u.t.Helper()
	u.xdo("mousemove %d %d sleep 0.1 mousemove %d %d", at.X+3, at.Y, at.X, at.Y)
	u.stillScreen()
	u.xdo("click 1")
	u.stillScreen()
	u.parkPointer()
}

// step keeps a screenshot, if those are asked for.
func (u *user) step(name string) {
	if folder := os.Getenv("SNAPFALL_STEPS"); folder != "" {
		u.saveScreen(folder, name)
	}
}

func (u *user) saveScreen(folder, name string) { u.savePicture(folder, name, u.readScreen()) }

func (u *user) savePicture(folder, name string, picture *image.RGBA) {
	u.steps++
	var file bytes.Buffer
	test, _, _ := strings.Cut(u.t.Name(), "/")
	path := filepath.Join(folder, fmt.Sprintf("%s %02d %s.png", test, u.steps, strings.ReplaceAll(name, "/", " ")))
	u.check(png.Encode(&file, picture))
	u.check(os.MkdirAll(folder, 0o755))
	u.check(os.WriteFile(path, file.Bytes(), 0o644))
}

// tryRun runs a command in the session, and returns all that it prints and its exit status.
func (u *user) tryRun(program string, args ...string) (string, int) {
	cmd := u.Inside(program, args...)
	out, _ := cmd.CombinedOutput() // the status tells
	return strings.TrimSpace(string(out)), cmd.ProcessState.ExitCode()
}

func (u *user) run(program string, args ...string) string {
	u.t.Helper()
	out, code := u.tryRun(program, args...)
	if code != 0 {
		u.t.Fatalf("%s %q exits %d: %s", program, args, code, out)
	}
	return out
}

func (u *user) status() (status service.Status, err error) {
	out, err := u.Inside("snapfall", "status", "--json").Output()
	return status, errors.Join(err, json.Unmarshal(out, &status))
}

// awaitKeys waits until the status names these keys for the screen, a region and so on.
func (u *user) awaitKeys(want ...string) {
	u.t.Helper()
	u.eventually(func() error {
		status, err := u.status()
		var got []string
		for _, b := range status.Hotkeys {
			got = append(got, b.Label())
		}
		if err == nil && !slices.Equal(got, want) {
			return fmt.Errorf("the keys are %q, not %q: %+v", got, want, status.Hotkeys)
		}
		return err
	})
}

// expectFinding checks what the doctor says about a topic.
func (u *user) expectFinding(topic doctor.Topic, state doctor.State, words string) {
	u.t.Helper()
	u.eventually(func() error {
		out, _ := u.Inside("snapfall", "doctor", "--json").Output() // it exits 1 for a failed finding
		var report doctor.Report
		u.check(json.Unmarshal(out, &report))
		findings := slices.DeleteFunc(report.Findings, func(f doctor.Finding) bool { return f.Topic != topic })
		// On a busy machine a check can run out of time, which says nothing either way.
		if len(findings) == 1 && strings.Contains(findings[0].Detail, "no answer") {
			return errors.New(findings[0].Detail)
		}
		if len(findings) == 0 || findings[0].State != state ||
			!strings.Contains(findings[0].Detail+findings[0].Remedy, words) {
			u.t.Errorf("%s is not %s with %q: %+v", topic, state, words, findings)
		}
		return nil
	})
}

func (u *user) log() string {
	log, _ := os.ReadFile(u.UserPath(".local/state/snapfall/snapfall.log"))
	return string(log)
}

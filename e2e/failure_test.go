package e2e

import (
	"encoding/json"
	"image"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/app/flow"
	"snapfall/internal/testdesk"
)

func (s *session) rescued() []string {
	paths, _ := filepath.Glob(s.Path(".local/state/snapfall/rescued/*"))
	return paths
}

func TestUnwritableFolderIsReportedAndTheShotRescued(t *testing.T) {
	s := desktop(t)
	h := s.startServices().serve(notifications)
	s.check(s.WriteFile("a<b>", "a file where the folder should be"))
	s.configure("folder = '~/a<b>/shots'")
	s.startDaemon()
	s.xdo("key Print")
	h.awaitNotice("a&lt;b&gt;/shots", "not a directory", "rescued to")
	s.expect(s.rescued()[0], s.wallpaper)
	s.awaitScreen(s.wallpaper)
	if s.shows("preview") {
		t.Error("a preview claims success")
	}
}

func TestFullDiskIsReportedAndTheShotRescued(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	var outcome flow.Outcome
	got := s.spawn("screen", "-o", "/dev/full", "--json").fails(1, "/dev/full", "no space left", "rescued to")
	s.check(json.Unmarshal([]byte(got.out), &outcome))
	s.expect(outcome.Rescued, s.wallpaper)
}

func TestFailureWithoutANotificationServerGetsOurOwnWindow(t *testing.T) {
	s := desktop(t)
	s.configure("display = 7")
	s.startDaemon()
	s.xdo("key Print")
	s.await("the notice", func() bool { return s.shows("notice") && s.changed().Dx() > 300 })
	s.xdo("mousemove 1100 50 click 1")
	s.awaitScreen(s.wallpaper)
}

func TestAnUnreadableSettingIsNamedAndTheOthersHold(t *testing.T) {
	const broken = "name = 'kept'\nquality = = 3\n"
	s := desktop(t)
	h := s.startServices().serve(notifications)
	s.configure(broken)
	s.startDaemon()
	h.awaitNotice("config.toml", "line 2", "the other lines still apply")
	s.xdo("key Print")
	path := s.nextFile()
	s.expect(path, s.wallpaper)
	if filepath.Base(path) != "kept.png" {
		t.Errorf("the shot is %s", path)
	}
	s.spawn("screen", "-o", "x.png").fails(0, "line 2")
	s.spawn("config", "set", "sound", "false").fails(0, "line 2")
	text, _ := os.ReadFile(s.Path(".config/snapfall/config.toml"))
	if string(text) != broken+"sound = false\n" || !strings.Contains(s.snap("status"), "line 2") {
		t.Errorf("the file is now %q", text)
	}
}

func TestOneDaemonIsStartedAndReplacedWhenDead(t *testing.T) {
	s := desktop(t)
	s.quitAtCleanup()
	var commands []*running
	for range 6 {
		commands = append(commands, s.spawn("screen"))
	}
	paths := map[string]bool{}
	for _, command := range commands {
		path := command.succeeds()
		s.expect(path, s.wallpaper)
		paths[path] = true
	}
	first := s.awaitDaemon()
	if again := s.snap(); len(paths) != 6 || len(first.Recent) != 6 || !strings.Contains(again, "already running") {
		t.Errorf("%d files, %d requests, and a second start says %q", len(paths), len(first.Recent), again)
	}
	s.check(syscall.Kill(first.PID, syscall.SIGKILL))
	s.await("its death", func() bool {
		_, err := s.status()
		return err != nil
	})
	s.awaitScreen(s.wallpaper)
	s.expect(s.snap("screen"), s.wallpaper)
}

func TestFrozenDaemonOrDisplayGivesANotice(t *testing.T) {
	t.Parallel()
	for _, silent := range []string{"background process", "display server"} {
		t.Run(silent, func(t *testing.T) {
			s := desktop(t)
			h := s.startServices().serve(notifications)
			stopped := s.startDaemon().Process.Process
			s.awaitWindows()
			if silent == "display server" {
				stopped = s.Server.Process
			}
			s.check(stopped.Signal(syscall.SIGSTOP))
			defer func() { _ = stopped.Signal(syscall.SIGCONT) }()
			s.spawn("screen").fails(1, silent, "no answer in 10s")
			h.awaitNotice(silent, "no answer")

			s.check(stopped.Signal(syscall.SIGCONT))
			s.expect(s.snap("screen"), s.wallpaper)
			if len(s.files()) != 1 {
				t.Errorf("the request that timed out was taken late: %v", s.files())
			}
		})
	}
}

func TestEndingFinishesPendingSaves(t *testing.T) {
	t.Parallel()
	for name, end := range map[string]func(*session, *running){
		"quit": func(s *session, _ *running) { s.snap("quit") },
		"SIGTERM": func(s *session, r *running) {
			s.check(r.Process.Process.Signal(syscall.SIGTERM))
			r.succeeds()
		},
	} {
		t.Run(name, func(t *testing.T) {
			// JPEG is slow enough for saves to queue up.
			s := bareDesktop(t, testdesk.Options{Size: image.Pt(2560, 1440)})
			s.configure("format = 'jpeg'")
			daemon := s.startDaemon()
			s.xdo("key --delay 5 --repeat 12 Print")
			s.await("saves to queue up", func() bool { return s.awaitDaemon().Unsaved.Shots > 1 })
			end(s, daemon)
			if all, _ := os.ReadDir(s.Path("Pictures/Screenshots")); len(s.files()) != 12 || len(all) != 12 {
				t.Errorf("the folder holds %v", all)
			}
		})
	}
}

func TestSignalAtAnyMomentOfStartUpExitsCleanly(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	for i := range 15 {
		daemon := s.spawn()
		s.awaitDaemon()
		time.Sleep(time.Duration(i) * 8 * time.Millisecond)
		s.check(daemon.Process.Process.Signal(syscall.SIGTERM))
		daemon.succeeds()
	}
}

func TestWithoutOpenGLOnlyOrdinaryWindowsAreMissing(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{Without: "GLX"})
	s.startDaemon()
	for range 2 { // a failure leaves everything as it was
		s.spawn("history").fails(1, "OpenGL")
		s.expect(s.snap("screen"), s.wallpaper)
		s.awaitPreview()
	}
	s.xdo("key shift+Print")
	s.awaitSelector()
}

func TestDaemonEndsWithItsDisplay(t *testing.T) {
	s := desktop(t)
	daemon := s.spawn()
	s.awaitWindows()
	s.Server.Stop()
	if got := daemon.result(); strings.Contains(got.err, "goroutine ") {
		t.Errorf("it crashed: %s", got.err)
	}
}

package e2e

import (
	"image"
	"os"
	"strings"
	"syscall"
	"testing"

	"snapfall/internal/testdesk"
)

// freeze stops a server of this desktop until thaw is called.
func (s *session) freeze(program string) (thaw func()) {
	server := s.LastProcess(program).Process
	s.check(server.Signal(syscall.SIGSTOP))
	thaw = func() { _ = server.Signal(syscall.SIGCONT) } // it may have been killed since
	s.t.Cleanup(thaw)
	return thaw
}

func (s *session) crash(program string) {
	server := s.LastProcess(program)
	s.check(server.Process.Kill())
	<-server.Ended
}

func (s *session) awaitNoGrab() {
	s.t.Helper()
	s.await("the keyboard and pointer to be free", func() bool { return !s.Grabbed() })
}

// selectDuring has an outage happen while the selector is open, which must go on to take its region.
func (s *session) selectDuring(outage func()) {
	s.t.Helper()
	selecting := s.spawn("region")
	s.awaitSelector()
	outage()
	s.awaitSelector()
	s.xdo("mousemove 350 150 mousedown 1 mousemove 650 450 mouseup 1")
	s.expect(selecting.succeeds(), crop(s.wallpaper, image.Rect(350, 150, 650, 450)))
	s.awaitNoGrab()
}

func TestOutageOfTheWindowManager(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.startDaemon()
	defer s.KeepOpenboxAwake()()
	s.selectDuring(func() { s.freeze("openbox") })
	s.snap("history")
	s.selectDuring(func() {})
	s.crash("openbox")
	s.check(s.StartOpenbox(false))
	s.snap("history")
	s.awaitFocus("Screenshots")
	s.xdo("key ctrl+w")
	s.awaitScreen(s.wallpaper)

	s.selectDuring(func() { s.crash("openbox") })
	s.selectDuring(func() { s.check(s.StartOpenbox(false)) })
	s.xdo("key Print")
	s.await("the hotkey's file", func() bool { return len(s.files()) == 5 })
}

func TestOutageOfTheCompositor(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(longPreview)
	s.startDaemon()
	start := func() {
		_, err := s.StartPicom()
		s.check(err)
	}
	s.selectDuring(start)
	s.selectDuring(func() { s.crash("picom") })

	s.awaitPreview()
	plain := s.awaitStill()
	start()
	s.awaitScreen(plain)

	// Without its compositor, a translucent preview would lie in a black box.
	s.expect(s.snap("screen"), s.wallpaper)
	s.awaitPreview()
	s.crash("picom")
	s.awaitScreen(s.wallpaper)

	start()
	s.awaitScreen(s.wallpaper)
	thaw := s.freeze("picom")
	unseen := s.spawn("region")
	s.await("the selector", func() bool { return s.shows("overlay") })
	s.xdo("key Escape")
	unseen.fails(3, "cancelled")
	s.awaitNoGrab()
	s.expect(s.snap("screen"), s.wallpaper)
	thaw()
	s.awaitPreview()
}

func TestOutageOfADisplayEndsTheSelector(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	xrandr := func(args string) { s.check(s.Run("xrandr", strings.Fields(args)...)) }
	s.configure(noFeedback)
	s.startServices().serve(notifications) // or else a notice would be on the screen
	s.startDaemon()
	for _, command := range [][]string{{"region"}, {"region", "-o", "x.png"}} {
		xrandr("--setmonitor MAIN 780/200x800/200+0+0 screen")
		xrandr("--setmonitor SIDE 500/130x800/200+780+0 none")
		selecting := s.spawn(command...)
		s.awaitSelector()
		s.xdo("mousemove 900 100 mousedown 1 mousemove 1000 200")
		xrandr("--delmonitor SIDE")
		selecting.fails(1, "monitors changed")
		s.xdo("mouseup 1")
		s.awaitNoGrab()
		s.awaitScreen(s.wallpaper)
		xrandr("--delmonitor MAIN")
	}
	s.selectDuring(func() {})
}

func TestOutageOfTheXServerLosesNoWork(t *testing.T) {
	t.Parallel()
	t.Run("saves and an editor", func(t *testing.T) {
		s := desktop(t)
		s.plainWallpaper()
		s.configure("format = 'jpeg'\nsound = false")
		daemon := s.startDaemon()
		s.writePNG("page.png", blankPage())
		e := s.edit("page.png")
		e.drag(50, 50, 300, 200)
		e.do("key Escape")
		want := e.shown()
		s.xdo("key --delay 1 --repeat 40 Print")
		var pending, saved int
		s.await("saves to queue up", func() bool {
			saved = len(s.files())
			pending = s.awaitDaemon().Unsaved.Shots
			return pending > 1
		})
		s.crash("Xvfb")
		daemon.succeeds()
		all, _ := os.ReadDir(s.Path("Pictures/Screenshots"))
		if len(all) < saved+pending || len(all) != len(s.files()) {
			t.Errorf("%d were saved and %d pending, and the folder holds %v", saved, pending, all)
		}
		for _, path := range s.files() {
			if data, _ := os.ReadFile(path); !strings.HasSuffix(string(data), "\xff\xd9") {
				t.Errorf("%s lacks the end of a JPEG", path)
			}
		}
		s.expect(s.Path("page_edited.png"), want)
	})
	for name, command := range map[string][]string{
		"the selector":      {"region"},
		"the lone selector": {"region", "-o", "x.png"},
	} {
		t.Run(name, func(t *testing.T) {
			s := bareDesktop(t, testdesk.Options{})
			daemon := s.startDaemon()
			selecting := s.spawn(command...)
			s.awaitSelector()
			s.crash("Xvfb")
			// A background process that quits may cancel its selector before that has noticed.
			got := selecting.result()
			if got.code == 0 || strings.Count(got.err, "\n") != 1 || !strings.HasPrefix(got.err, "snapfall: ") {
				t.Errorf("it ends with %+v", got)
			}
			daemon.succeeds()
		})
	}
}

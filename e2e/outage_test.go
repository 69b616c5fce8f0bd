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
	server := s.Latest(program).Process
	s.check(server.Signal(syscall.SIGSTOP))
	thaw = func() { _ = server.Signal(syscall.SIGCONT) } // it may have been killed since
	s.t.Cleanup(thaw)
	return thaw
}

func (s *session) crash(program string) {
	server := s.Latest(program)
	s.check(server.Process.Kill())
	<-server.Ended
}

func (s *session) awaitNoGrab() {
	s.t.Helper()
	s.await("the keyboard and pointer to be free", func() bool { return !s.Grabbed() })
}

// selectThrough has an outage happen while the selector is open, which must go on to take its region.
func (s *session) selectThrough(outage func()) {
	s.t.Helper()
	selecting := s.begin("region")
	s.awaitVeil()
	outage()
	s.awaitVeil()
	s.xdo("mousemove 350 150 mousedown 1 mousemove 650 450 mouseup 1")
	s.expect(selecting.succeeds(), crop(s.wallpaper, image.Rect(350, 150, 650, 450)))
	s.awaitNoGrab()
}

func TestOutageOfTheWindowManager(t *testing.T) {
	s := desktop(t)
	s.configure(noFeedback)
	s.reside()
	defer s.KeepOpenboxAwake()()
	s.selectThrough(func() { s.freeze("openbox") })
	s.snap("history")
	s.selectThrough(func() {})
	s.crash("openbox")
	s.check(s.StartOpenbox(false))
	s.snap("history")
	s.awaitFocus("Screenshots")
	s.xdo("key ctrl+w")
	s.awaitScreen(s.wallpaper)

	s.selectThrough(func() { s.crash("openbox") })
	s.selectThrough(func() { s.check(s.StartOpenbox(false)) })
	s.xdo("key Print")
	s.await("the hotkey's file", func() bool { return len(s.files()) == 5 })
}

func TestOutageOfTheCompositor(t *testing.T) {
	s := desktop(t)
	s.configure(lingering)
	s.reside()
	start := func() {
		_, err := s.StartPicom()
		s.check(err)
	}
	s.selectThrough(start)
	s.selectThrough(func() { s.crash("picom") })

	s.awaitPreview()
	plain := s.still()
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
	unseen := s.begin("region")
	s.await("the selector", func() bool { return s.shows("overlay") })
	s.xdo("key Escape")
	unseen.fails(3, "cancelled")
	s.awaitNoGrab()
	s.expect(s.snap("screen"), s.wallpaper)
	thaw()
	s.awaitPreview()
}

func TestOutageOfADisplayEndsTheSelector(t *testing.T) {
	s := bare(t, testdesk.Options{})
	xrandr := func(args string) { s.check(s.Run("xrandr", strings.Fields(args)...)) }
	s.configure(noFeedback)
	s.startHost().serve(notifications) // or else a notice would be on the screen
	s.reside()
	for _, command := range [][]string{{"region"}, {"region", "-o", "x.png"}} {
		xrandr("--setmonitor MAIN 780/200x800/200+0+0 screen")
		xrandr("--setmonitor SIDE 500/130x800/200+780+0 none")
		selecting := s.begin(command...)
		s.awaitVeil()
		s.xdo("mousemove 900 100 mousedown 1 mousemove 1000 200")
		xrandr("--delmonitor SIDE")
		selecting.fails(1, "displays changed")
		s.xdo("mouseup 1")
		s.awaitNoGrab()
		s.awaitScreen(s.wallpaper)
		xrandr("--delmonitor MAIN")
	}
	s.selectThrough(func() {})
}

func TestOutageOfTheXServerLosesNoWork(t *testing.T) {
	t.Run("saves and an editor", func(t *testing.T) {
		s := desktop(t)
		s.plainWallpaper()
		s.configure("format = 'jpeg'\nsound = false")
		resident := s.reside()
		s.writePNG("page.png", blankPage())
		e := s.edit("page.png")
		e.drag(50, 50, 300, 200)
		e.do("key Escape")
		want := e.shown()
		s.xdo("key --delay 1 --repeat 40 Print")
		var pending, saved int
		s.await("saves to queue up", func() bool {
			saved = len(s.files())
			pending = s.awaitResident().Unsaved.Shots
			return pending > 1
		})
		s.crash("Xvfb")
		resident.succeeds()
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
			s := bare(t, testdesk.Options{})
			resident := s.reside()
			selecting := s.begin(command...)
			s.awaitVeil()
			s.crash("Xvfb")
			// A resident process that quits may cancel its selector before that has noticed.
			got := selecting.result()
			if got.code == 0 || strings.Count(got.err, "\n") != 1 || !strings.HasPrefix(got.err, "snapfall: ") {
				t.Errorf("it ends with %+v", got)
			}
			resident.succeeds()
		})
	}
}

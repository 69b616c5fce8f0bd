package e2e

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk"

	"github.com/godbus/dbus/v5"
)

// newConnection returns a second program on the same bus.
func (h *fakeServices) newConnection() *fakeServices {
	conn, err := dbus.Connect(h.address)
	h.s.check(err)
	h.s.t.Cleanup(func() { _ = conn.Close() })
	return &fakeServices{s: h.s, conn: conn, address: h.address}
}

func TestOutageOfTheBusOrTheTrayHost(t *testing.T) {
	s := desktop(t)
	h := s.startServices().serve(trayHost)
	s.configure(snapshotsOn)
	s.startDaemon()
	a := s.startTracked("Editor", image.Rect(100, 100, 500, 400), 10)
	works := func(h *fakeServices, tint uint8) {
		h.choose("Capture screen (Print)")
		s.nextFile()
		a.repaint(tint)
		s.await("a snapshot on locking", func() bool {
			h.setLocked(true)
			h.setLocked(false)
			return s.Run(s.binary, "snapshots", "get", a.id(), "-o", "snapshot.png") == nil &&
				difference(s.load(s.Path("snapshot.png")), a.content, jpegTolerance).Empty()
		})
	}
	works(h, 60)

	next := h.newConnection()
	_, err := h.conn.ReleaseName(trayHost)
	s.check(err)
	works(next.serve(trayHost), 120)

	s.crash("dbus-daemon")
	s.seen[s.snap("screen")] = true
	h = s.startServices().serve(trayHost).serve(notifications)
	works(h, 180)
	s.spawn("screen", "--display", "7").fails(1)
	h.awaitNotice("Screenshot failed")
}

func TestOutageOfASilentBusSlowsNoShot(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{Size: image.Pt(320, 200)})
	h := s.startServices().serve(trayHost)
	s.configure(noFeedback)
	thaw := s.freeze("dbus-daemon")
	s.startDaemon()
	s.awaitWindows()
	var took []time.Duration
	for range 6 {
		began := time.Now()
		s.snap("region", "8x8+0+0")
		took = append(took, time.Since(began))
	}
	if slices.Min(took) >= 250*time.Millisecond {
		t.Errorf("every shot waits for the bus: %v", took)
	}
	thaw()
	h.choose("Capture screen (Print)")
	s.await("the tray's shot", func() bool { return len(s.files()) == 7 })

	// So many that the questions of each would fill the bus's socket.
	before := s.awaitDaemon().Goroutines
	thaw = s.freeze("dbus-daemon")
	s.xdo("key --delay 5 --repeat 70 Print")
	s.await("all the files", func() bool { return len(s.files()) == 77 })
	s.await("no goroutine to be stuck on the bus", func() bool { return s.awaitDaemon().Goroutines <= before+5 })
	thaw()
	h.serve(screenSaver).locked.Store(true)
	s.await("the lock to count again", func() bool {
		return strings.Contains(s.spawn("region", "8x8+0+0").result().err, "locked")
	})
}

func TestOutageOfTheNotificationDaemon(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	silent := s.startServices()
	s.check(silent.conn.ExportMethodTable(map[string]any{"GetCapabilities": func() ([]string, *dbus.Error) {
		<-t.Context().Done()
		return nil, nil
	}}, "/org/freedesktop/Notifications", notifications))
	_, err := silent.conn.RequestName(notifications, 0)
	s.check(err)
	s.configure(noFeedback)
	s.startDaemon()
	failsInOurWindow := func() {
		s.spawn("screen", "--display", "7").fails(1)
		s.await("our own notice", func() bool { return s.shows("notice") })
		s.expect(s.snap("screen"), s.wallpaper)
	}
	failsInOurWindow()
	_, err = silent.conn.ReleaseName(notifications)
	s.check(err)
	failsInOurWindow()

	restarted := silent.newConnection().serve(notifications)
	s.spawn("screen", "--display", "7").fails(1)
	restarted.awaitNotice("Screenshot failed")
}

// children counts the processes that this one has started and not yet reaped.
func (r *running) children() (count int) {
	all, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, path := range all {
		status, _ := os.ReadFile(path)
		if strings.Contains(string(status), "\nPPid:\t"+strconv.Itoa(r.Process.Process.Pid)+"\n") {
			count++
		}
	}
	return count
}

func TestOutageOfTheAudioServer(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.StartAudio())
	daemon := s.startDaemon()
	s.freeze("pulseaudio")
	for range 5 {
		s.expect(s.snap("screen"), s.wallpaper)
	}
	s.awaitPreview()
	if daemon.children() > 3 {
		t.Errorf("%d players wait", daemon.children())
	}
	s.await("the players to give up", func() bool { return daemon.children() == 0 })

	s.crash("pulseaudio")
	s.expect(s.snap("screen"), s.wallpaper)
	s.await("the player to give up", func() bool { return daemon.children() == 0 })
	clicks := s.recordSound()
	s.snap("screen")
	s.await("the shutter", func() bool { return clicks() > 0 })
}

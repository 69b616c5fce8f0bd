package e2e

import (
	"encoding/json"
	"image"
	"image/color"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/testdesk"
)

const snapshotsOn = noFeedback + "[snapshots]\nenabled = true\n"

// jpegTolerance is what quality 95 may do to a smooth picture.
const jpegTolerance = 6

type snapshot struct {
	ID, Title, Class, Mode string
	Window                 xproto.Window
	Live                   bool
}

func (s *session) snapshots() (all []snapshot) {
	s.t.Helper()
	s.check(json.Unmarshal([]byte(s.snap("snapshots", "list", "--json")), &all))
	return all
}

func (s *session) snapshotFiles() int {
	entries, _ := os.ReadDir(s.Path(".cache/snapfall/snapshots"))
	return len(entries)
}

// awaitSnapshot waits until a window's snapshot shows a picture.
func (s *session) awaitSnapshot(a app, want *image.RGBA) {
	s.t.Helper()
	s.await("the snapshot of "+a.id(), func() bool {
		return s.Run(s.binary, "snapshots", "get", a.id(), "-o", "snapshot.png") == nil &&
			difference(s.load(s.Path("snapshot.png")), want, jpegTolerance).Empty()
	})
}

// startTracked opens a window, and waits until the background process follows it.
func (s *session) startTracked(class string, area image.Rectangle, tint uint8) app {
	s.t.Helper()
	a := s.startApp(class, area, tint)
	s.await("the window to be followed", func() bool {
		token, err := xproto.GetProperty(s.Conn, false, a.ID, s.Atom("_SNAPFALL_TOKEN"), 0, 0, 8).Reply()
		return err == nil && token.ValueLen > 0
	})
	s.awaitStill()
	return a
}

func (a *app) repaint(tint uint8) {
	a.content = pattern(a.content.Rect, tint)
	a.Show(a.content)
}

func TestSnapshotsShowWhatAWindowLastShowed(t *testing.T) {
	withAndWithoutCompositor(t, func(t *testing.T, s *session) {
		saver := s.startServices().serve(screenSaver)
		s.configure(snapshotsOn)
		early := s.startApp("Early", image.Rect(100, 100, 500, 400), 10)
		s.startApp("Cover", image.Rect(200, 200, 600, 500), 20)
		s.startDaemon()
		a := s.startTracked("Editor", image.Rect(300, 150, 900, 550), 30)

		a.repaint(60)
		b := s.startTracked("Mail", image.Rect(500, 300, 1000, 700), 40)
		s.awaitSnapshot(a, a.content) // lost the focus
		s.expect(s.snap("window", a.id(), "--no-frame", "-o", "covered.png"), a.content)

		early.repaint(90)
		saver.setLocked(true)
		s.awaitSnapshot(early, early.content) // covered since before we started
		saver.setLocked(false)

		a.repaint(120)
		s.xdo("windowminimize %d", a.ID)
		s.awaitSnapshot(a, a.content)

		b.repaint(200)
		b.Close()
		s.awaitSnapshot(b, b.content)
		s.await("the closed window to leave the cache", func() bool {
			return s.awaitDaemon().Snapshots.MemoryCount == 3
		})
		reduced := s.load(s.snap("snapshots", "get", b.id(), "--reduced", "-o", "half.png"))
		if got := reduced.Rect.Size(); got != image.Pt(250, 200) {
			t.Errorf("the reduced one is %v", got)
		}
	})
}

// With snapshots on, the server paints a covered window from its storage. The
// cover's holes make it report that in so many pieces that replies overtake them.
func TestCoveredWindowIsTakenWholeWhileSnapshotsAreOn(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(snapshotsOn)
	s.startDaemon()
	a := s.startTracked("Editor", image.Rect(100, 100, 700, 500), 10)
	covering := pattern(image.Rect(200, 150, 800, 600), 20)
	cover := s.start(testdesk.WindowSpec{Content: covering, Class: "Cover", Popup: true})
	for i := range 400 {
		cover.Cut(image.Rect(0, 0, 8, 8).Add(image.Pt(i%20*24, i/20*16)))
	}
	s.awaitStill()
	for range 20 {
		s.expect(s.snap("window", a.id(), "--no-frame", "-o", "covered.png"), a.content)
	}
}

func TestSnapshotsSurviveARestartAndNeverGoToAnotherWindow(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure(snapshotsOn)
	s.startDaemon()
	a := s.startTracked("Editor", image.Rect(100, 100, 500, 400), 10)
	b := s.startTracked("Mail", image.Rect(600, 100, 900, 400), 20)
	a.Close()
	s.startTracked("Other", image.Rect(600, 500, 900, 700), 30)
	s.awaitSnapshot(b, b.content)
	s.await("the writes", func() bool { return s.snapshotFiles() == 6 })
	s.snap("quit")
	s.awaitSnapshot(a, a.content) // without a background process

	s.check(s.WriteFile(".cache/snapfall/snapshots/worphan.jpg", "x"))
	xproto.CreateWindow(s.Conn, 0, a.ID, s.Root, 0, 0, 50, 50, 0, xproto.WindowClassInputOutput, 0,
		xproto.CwOverrideRedirect, []uint32{1})
	xproto.MapWindow(s.Conn, a.ID)
	s.startDaemon()
	s.spawn("snapshots", "get", a.id(), "-o", "x.png").fails(1, "no snapshot")
	all := s.snapshots()
	old := all[slices.IndexFunc(all, func(x snapshot) bool { return x.Class == "Editor" })]
	s.expectNear(s.snap("snapshots", "get", old.ID), a.content, jpegTolerance)
	if len(all) != 2 || old.Live || s.snapshotFiles() != 6 {
		t.Errorf("got %+v in %d files", all, s.snapshotFiles())
	}
	s.awaitSnapshot(b, b.content)

	s.configure("broken = = 1")
	s.awaitDaemon()
	if s.snapshotFiles() != 6 {
		t.Error("a broken settings file has deleted snapshots")
	}
	s.configure(snapshotsOn)
	s.snap("snapshots", "remove", old.ID)
	if s.snapshotFiles() != 3 {
		t.Errorf("%d files after a removal", s.snapshotFiles())
	}
	s.snap("config", "set", "snapshots.enabled", "false")
	if s.snapshotFiles() != 0 {
		t.Errorf("%d files after turning them off", s.snapshotFiles())
	}
}

func TestSleepWaitsForSnapshotsAndLogindsLockStopsCaptures(t *testing.T) {
	s := desktop(t)
	h := s.startServices()
	inhibited := h.serveLogin()
	s.configure(snapshotsOn)
	s.startDaemon()
	a := s.startTracked("Editor", image.Rect(100, 100, 500, 400), 10)
	s.await("sleep to be held off", func() bool { return h.inhibitor.Load() != nil })
	s.awaitStill() // for the reply to be sent
	s.check(h.inhibitor.Load().Close())

	s.check(h.conn.Emit(loginPath, login+".Manager.PrepareForSleep", true))
	s.check(inhibited.SetReadDeadline(time.Now().Add(testdesk.Timeout)))
	_, err := io.ReadAll(inhibited)
	s.check(err)
	s.expectNear(s.snap("snapshots", "get", a.id(), "-o", "snapshot.png"), a.content, jpegTolerance)

	h.locked.Store(true)
	s.spawn("screen", "-o", "x.png").fails(1, "locked")
}

func TestSnapshotModes(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure("privacy.protected = ['vault']\nsnapshots.exclude = ['player']")
	s.startDaemon()
	s.startApp("Before", image.Rect(900, 500, 1000, 600), 1)
	s.startApp("Player", image.Rect(700, 500, 800, 600), 1)
	on := s.snap("config", "set", "snapshots.enabled", "true")
	if s.snapshotFiles() != 0 || !strings.Contains(on, "unencrypted") {
		t.Errorf("turning them on says %q, with %d files there", on, s.snapshotFiles())
	}
	vault := s.start(testdesk.WindowSpec{
		Content: solid(image.Rect(100, 100, 400, 300), secret),
		Class:   "Vault",
		Title:   "My bank",
	})
	s.start(testdesk.WindowSpec{Content: solid(image.Rect(0, 0, 50, 50), color.Black), Class: "Menu", Popup: true})
	s.snap("recents")
	s.awaitFocus("Recent windows")

	// A dialog stays protected when its owner closes first.
	dialog := s.open(testdesk.WindowSpec{
		Content: solid(image.Rect(10, 500, 90, 600), secret),
		Class:   "Chooser",
		Title:   "My bank",
		Owner:   vault.Window,
	})
	s.awaitStill()
	vault.Close()
	s.awaitStill()
	dialog.Close()
	s.await("its snapshot", func() bool { return len(s.snapshots()) == 3 })

	var got []string
	for _, x := range s.snapshots() {
		got = append(got, x.Class+" "+x.Mode+" "+x.Title)
	}
	slices.Sort(got)
	if !slices.Equal(got, []string{"Before pixels Before window", "Chooser card ", "Vault card "}) {
		t.Errorf("got %q", got)
	}
	if card := s.load(s.snap("snapshots", "get", vault.id(), "-o", "card.png")); card.RGBAAt(5, 5).R > 120 {
		t.Errorf("the card is %v", card.RGBAAt(5, 5))
	}
	s.snap("snapshots", "clear")
	if s.snapshotFiles() != 0 || len(s.snapshots()) != 0 {
		t.Error("some are left")
	}
}

func TestRecentsByKeyboard(t *testing.T) {
	s := desktop(t)
	tray := s.startServices().serve(trayHost)
	s.configure(noFeedback)
	editor := s.startApp("Editor", image.Rect(20, 100, 200, 300), 10)
	mail := s.startApp("Mail", image.Rect(1100, 100, 1260, 300), 200)
	s.startDaemon()

	tray.choose("Recent windows")
	s.awaitFocus("Recent windows")
	s.xdo("key space") // turns them on
	s.await("two snapshots", func() bool { return len(s.snapshots()) == 2 })
	s.xdo("sleep 1.2 type edit")
	s.xdo("key ctrl+Return")
	s.expectNear(s.nextFile(), editor.content, jpegTolerance)
	s.xdo("key Return")
	s.await("the switch", func() bool { return s.Focus() == editor.ID })

	s.xdo("windowminimize %d", mail.ID)
	s.await("it to be minimised", func() bool { return s.listing(mail).State == "minimized" })
	s.snap("recents")
	s.awaitFocus("Recent windows")
	s.xdo("key Right Return") // the visible window has the newer snapshot
	s.await("the switch to a minimised window", func() bool { return s.Focus() == mail.ID })

	s.snap("recents")
	s.awaitFocus("Recent windows")
	s.xdo("key x Home keydown Delete sleep 1 keyup Delete key Delete") // only the fresh press removes one
	s.await("a removal", func() bool { return len(s.snapshots()) == 1 })
	s.xdo("sleep 0.3 key Tab space sleep 0.2 key Return")
	s.await("clearing", func() bool { return len(s.snapshots()) == 0 })
	s.xdo("key Escape")
	s.await("it to close", func() bool { return s.focusedTitle() != "Recent windows" })
}

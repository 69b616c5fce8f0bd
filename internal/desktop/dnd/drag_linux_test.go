package dnd

import (
	"context"
	"errors"
	"image"
	"net/url"
	"slices"
	"strconv"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/xproto"
	"go.uber.org/goleak"

	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const fileName = "Bild ü #1.png"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fixture is a desktop with a window of ours at 0,0 and room for a target at 300,100.
type fixture struct {
	*testdesk.Desk
	t        *testing.T
	timeouts timeouts

	cancel   context.CancelFunc
	at       atomic.Value
	releases atomic.Int32
	result   chan result
}

type result struct {
	dropped bool
	err     error
}

func targetArea() image.Rectangle { return image.Rect(300, 100, 500, 300) }

func newFixture(t *testing.T) *fixture {
	needs.Installed(t, "Xvfb, a window manager and GTK")
	desk, err := testdesk.Start(testdesk.Options{Size: image.Pt(640, 480)})
	check(t, err)
	t.Cleanup(desk.Close)
	t.Setenv("DISPLAY", desk.Display)
	// The first connection fills global tables, which the desk's own connection reads once it gets events.
	// Connecting now avoids a race between the two.
	first, err := xconn.Dial(nil)
	check(t, err)
	first.Close()
	check(t, desk.WriteFile(fileName, "picture"))
	s := &fixture{Desk: desk, t: t, timeouts: timeouts{testdesk.Timeout, testdesk.Timeout}}
	s.window(image.Rect(0, 0, 100, 100), xconn.OwnClass)
	return s
}

func (s *fixture) window(area image.Rectangle, class string) xproto.Window {
	w, err := s.Open(testdesk.WindowSpec{Content: image.NewRGBA(area), Class: class, Popup: true})
	check(s.t, err)
	return w.ID
}

func (s *fixture) gtk() *testdesk.DropTarget {
	target, err := s.OpenDropTarget(targetArea())
	check(s.t, err)
	return target
}

func (s *fixture) xdotool(args ...string) { check(s.t, s.Run("xdotool", args...)) }

// begin presses the button in our window, whose connection then holds the implicit grab.
func (s *fixture) begin() {
	s.xdotool("mousemove", "50", "50", "mousedown", "1")
	ctx, cancel := context.WithCancel(s.t.Context())
	s.cancel = cancel
	s.result = make(chan result, 1)
	s.releases.Store(0)
	go func() {
		moved := func(at image.Point) {
			s.at.Store(at)
			if s.releases.Load() > 0 {
				s.t.Error("moved after the release")
			}
		}
		released := func() {
			s.releases.Add(1)
			cancel()
		}
		dropped, err := drag(ctx, s.Path(fileName), moved, released, s.timeouts)
		s.result <- result{dropped, err}
	}()
	s.move(60, 60)
}

func (s *fixture) move(x, y int) {
	s.xdotool("mousemove", strconv.Itoa(x), strconv.Itoa(y))
	check(s.t, testdesk.Await("the move", func() bool { return s.at.Load() == image.Pt(x, y) }))
}

func (s *fixture) dragToTarget() {
	s.begin()
	s.move(400, 200)
	s.xdotool("mouseup", "1")
}

func (s *fixture) end() result {
	s.t.Helper()
	check(s.t, testdesk.Await("the drag to end", func() bool { return len(s.result) > 0 }))
	if n := s.releases.Load(); n != 1 {
		s.t.Errorf("released %d times", n)
	}
	return <-s.result
}

func (s *fixture) expect(dropped bool, err error) {
	s.t.Helper()
	if r := s.end(); r.dropped != dropped || !errors.Is(r.err, err) {
		s.t.Errorf("got %v, %v; want %v, %v", r.dropped, r.err, dropped, err)
	}
}

func (s *fixture) expectReceived(target *testdesk.DropTarget, count int) {
	s.t.Helper()
	want := slices.Repeat([]string{"file://" + s.Home + "/" + url.PathEscape(fileName)}, count)
	if got := target.Received(); !slices.Equal(got, want) {
		s.t.Errorf("received %q, want %q", got, want)
	}
}

func TestGTKReceivesTheFileThroughTheDragPicture(t *testing.T) {
	s := newFixture(t)
	check(t, s.StartOpenbox(false))
	target := s.gtk()
	picture := s.window(image.Rect(350, 150, 450, 250), xconn.OwnClass)
	const unsorted = xproto.ClipOrderingUnsorted
	check(t, shape.RectanglesChecked(s.Conn, shape.SoSet, shape.SkInput, unsorted, picture, 0, 0, nil).Check())
	s.dragToTarget()
	s.expect(true, nil)
	s.expectReceived(target, 1)

	s.begin()
	s.xdotool("mousemove", "301", "101", "mouseup", "1")
	s.expect(true, nil)
	s.expectReceived(target, 2)
}

func TestNothingIsDroppedBesideTheTargetOrOnWhatCoversIt(t *testing.T) {
	s := newFixture(t)
	target := s.gtk()
	s.window(image.Rect(300, 100, 350, 150), "Other")
	s.SetProperty(s.window(image.Rect(450, 100, 500, 150), xconn.OwnClass), "XdndAware", xproto.AtomAtom, 5)
	for _, x := range []int{200, 320, 470} {
		s.begin()
		s.move(400, 200)
		s.move(x, 120)
		s.xdotool("mouseup", "1")
		s.expect(false, nil)
	}
	s.expectReceived(target, 0)
}

func TestEscapeAndTheContextCancel(t *testing.T) {
	s := newFixture(t)
	target := s.gtk()
	s.begin()
	s.move(400, 200)
	s.xdotool("key", "--delay", "0", "Escape", "mouseup", "1")
	s.expect(false, nil)

	s.begin()
	s.move(400, 200)
	s.cancel()
	s.expect(false, context.Canceled)
	s.xdotool("mouseup", "1")

	s.dragToTarget()
	s.expect(true, nil)
	s.expectReceived(target, 1)
}

func TestBusyTargetGetsTheFileAfterTheRelease(t *testing.T) {
	s := newFixture(t)
	target := s.gtk()
	check(t, target.Cmd.Process.Signal(syscall.SIGSTOP))
	s.dragToTarget()
	check(t, testdesk.Await("the release", func() bool { return s.releases.Load() > 0 }))
	check(t, target.Cmd.Process.Signal(syscall.SIGCONT))
	s.expect(true, nil)
	s.expectReceived(target, 1)
}

func TestATargetThatDoesNotAnswerTimesOut(t *testing.T) {
	s := newFixture(t)
	s.timeouts.status = 50 * time.Millisecond
	s.SetProperty(s.window(targetArea(), "Frozen"), "XdndAware", xproto.AtomAtom, 5)
	s.dragToTarget()
	if r := s.end(); r.dropped || r.err == nil {
		t.Errorf("got %v", r)
	}
}

func TestLostDisplayEndsTheDrag(t *testing.T) {
	s := newFixture(t)
	s.begin()
	s.Server.Stop()
	s.expect(false, errLost)
}

func TestMissingFileStillReleases(t *testing.T) {
	released := false
	_, err := Drag(t.Context(), t.TempDir()+"/gone.png", nil, func() { released = true })
	if err == nil || !released {
		t.Errorf("got %v, released: %v", err, released)
	}
}

package kwin

import (
	"context"
	"errors"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
)

func expectWindow(t *testing.T, k *KWin) {
	t.Helper()
	scene, err := k.Scene(t.Context())
	if err != nil || len(scene.Windows) != 1 || scene.Windows[0].ID != 1 {
		t.Errorf("got %+v, %v", scene, err)
	}
}

func expectError(t *testing.T, err, kind error, words string) {
	t.Helper()
	if err == nil || kind != nil && !errors.Is(err, kind) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, not %v with %q", err, kind, words)
	}
}

func TestManyListsAtOnceLeaveNothingBehind(t *testing.T) {
	f, k := newFake(t)
	var callers sync.WaitGroup
	for range 6 {
		callers.Go(func() {
			for range 10 {
				expectWindow(t, k)
			}
		})
	}
	callers.Wait()
	f.expectOnlyScripts(t)
}

func TestAScriptRunsThoughItsNumberIsTaken(t *testing.T) {
	f, k := newFake(t)
	f.change(func() {
		f.scripts = []*fakeScript{
			{name: "tiling", path: "/Scripting/Script2", running: true},
			{name: "gaps", path: "/Scripting/Script3", running: true},
		}
	})
	expectWindow(t, k)
	f.expectOnlyScripts(t, "tiling", "gaps")
}

func TestOnlyKWinMayReport(t *testing.T) {
	f, k := newFake(t)
	stranger := f.dial(t)
	f.change(func() {
		honest := f.runScript
		f.runScript = func(req request) {
			if sendFrom(stranger, req, report{}) == nil {
				t.Error("a stranger's report is accepted")
			}
			honest(req)
		}
	})
	expectWindow(t, k)
}

func TestAFailedScriptIsNamedAndRemoved(t *testing.T) {
	f, k := newFake(t)
	f.change(func() { f.runScript = func(req request) { f.send(req, report{Error: "TypeError"}) } })
	_, err := k.Scene(t.Context())
	expectError(t, err, nil, "TypeError")
	f.expectOnlyScripts(t)
}

func TestAScriptIsRemovedWhenTheCallerGivesUp(t *testing.T) {
	f, k := newFake(t)
	ctx, cancel := context.WithCancel(t.Context())
	f.change(func() { f.runScript = func(request) { cancel() } })
	_, err := k.Scene(ctx)
	expectError(t, err, context.Canceled, "")
	f.expectOnlyScripts(t)
}

func TestWhatAKilledProcessLeftIsRemoved(t *testing.T) {
	f, k := newFake(t)
	const name = "snapfall-kwin-1.js"
	path := filepath.Join(f.folder, name)
	check(t, os.WriteFile(path, nil, 0o600))
	check(t, os.Chtimes(path, time.Time{}, time.Now().Add(-time.Hour)))
	_, _ = f.load(path, name)
	expectWindow(t, k)
	f.expectOnlyScripts(t)
}

func TestActivatePassesOnlyAUUID(t *testing.T) {
	f, k := newFake(t)
	open := testWindow(1).Handle
	f.change(func() {
		f.runScript = func(req request) {
			if idOf(req.Handle) == 0 {
				t.Errorf("the script gets %q", req.Handle)
			}
			f.send(req, report{Gone: req.Handle != open})
		}
	})
	check(t, k.Activate(t.Context(), compositor.Window{Handle: open}))
	for _, handle := range []string{testWindow(2).Handle, "", open + `"`} {
		expectError(t, k.Activate(t.Context(), compositor.Window{Handle: handle}), compositor.ErrWindowGone, "")
	}
}

func TestWatchReportsChangesUntilItEnds(t *testing.T) {
	for _, kwinEnds := range []bool{false, true} {
		f, k := newFake(t)
		started := make(chan request, 64)
		f.change(func() {
			f.runScript = func(req request) {
				f.send(req, report{})
				started <- req
			}
		})
		ctx, cancel := context.WithCancel(t.Context())
		changes := make(chan struct{}, 64)
		ended := make(chan error)
		go func() { ended <- k.Watch(ctx, func() { changes <- struct{}{} }) }()
		<-changes
		f.send(<-started, report{})
		<-changes
		if kwinEnds {
			check(t, f.conn.Close())
			expectError(t, <-ended, compositor.ErrUnavailable, "KWin has ended")
			cancel()
			continue
		}
		cancel()
		expectError(t, <-ended, context.Canceled, "")
		f.expectOnlyScripts(t)
	}
}

func TestCheckSaysWhyKWinDoesNotServe(t *testing.T) {
	f, k := newFake(t)
	_, err := f.conn.ReleaseName(screenShotService)
	check(t, err)
	expectError(t, k.Check(t.Context()), compositor.ErrUnavailable, "OpenGL")
	_, err = f.conn.RequestName(screenShotService, 0)
	check(t, err)
	check(t, k.Check(t.Context()))

	nested := &KWin{connect: k.connect, ownsDisplay: func(context.Context) (bool, error) { return false, nil }}
	expectError(t, nested.Check(t.Context()), compositor.ErrUnavailable, "another compositor")
	_, err = nested.GrabScreen(t.Context(), oneMonitor())
	expectError(t, err, compositor.ErrUnavailable, "another compositor")
}

func oneMonitor() compositor.ScreenRequest {
	return compositor.ScreenRequest{Monitors: []compositor.Monitor{{Name: "DP-1", Pixels: image.Pt(1, 1)}}}
}

func TestTheScreenIsOpaqueAndHasThePointerOnRequest(t *testing.T) {
	f, k := newFake(t)
	f.change(func() {
		f.capture = func(pipe *os.File) (map[string]dbus.Variant, *dbus.Error) {
			defer pipe.Close()
			_, _ = pipe.Write([]byte{1, 2, 3, 0})
			return replyOf(pixelFormat{width: 1, height: 1, stride: 4, format: formatRGBA, scale: 1}), nil
		}
	})
	for _, pointer := range []bool{false, true} {
		request := oneMonitor()
		request.Pointer = pointer
		pictures, err := k.GrabScreen(t.Context(), request)
		check(t, err)
		want := color.RGBA{R: 1, G: 2, B: 3, A: 0xff}
		f.change(func() {
			if pictures[0].RGBAAt(0, 0) != want || f.options["include-cursor"].Value() != pointer {
				t.Errorf("got %v with %v", pictures[0].Pix, f.options)
			}
		})
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	f, k := newFake(t)
	grabScreen := func() error {
		_, err := k.GrabScreen(t.Context(), oneMonitor())
		return err
	}
	grabWindow := func() error {
		_, err := k.GrabWindow(t.Context(), testWindow(1).describe())
		return err
	}
	f.refuse(notAuthorised)
	expectError(t, grabScreen(), compositor.ErrUnavailable, "scripts/install")
	expectError(t, grabWindow(), compositor.ErrUnavailable, "scripts/install")
	f.refuse(invalidScreen)
	expectError(t, grabScreen(), errMonitorsChanged, "")
	f.refuse(cancelled)
	expectError(t, grabScreen(), compositor.ErrUnavailable, "DP-1")
	expectError(t, grabWindow(), compositor.ErrWindowGone, "")
	f.refuse(invalidWindow)
	expectError(t, grabWindow(), compositor.ErrWindowGone, "")
	_, err := k.GrabWindow(t.Context(), testWindow(2).describe())
	expectError(t, err, compositor.ErrWindowGone, "")
}

func TestPixelsThatNeverComeDoNotHang(t *testing.T) {
	f, k := newFake(t)
	f.change(func() {
		f.capture = func(pipe *os.File) (map[string]dbus.Variant, *dbus.Error) {
			t.Cleanup(func() { pipe.Close() })
			return replyOf(pixelFormat{width: 1, height: 1, stride: 4, format: formatARGB32, scale: 1}), nil
		}
	})
	_, err := k.GrabScreen(briefly(t), oneMonitor())
	expectError(t, err, context.DeadlineExceeded, "")
}

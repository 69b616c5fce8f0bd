package preview_test

import (
	"image"
	"testing"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/settings"
	"snapfall/capture"
)

const (
	deleteLabel = "Delete"
	shareLabel  = "Share"
	undoLabel   = "Undo"
)

const (
	path = "/shots/a.png"
	stay = 3 * time.Second
	// flight is long enough for the picture to land and the bar to grow.
	flight = 2 * time.Second
)

// fixture is a desktop on which a screenshot is presented. Unless a test turns it on, there is no animation.
type fixture struct {
	*uitest.Host
	t         *testing.T
	manager   *ui.Manager
	backend   *uitest.Backend
	presenter preview.Presenter
	shot      flow.Shot
	sounds    uitest.Log
	showing   flow.Showing

	desktop, corner, bar, menu *uitest.Overlay
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, backend: &uitest.Backend{}}
	f.Host, f.manager = uitest.New(t)
	f.desktop = f.OverlayFor(ui.DesktopRole)
	f.corner = f.OverlayFor(ui.PreviewRole)
	f.bar = f.OverlayFor(ui.ActionBarRole)
	f.menu = f.OverlayFor(ui.MenuRole)
	f.shot = flow.Shot{
		Scene:    flow.Scene{Displays: capture.Displays{{Bounds: uitest.Display()}}},
		Frame:    uitest.Frame(320, 200),
		From:     image.Rect(400, 100, 720, 300),
		Taken:    f.Now(),
		Settings: settings.Defaults(),
	}
	f.shot.Settings.PreviewSeconds = int(stay / time.Second)
	f.shot.Settings.Animation = false
	f.shot.Settings.Sound = true
	return f
}

func (f *fixture) present() {
	env := actionui.Env{Manager: f.manager, Actions: actions.Env{Backend: f.backend}}
	f.showing = f.presenter.Present(env, f.shot, func() { f.sounds.Add("shutter") })
}

func (f *fixture) awaitPicture() {
	f.t.Helper()
	f.Await("the picture shows", func() bool { return f.desktop.Visible() || f.corner.Visible() })
}

// showSaved presents a screenshot whose file is saved at once. The clock does not move.
func (f *fixture) showSaved() {
	f.t.Helper()
	f.present()
	f.showing.Saved(path)
	f.awaitPicture()
	if !f.desktop.Visible() {
		f.Await("the bar shows", f.bar.Visible)
	}
}

// waiting reports whether the preview is in its corner and takes clicks.
func (f *fixture) waiting() bool { return f.corner.Visible() && len(f.corner.Input()) > 0 }

func (f *fixture) wantWaiting() {
	f.t.Helper()
	if !f.waiting() {
		f.t.Fatal("the preview has left too early")
	}
}

func (f *fixture) wantLeavesAfter(duration time.Duration) {
	f.t.Helper()
	f.Advance(duration - uitest.FrameTime)
	f.wantWaiting()
	f.Advance(2 * uitest.FrameTime)
	if f.waiting() {
		f.t.Fatalf("the preview stays for more than %v", duration)
	}
}

// wantGone plays no frame.
func (f *fixture) wantGone() {
	f.t.Helper()
	if f.desktop.Visible() || f.corner.Visible() || f.bar.Visible() || f.menu.Visible() {
		f.t.Fatal("something is still on the screen")
	}
	if !uitest.Ended(f.showing.Done()) {
		f.t.Fatal("the feedback has not ended")
	}
}

func TestTheStayCountsFromTheSaveAndNotFromTheLanding(t *testing.T) {
	f := newFixture(t)
	f.shot.Settings.Animation = true
	f.showSaved()
	f.Advance(flight)
	if f.desktop.Visible() {
		t.Error("the overlay that spans the desktop stays after the landing")
	}
	f.wantLeavesAfter(stay - flight)
	f.Advance(time.Second)
	f.wantGone()
	f.AwaitCalls(&f.sounds, "shutter")
}

func TestASlowSaveKeepsThePreviewWithoutItsBar(t *testing.T) {
	f := newFixture(t)
	f.present()
	f.awaitPicture()
	f.Advance(3 * stay)
	f.wantWaiting()
	if f.bar.Visible() {
		t.Error("the bar shows before there is a file")
	}
	f.showing.Saved(path)
	f.wantLeavesAfter(stay)
}

func TestHoveringKeepsThePreviewUntilASecondAfterwards(t *testing.T) {
	for _, role := range []ui.Role{ui.PreviewRole, ui.ActionBarRole} {
		t.Run(string(role), func(t *testing.T) {
			f := newFixture(t)
			f.showSaved()
			f.Screen.MovePointer(f.OverlayFor(role).Middle())
			f.Advance(3 * stay)
			f.Screen.MovePointer(f.shot.From.Min)
			f.wantLeavesAfter(time.Second)
		})
	}
}

func TestABriefHoverDoesNotShortenTheStay(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.Screen.MovePointer(f.corner.Middle())
	f.Frame()
	f.Screen.MovePointer(f.shot.From.Min)
	f.wantLeavesAfter(stay)
}

func TestAMenuKeepsThePreviewForEightSeconds(t *testing.T) {
	f := newFixture(t)
	f.backend.Menu = []actions.Share{{Label: "Upload"}}
	f.showSaved()
	f.bar.Click(shareLabel)
	f.menu.AwaitText("Upload")
	f.wantLeavesAfter(8 * time.Second)
}

func TestASecondClickClosesTheMenu(t *testing.T) {
	f := newFixture(t)
	f.backend.Menu = []actions.Share{{Label: "Upload"}}
	f.showSaved()
	f.bar.Click(shareLabel)
	f.menu.AwaitText("Upload")
	f.bar.Click(shareLabel)
	f.Frame()
	if f.menu.Visible() {
		t.Error("the menu is still open")
	}
}

func TestARunningJobKeepsThePreviewUntilItsMessageIsRead(t *testing.T) {
	f := newFixture(t)
	finish := make(chan struct{})
	upload := func() (string, error) {
		<-finish
		return "Uploaded", nil
	}
	f.backend.Menu = []actions.Share{{Label: "Upload", Do: upload}}
	f.showSaved()
	f.bar.Click(shareLabel)
	f.menu.Click("Upload")
	f.Advance(20 * time.Second)
	close(finish)
	f.wantWaiting()
	f.menu.AwaitText("Uploaded")
	f.wantLeavesAfter(2500 * time.Millisecond)
}

func TestAFailedSaveShowsNothingAndSoundsNoShutter(t *testing.T) {
	// The save has only a short head start, which a busy machine can use up before Withdraw.
	for range 20 {
		f := newFixture(t)
		f.present()
		f.showing.Withdraw()
		f.wantGone()
		f.manager.Close()
		f.Frame()
		f.wantGone()
		if len(f.sounds.Calls()) == 0 {
			return
		}
	}
	t.Error("the shutter sounds")
}

func TestASaveThatFailsLateWithdrawsThePreview(t *testing.T) {
	f := newFixture(t)
	f.present()
	f.awaitPicture()
	f.showing.Withdraw()
	f.wantGone()
}

func TestNoShutterSoundsIfItIsOffOrTheDesktopHasSounded(t *testing.T) {
	for _, flashed := range []bool{false, true} {
		f := newFixture(t)
		f.shot.Flashed = flashed
		f.shot.Settings.Sound = flashed
		f.showSaved()
		f.AwaitCalls(&f.sounds)
	}
}

func TestAStayOfZeroOnlyFlashes(t *testing.T) {
	f := newFixture(t)
	f.shot.Settings.Animation = true
	f.shot.Settings.PreviewSeconds = 0
	f.showSaved()
	for range flight / uitest.FrameTime {
		if f.corner.Visible() || f.bar.Visible() {
			t.Fatal("a preview shows")
		}
		f.Advance(uitest.FrameTime)
	}
	f.wantGone()
}

func TestAStayOfZeroWithoutAnimationOnlySounds(t *testing.T) {
	f := newFixture(t)
	f.shot.Settings.PreviewSeconds = 0
	f.present()
	f.showing.Saved(path)
	f.Await("the feedback ends", func() bool { return uitest.Ended(f.showing.Done()) })
	f.wantGone()
	f.AwaitCalls(&f.sounds, "shutter")
}

func TestWithReducedMotionThePreviewComesAndGoesAtOnce(t *testing.T) {
	f := newFixture(t)
	f.shot.Settings.Animation = true
	f.NoMotion = true
	f.showSaved()
	if f.desktop.Visible() {
		t.Fatal("the picture flies")
	}
	f.wantLeavesAfter(stay)
	f.wantGone()
}

func TestANewScreenshotEndsThePreviewAtOnce(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	first := f.showing
	f.present()
	if f.corner.Visible() || f.bar.Visible() || !uitest.Ended(first.Done()) {
		t.Fatal("the first preview is still there")
	}
	f.showing.Saved(path)
	f.awaitPicture()
	f.wantLeavesAfter(stay)
}

func TestClearEndsThePreviewAtOnceAlsoInFlight(t *testing.T) {
	for _, animation := range []bool{false, true} {
		f := newFixture(t)
		f.shot.Settings.Animation = animation
		f.showSaved()
		if err := f.manager.Clear(t.Context()); err != nil {
			t.Fatal(err)
		}
		f.wantGone()
		f.Advance(flight)
		f.wantGone()
	}
}

func TestLosingTheCompositorEndsThePreview(t *testing.T) {
	f := newFixture(t)
	f.Translucent = true
	f.showSaved()
	f.Translucent = false
	f.Frame()
	f.wantGone()
}

func TestRedactingThePictureEndsItsPreviewAndNoOther(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.manager.Forget(actions.Picture{Path: "/shots/b.png", Taken: f.shot.Taken.Add(time.Second)})
	f.wantWaiting()
	f.manager.Forget(actions.Picture{Taken: f.shot.Taken})
	f.wantGone()
}

func TestADeletedPictureOffersUndoForEightSecondsAndDoesNotOpen(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.bar.Click(deleteLabel)
	f.Advance(400*time.Millisecond + uitest.FrameTime)
	f.bar.AwaitText(undoLabel)
	f.corner.ClickAt(f.corner.Middle())
	f.wantLeavesAfter(8 * time.Second)
	f.AwaitCalls(&f.backend.Log, "trash "+path)
}

func TestADoubleClickOnDeleteDeletesOnceAndHitsNothingElse(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.bar.Click(deleteLabel)
	f.AwaitCalls(&f.backend.Log, "trash "+path)
	f.Advance(200 * time.Millisecond)
	if !f.bar.Shows(deleteLabel) {
		t.Fatal("Delete has gone from under the second click")
	}
	f.bar.Click(deleteLabel)
	f.Advance(time.Second)
	f.bar.AwaitText(undoLabel)
	f.AwaitCalls(&f.backend.Log, "trash "+path)
}

func TestUndoBringsBackTheFileAndTheButtons(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.bar.Click(deleteLabel)
	f.Advance(time.Second)
	f.bar.Click(undoLabel)
	f.Advance(time.Second)
	f.bar.AwaitText(deleteLabel)
	f.corner.ClickAt(f.corner.Middle())
	f.AwaitCalls(&f.backend.Log, "trash "+path, "restore "+path, "open "+path)
}

func TestAClickOpensTheFileAndEndsThePreview(t *testing.T) {
	f := newFixture(t)
	f.showSaved()
	f.corner.ClickAt(f.corner.Middle())
	f.AwaitCalls(&f.backend.Log, "open "+path)
	f.wantGone()
}

func TestAClickDuringASlowSaveOpensTheFileOnceItIsThere(t *testing.T) {
	f := newFixture(t)
	f.present()
	f.awaitPicture()
	f.corner.ClickAt(f.corner.Middle())
	f.Advance(stay)
	f.wantWaiting()
	f.showing.Saved(path)
	f.AwaitCalls(&f.backend.Log, "open "+path)
}

func TestAPictureThatIsOnlyCopiedCannotBeOpenedOrDeleted(t *testing.T) {
	f := newFixture(t)
	f.present()
	f.showing.Saved("")
	f.bar.AwaitText(shareLabel)
	if f.bar.Shows(deleteLabel) {
		t.Error("the bar offers to delete")
	}
	f.corner.ClickAt(f.corner.Middle())
	f.wantLeavesAfter(stay)
}

func TestTheWarmUpShowsNothing(t *testing.T) {
	f := newFixture(t)
	done := preview.WarmUp(f.manager, uitest.Display())
	f.Await("the warm-up ends", func() bool {
		if f.desktop.Visible() || f.corner.Visible() {
			t.Fatal("an overlay shows")
		}
		return uitest.Ended(done)
	})
}

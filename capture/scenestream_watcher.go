package capture

import (
	"context"
	"slices"
	"sync"
	"time"

	"snapfall/internal/sleep"
	"snapfall/internal/windowlist"
)

// sceneWatcher lists the windows for a stream, also between its frames: a window that has come and gone meanwhile may
// still be on the screen.
type sceneWatcher struct {
	live   liveScene
	req    StreamRequest
	paints bool

	stop    context.CancelFunc
	running sync.WaitGroup

	// looking keeps the looks in order, and guards the log and the watch on the pointer.
	looking     sync.Mutex
	log         windowlist.ChangeLog
	zone        Region
	mayBeInZone func() bool
	stopPointer func()

	mu   sync.Mutex
	view sceneView
}

func newSceneWatcher(live liveScene, req StreamRequest, paints bool) *sceneWatcher {
	return &sceneWatcher{live: live, req: req, paints: paints, stop: func() {}, stopPointer: func() {}}
}

// start looks again and again, until close.
func (w *sceneWatcher) start(lag time.Duration) {
	interval := 100 * time.Millisecond
	if lag > 0 {
		// No animation betrays a short visit there.
		interval = 50 * time.Millisecond
	}
	ctx, cancel := context.WithCancel(context.Background())
	w.stop = cancel
	w.running.Go(func() {
		for sleep.For(ctx, interval/2) == nil {
			if time.Since(w.latest().at) >= interval {
				w.look(ctx)
			}
		}
	})
}

func (w *sceneWatcher) close() {
	w.stop()
	w.running.Wait()
	w.watchPointer(nil)
	w.closeLog()
}

func (w *sceneWatcher) closeLog() {
	if w.log != nil {
		w.log.Close()
		w.log = nil
	}
}

func (w *sceneWatcher) latest() sceneView {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.view
}

// look returns a view from after the call began.
func (w *sceneWatcher) look(ctx context.Context) sceneView {
	// After a longer gap, a screen that lags could show anything.
	const longestGap = 400 * time.Millisecond
	w.looking.Lock()
	defer w.looking.Unlock()
	before := w.latest()
	view := w.describe(ctx)
	view.at = time.Now()
	guards := len(w.req.Protected) > 0 || w.req.Window != 0
	hasGap := view.Lag > 0 && view.at.Sub(before.at) > longestGap
	hasChanged := !view.showsLike(before) || before.moving || hasGap || view.wasDisturbed(before, w.req)
	// A protected window that has just closed is in no list, and may still fade away.
	view.moving = guards && view.Animating && (hasChanged || len(view.protected) > 0 || w.req.Window != 0)
	view.epoch = before.epoch
	view.since = before.since
	if hasChanged || view.moving || before.epoch == 0 {
		view.epoch++
		view.since = view.at
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.view = view
	return view
}

func (w *sceneWatcher) describe(ctx context.Context) sceneView {
	ctx, cancel := context.WithTimeoutCause(ctx, sceneStepTimeout, errSceneSilent)
	defer cancel()
	scene, changes, err := w.read(ctx)
	view := sceneView{Scene: scene, changes: changes, err: err, paints: w.paints}
	view.seesBeneath = w.paints || scene.ReadsAll
	if err != nil || scene.Locked {
		return view
	}
	view.place(w.req)
	if scene.Pointer != nil {
		view.coverMenus(w.req, func(window Window) bool { return scene.Pointer.In(window.Bounds) })
		return view
	}
	w.watchPointer(view.pointerZone(w.req))
	mayBeInZone := len(w.zone) > 0 && w.mayBeInZone()
	view.coverMenus(w.req, func(Window) bool { return mayBeInZone })
	return view
}

// read returns the scene, and what has happened from the last call up to it.
func (w *sceneWatcher) read(ctx context.Context) (scene windowlist.Scene, changes windowlist.Changes, err error) {
	if w.log == nil {
		w.log, err = w.live.OpenChangeLog(ctx)
	}
	if err == nil {
		scene, err = w.live.SceneNow(ctx)
	}
	if err == nil && w.log != nil {
		changes, err = w.log.Take(ctx)
	}
	if err != nil {
		w.closeLog()
	}
	return scene, changes, err
}

func (w *sceneWatcher) watchPointer(zone Region) {
	if slices.Equal(zone, w.zone) {
		return
	}
	w.stopPointer()
	w.stopPointer = func() {}
	w.zone = zone
	if len(zone) > 0 {
		w.mayBeInZone, w.stopPointer = w.live.WatchPointer(zone)
	}
}

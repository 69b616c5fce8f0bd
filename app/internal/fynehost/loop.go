package fynehost

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/app/internal/ticker"
	"snapfall/internal/system/xlib"
)

var errQuitting = errors.New("no window can be opened while Snapfall quits")

// loop is Fyne's main loop, which runs on the main thread.
type loop struct {
	app fyne.App
	// isShared is set if the program has Fyne windows of its own, which need the driver from the start.
	isShared bool
	// ready is closed when the loop runs, or has failed to; err then says why.
	ready chan struct{}
	err   error
	// stopped is closed when it has ended.
	stopped chan struct{}
	queue   *ticker.Queue
	// hasDriver is set once Fyne has the main thread.
	hasDriver  atomic.Bool
	isQuitting atomic.Bool
	// startingDriver is held by the one goroutine that waits on driverAnswers, where the driver starts late.
	startingDriver sync.Mutex
	driverAnswers  chan error

	// These belong to the main thread.
	tickers    ticker.List
	idleFrames int
	keptAlive  time.Time
}

func newLoop(app fyne.App) *loop {
	return &loop{
		app:           app,
		ready:         make(chan struct{}),
		stopped:       make(chan struct{}),
		queue:         ticker.NewQueue(),
		driverAnswers: make(chan error, 1),
	}
}

// run calls started on the main thread, then serves until quit. Without OpenGL it returns at once.
func (l *loop) run(started func()) error {
	defer close(l.stopped)
	lost := xlib.RunUntilDisplayLost(func() {
		err := l.serve(func() {
			started()
			close(l.ready)
		})
		if err != nil {
			l.fail(err)
		}
	})
	select {
	case <-l.ready:
	default:
		l.fail(lost)
	}
	return cmp.Or(lost, l.err)
}

// fail records why the loop will never run.
func (l *loop) fail(err error) {
	l.err = err
	close(l.ready)
}

// serve gives the main thread to Fyne until quit, or returns why it cannot.
func (l *loop) serve(started func()) error {
	if err := Probe(); err != nil {
		return fmt.Errorf("no window can be opened, because OpenGL does not work here (%w); %s", err, openGLRemedy)
	}
	l.app.Lifecycle().SetOnStarted(func() {
		clock := fyne.NewAnimation(time.Hour, func(float32) { l.tick() })
		clock.RepeatCount = fyne.AnimationRepeatForever
		clock.Start()
		l.hasDriver.Store(true)
		started()
	})
	// This hook saves Fyne's preferences, of which we have none. Fyne 2.7.1 queues
	// it while it drains its queue, and now and then waits for it for ever.
	l.app.Lifecycle().(interface{ SetOnStoppedHookExecuted(func()) }).SetOnStoppedHookExecuted(nil)
	l.app.Run()
	return nil
}

// quit ends the loop.
func (l *loop) quit() {
	l.isQuitting.Store(true)
	_ = l.doWithDriver(l.app.Driver().Quit) // fails only if the loop has ended
}

// Probe checks that an OpenGL window can be made, since Fyne would end the process if not.
// The hints that it sets hold for every later window.
func Probe() (err error) {
	defer func() {
		if cause := recover(); cause != nil { // how the binding reports that Init has failed
			err = fmt.Errorf("%v", cause)
		}
	}()
	xlib.AvoidXIM()
	if err := glfw.Init(); err != nil {
		return err
	}
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.FocusOnShow, glfw.False)
	nameWindows()
	// Fyne uses neither buffer, and each is as large as the desktop.
	glfw.WindowHint(glfw.DepthBits, 0)
	glfw.WindowHint(glfw.StencilBits, 0)
	probe, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err == nil {
		probe.Destroy()
	}
	return err
}

// do runs f on the main thread, without waiting for it. It fails if there is no loop to run it.
func (l *loop) do(f func()) error {
	if l.isShared {
		return l.doWithDriver(f)
	}
	return l.enqueue(l.queue.Add, f)
}

// doWithDriver is do for a function that needs Fyne's own loop to be running.
func (l *loop) doWithDriver(f func()) error { return l.enqueue(l.queue.AddForToolkit, f) }

func (l *loop) enqueue(add func(func()), f func()) error {
	<-l.ready
	if l.err != nil {
		return l.err
	}
	select {
	case <-l.stopped:
		return errQuitting
	default:
	}
	// Not fyne.Do: a signal during start-up makes Fyne quit by itself, and from
	// then on that runs f on the caller's goroutine, without OpenGL.
	add(f)
	return nil
}

func (l *loop) tick() {
	now := time.Now()
	l.tickers.Tick(now)
	l.keepCanvasesAlive(now)
	l.idleFrames++
	hadWork := l.flushQueue()
	if hadWork || !l.tickers.Empty() {
		l.idleFrames = 0
	}
	// Fyne polls sixty times a second even with nothing to show. A few frames
	// after the last use, once it has freed its textures, we put it to sleep. It
	// gets a turn now and then, to read the events that pile up meanwhile.
	const framesBeforeSleep = 3
	if l.idleFrames > framesBeforeSleep {
		l.park(30 * time.Second)
		l.idleFrames = 0
		l.flushQueue()
	}
}

// flushQueue puts our queue behind Fyne's own, which may hold a change of theme, and reports whether it held anything.
func (l *loop) flushQueue() bool {
	queue := l.queue.Take()
	for _, f := range queue {
		fyne.Do(f)
	}
	return len(queue) > 0
}

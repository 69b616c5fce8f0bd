// Package preview shows a screenshot that has just been taken: the shutter, the flash, the drop-in, and the
// preview in its corner with the action bar.
package preview

import (
	"context"
	"image"
	"io/fs"
	"os"
	"slices"
	"sync"
	"time"

	"snapfall/animation"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/capture"
	"snapfall/widgets"
)

// Presenter starts the feedback for each screenshot. The zero value is ready, and any goroutine may use it.
type Presenter struct {
	// Trigger, if it is set, starts the request of "Capture more". It must not block.
	Trigger func(flow.Request)

	mu          sync.Mutex
	flyingUntil time.Time
	flashes     animation.FlashLimit
}

// feedback implements flow.Showing.
type feedback struct {
	session *ui.OverlaySession
	now     func() time.Time
	taken   time.Time
	// save succeeds once path, file and savedAt are set.
	save    *flow.SaveState
	path    string
	file    fs.FileInfo
	savedAt time.Time
}

func (f *feedback) Done() <-chan struct{} { return f.session.Done() }

func (f *feedback) Saved(path string) {
	f.session.SetPicture(actions.Picture{Path: path, Taken: f.taken})
	f.path = path
	f.savedAt = f.now()
	f.file, _ = os.Stat(path) // nil for a screenshot that is only copied
	f.save.Succeed()
}

func (f *feedback) Withdraw() {
	f.save.Fail()
	f.session.End()
}

// Present sounds the shutter and drops the picture into its corner. It returns at once, and shutter must too.
func (p *Presenter) Present(env actionui.Env, shot flow.Shot, shutter func()) flow.Showing {
	manager := env.Manager
	f := &feedback{
		session: manager.Begin(ui.ShotSlot),
		now:     manager.Host.Now,
		taken:   shot.Taken,
		save:    flow.NewSaveStateFor(shot.Frame.Rect.Size()),
	}
	p.mu.Lock()
	p.flyingUntil = time.Now().Add(time.Second)
	p.mu.Unlock()
	// Planning mostly waits for the desktop's answers, so it can run beside the save.
	plan := sync.OnceValue(func() *controller { return p.plan(env, f, shot) })
	manager.Go(func() { plan() })
	manager.Go(func() {
		if !f.save.AwaitFeedback() {
			return
		}
		if shot.Settings.Sound && !shot.Flashed {
			shutter()
		}
		c := plan()
		started := c != nil && p.start(c)
		if !started {
			f.session.End()
		}
	})
	return f
}

// Flying reports whether a screenshot is being saved and dropped in, when other work should leave the processor alone.
func (p *Presenter) Flying() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return time.Now().Before(p.flyingUntil)
}

// plan returns the controller for a screenshot, or nil if nothing will show.
func (p *Presenter) plan(env actionui.Env, f *feedback, shot flow.Shot) *controller {
	if env.Manager.Host.DisplayErr() != nil {
		return nil
	}
	animate := shot.Settings.Animation && !env.Manager.Host.ReducedMotion(context.Background())
	if len(shot.Displays) == 0 || !animate && shot.Settings.Preview() == 0 {
		return nil
	}
	env.Manager.FollowTheme()
	zoom := env.Manager.Zoom(shot.Displays.Bounds())
	shot = inWindowPixels(shot, zoom)
	picture, flight, display := planFlight(shot)
	host := ui.OnMonitor(env.Manager.Host, display)
	look, scale, ok := askLook(host, f.session.Done())
	if !ok {
		return nil
	}

	live := !shot.Provided && !shot.Streamed && shot.Window.ID == 0 && flight.From == shot.From
	layout := animation.Place(picture.Rect.Size(), host.FreeArea(), shot.Settings.Corner, scale)
	flight.From = host.Zoom.CoarseArea(flight.From)
	flight.To = layout.Picture
	c := &controller{
		env:      env,
		host:     host,
		feedback: f,
		session:  f.session,
		look:     look,
		makeCard: sync.OnceValue(func() *widgets.Card { return widgets.NewCard(picture, layout, look) }),
		picture:  pictureOf(shot, zoom),
		flight:   flight,
		desktop:  host.Zoom.CoarseArea(shot.Displays.Bounds()),
		animate:  animate,
		live:     live,
		stay:     shot.Settings.Preview(),
	}
	if shot.More != nil && p.Trigger != nil {
		c.more = func() { p.Trigger(*shot.More) }
	}
	c.flight.Flash = flight.Flash && animate && !shot.Flashed
	if live && !shot.Frame.Alpha && picture.Stride == 4*picture.Rect.Dx() {
		c.pixels = picture
	}
	return c
}

// start hands a controller to the main thread, and reports whether that worked.
func (p *Presenter) start(c *controller) bool {
	c.flight.Flash = c.flight.Flash && p.allowFlash(c.host.Now())
	if !c.flashesFirst() {
		c.makeCard()
	}
	return c.host.Do(c.start) == nil
}

func (p *Presenter) allowFlash(now time.Time) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.flashes.Allow(now)
}

// askLook gets the look and the scale from the main thread. It gives up when cancel is closed.
func askLook(host ui.MonitorHost, cancel <-chan struct{}) (widgets.Look, float64, bool) {
	var look widgets.Look
	var scale float64
	answered := make(chan struct{})
	err := host.Do(func() {
		look = host.Look()
		scale = host.OverlayScale()
		close(answered)
	})
	if err != nil {
		return widgets.Look{}, 0, false
	}
	select {
	case <-answered:
		return look, scale, true
	case <-cancel:
		return widgets.Look{}, 0, false
	}
}

// inWindowPixels returns a screenshot with its places as our windows count them.
func inWindowPixels(shot flow.Shot, zoom capture.Zoom) flow.Shot {
	shot.From = zoom.CoarseArea(shot.From)
	shot.Pointer = zoom.Coarse(shot.Pointer)
	shot.Displays = slices.Clone(shot.Displays)
	for i, display := range shot.Displays {
		shot.Displays[i].Bounds = zoom.CoarseArea(display.Bounds)
	}
	return shot
}

// planFlight returns what flies, from where, and the display on which it lands.
func planFlight(shot flow.Shot) (*image.RGBA, animation.DropIn, image.Rectangle) {
	picture := shot.Frame.Premultiplied()
	flight := animation.DropIn{From: shot.From, Flash: true}
	display := shot.Displays.At(shot.Pointer).Bounds
	if inner := shot.Insets.Shrink(picture.Rect); !inner.Empty() {
		picture = picture.SubImage(inner).(*image.RGBA)
	}
	// A picture that was provided, turned or resized may not have the shape of its place.
	if animation.FitsBounds(picture.Rect.Size(), shot.From) && shot.From.Overlaps(shot.Displays.Bounds()) {
		flight.Flash = !shot.Provided
	} else {
		flight.From = animation.Centred(picture.Rect.Size(), display)
	}
	if !flight.From.Overlaps(display) {
		display = shot.Displays.At(flight.From.Min.Add(flight.From.Max).Div(2)).Bounds
	}
	return picture, flight, display
}

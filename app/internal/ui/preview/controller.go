package preview

import (
	"image"
	"log/slog"
	"time"

	"snapfall/animation"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/widgets"
)

const (
	// afterHover is how long the preview stays once the pointer has left it.
	afterHover = time.Second
	// handOverFrames is how long both overlays show the landed picture, so that it does not blink.
	handOverFrames = 2
	// flashLead is how far into the flash its first frame is. One from the very start would show nothing.
	flashLead = time.Second / 60
)

// phase draws one frame of a part of the feedback, and reports whether there is another.
type phase func(now time.Time) (again bool)

// controller plays one screenshot's feedback on the main thread, in phases: flash, fly, stay and leave.
// The flight needs an overlay as large as the desktop, but desktops take that for a full-screen
// program and hide their panels, so the preview stays in a small one.
type controller struct {
	env      actionui.Env
	host     ui.MonitorHost
	feedback *feedback
	session  *ui.OverlaySession
	look     widgets.Look
	// makeCard draws the card on its first call, which takes longer than a frame.
	makeCard func() *widgets.Card
	picture  actions.Picture
	flight   animation.DropIn
	desktop  image.Rectangle
	animate  bool
	// live is set if the picture starts over a desktop that shows just the same.
	live bool
	// pixels is set if the picture can be shown as it is, without the card.
	pixels *image.RGBA
	// stay is how long the preview shows after the file is saved.
	stay time.Duration
	// more, if it is set, takes a scrolling screenshot of the same place.
	more func()

	card           *widgets.Card
	desktopOverlay ui.Overlay
	cornerOverlay  ui.Overlay
	dropIn         *widgets.DropIn
	preview        *widgets.Preview
	// bar is set once the picture has landed and is saved.
	bar *actionBar

	phase      phase
	phaseBegan time.Time
	// frames counts from 0 in each phase.
	frames int

	// offset and dimmed are how the picture was last drawn.
	offset    int
	dimmed    bool
	keepUntil time.Time
	clicked   bool
	dismissed bool
}

func (c *controller) start() {
	c.phase = c.setUp
	if c.flashesFirst() {
		c.phase = c.startFlash
	}
	c.session.Play(func(now time.Time) bool {
		c.frames++
		return c.phase(now)
	})
}

// flashesFirst reports whether the feedback starts before the card is made.
func (c *controller) flashesFirst() bool { return c.flight.Flash && c.pixels != nil }

// enter starts a phase, and draws its first frame.
func (c *controller) enter(next phase, now time.Time) bool {
	c.phase = next
	c.phaseBegan = now
	c.frames = 0
	return next(now)
}

func viewport(overlay ui.Overlay, bounds image.Rectangle) widgets.Viewport {
	return widgets.Viewport{Origin: bounds.Min, Scale: overlay.Scale()}
}

// setUp may have to make overlays, which is slow, so the next phase starts from the time after that.
func (c *controller) setUp(time.Time) bool {
	c.setUpPreview()
	if !c.animate {
		return c.enter(c.stayInCorner, c.host.Now())
	}
	c.desktopOverlay = c.host.Overlay(ui.DesktopRole, c.look.Translucent)
	c.dropIn = widgets.NewDropIn(viewport(c.desktopOverlay, c.desktop), c.card, c.flight.From)
	c.dropIn.Live = c.live
	c.session.Show(c.desktopOverlay, c.dropIn.Content, c.desktop)
	return c.enter(c.fly, c.host.Now())
}

func (c *controller) setUpPreview() {
	c.card = c.makeCard()
	c.cornerOverlay = c.host.Overlay(ui.PreviewRole, c.look.Translucent)
	c.preview = widgets.NewPreview(viewport(c.cornerOverlay, c.card.Window), c.card)
	c.preview.OnOpen = func() { c.clicked = true }
	c.preview.OnDismiss = c.dismiss
	c.preview.OnDragOut = func() {
		if c.bar != nil {
			c.bar.dragOut()
		}
	}
	if c.stay > 0 {
		c.session.Show(c.cornerOverlay, c.preview, c.card.Window)
	}
}

// startFlash is setUp for a flash that does not wait for the card.
func (c *controller) startFlash(time.Time) bool {
	c.desktopOverlay = c.host.Overlay(ui.DesktopRole, c.look.Translucent)
	c.dropIn = widgets.NewFlash(viewport(c.desktopOverlay, c.desktop), c.pixels, c.flight.From, c.look)
	c.session.Show(c.desktopOverlay, c.dropIn.Content, c.desktop)
	return c.enter(c.flash, c.host.Now())
}

// flash lasts until the picture starts to move. The card is made meanwhile, once the first frame is out.
func (c *controller) flash(now time.Time) bool {
	frame := c.flight.At(now.Sub(c.phaseBegan) + flashLead)
	if frame.Shrunk > 0 {
		c.setUpPreview()
		c.dropIn.SetCard(c.card)
		c.phase = c.fly
		c.phaseBegan = c.phaseBegan.Add(-flashLead)
		return c.fly(now)
	}
	if c.frames == 1 {
		makeCard := c.makeCard
		c.env.Manager.Go(func() { makeCard() })
	}
	c.desktopOverlay.Draw(c.dropIn.DrawFlash(frame.Flash), nil)
	return true
}

func (c *controller) fly(now time.Time) bool {
	elapsed := now.Sub(c.phaseBegan)
	frame := c.flight.At(elapsed)
	if c.stay == 0 { // no preview to fly to, so only the flash
		c.desktopOverlay.Draw(c.dropIn.Draw(animation.Frame{Bounds: c.flight.From, Flash: frame.Flash}), nil)
		return frame.Shrunk < 1
	}
	// From here on it only drops, so it stays in one column of the desktop.
	if frame.Flash == 0 && frame.Shrunk == 1 {
		column := image.Rect(c.card.Window.Min.X, c.desktop.Min.Y, c.card.Window.Max.X, c.desktop.Max.Y)
		c.desktopOverlay.LimitTo(column)
	}
	c.desktopOverlay.Draw(c.dropIn.Draw(frame), nil)
	if c.card.Translucent && frame.Descent > 0 {
		c.preview.Shade(frame.Descent)
		c.cornerOverlay.Draw(nil, nil)
	}
	if frame.Landed {
		slog.Info("landed", "frames", c.frames, "took", elapsed)
		return c.enter(c.stayInCorner, now)
	}
	return true
}

func (c *controller) stayInCorner(now time.Time) bool {
	// The pointer is asked for, because Fyne does not tell when it leaves a window.
	pointer, _ := c.host.Pointer()
	c.drawIfChanged()
	if c.frames == handOverFrames {
		c.session.Hide(c.desktopOverlay)
	}
	if c.bar == nil && c.frames >= handOverFrames && c.feedback.save.Succeeded() {
		c.addBar(now)
	}
	if c.bar != nil {
		c.bar.draw(now, c.offset, pointer)
		if c.clicked {
			c.clicked = false
			c.bar.openFile()
		}
		if c.preview.Holds(pointer) || c.bar.holds(pointer) {
			c.keep(now.Add(afterHover))
		}
	}
	if !c.dismissed && !c.expired(now) {
		return true
	}
	c.session.Hide(c.desktopOverlay)
	return c.animate && c.enter(c.leave, now)
}

func (c *controller) drawIfChanged() {
	offset := c.preview.Pulled()
	dimmed := c.bar != nil && c.bar.trashed
	if c.frames > 0 && offset == c.offset && dimmed == c.dimmed {
		return
	}
	c.offset = offset
	c.dimmed = dimmed
	c.preview.Dim(dimmed)
	c.cornerOverlay.Draw(c.preview.Draw(offset, 1), c.preview.Targets())
}

func (c *controller) addBar(now time.Time) {
	picture := c.picture
	picture.Path = c.feedback.path
	picture.Saved = c.feedback.file
	c.bar = &actionBar{
		card:    c.card,
		picture: picture,
		now:     c.host.Now,
		keep:    c.keep,
		dismiss: c.dismiss,
		more:    c.more,
	}
	if c.animate {
		c.bar.began = now
	}
	c.bar.start(c.env, c.host, c.session)
}

// expired reports whether the preview's time is up. That starts only when the file is saved.
func (c *controller) expired(now time.Time) bool {
	return c.bar != nil && now.Sub(c.feedback.savedAt) >= c.stay && now.After(c.keepUntil)
}

// keep has the preview stay at least until a time.
func (c *controller) keep(until time.Time) {
	if until.After(c.keepUntil) {
		c.keepUntil = until
	}
}

func (c *controller) dismiss() { c.dismissed = true }

func (c *controller) leave(now time.Time) bool {
	var beside image.Rectangle
	if c.bar != nil {
		beside = c.bar.buttons.bounds()
	}
	departure := c.card.Dismissal(c.offset, beside, c.card.Translucent).At(now.Sub(c.phaseBegan))
	c.cornerOverlay.Draw(c.preview.Draw(departure.Offset, departure.Opacity), nil)
	if c.bar != nil {
		c.bar.drawLeaving(departure)
	}
	return !departure.Gone
}

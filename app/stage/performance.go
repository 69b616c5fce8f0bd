package stage

import (
	"image"
	"log/slog"
	"time"

	"snapfall/animation"
	"snapfall/widgets"
)

const (
	// afterHover is how long the preview stays once the pointer has left it.
	afterHover = time.Second
	// handOverFrames is how long both windows show the landed picture, so that it does not blink.
	handOverFrames = 2
)

// performance plays one shot on the main thread: flight, rest and dismissal.
// The flight needs a window as large as the desktop, but desktops take such a
// window for a full-screen program and hide their panels, so the preview rests in a small one.
type performance struct {
	stage         *Stage
	show          *showing
	card          *widgets.Card
	picture       Picture
	flight        animation.DropIn
	desktop       image.Rectangle
	animate, live bool
	stay          time.Duration

	cover, corner *window
	dropIn        *widgets.DropIn
	preview       *widgets.Preview
	// chips is set once the picture has landed and is saved.
	chips *chips

	// scene is the current part, which began at since.
	scene  func(now time.Time) (again bool)
	since  time.Time
	frames int

	offset int
	// dimmed is how the picture was last drawn.
	dimmed             bool
	heldUntil          time.Time
	clicked, dismissed bool
}

func (p *performance) start() {
	p.scene = p.setUp
	p.show.play(p.stage.loop, func(now time.Time) bool {
		p.frames++
		return p.scene(now)
	})
}

func (p *performance) cut(to func(time.Time) bool, now time.Time) bool {
	p.scene = to
	p.since = now
	p.frames = 0
	return to(now)
}

func (p *performance) setUp(time.Time) bool {
	p.corner = p.stage.window(preview, p.card.Translucent)
	p.preview = widgets.NewPreview(p.corner.viewport(p.card.Window), p.card)
	p.preview.OnOpen = func() { p.clicked = true }
	p.preview.OnDismiss = func() { p.dismissed = true }
	p.preview.OnDragOut = func() {
		if p.chips != nil {
			p.chips.dragOut()
		}
	}
	if p.stay > 0 {
		p.show.enter(p.corner, p.preview, p.card.Window)
	}
	if !p.animate {
		return p.cut(p.rest, time.Now())
	}
	p.cover = p.stage.window(cover, p.card.Translucent)
	p.dropIn = widgets.NewDropIn(p.cover.viewport(p.desktop), p.card, p.flight.From)
	p.dropIn.Live = p.live
	p.show.enter(p.cover, p.dropIn.Content, p.desktop)
	return p.cut(p.fly, time.Now())
}

func (p *performance) fly(now time.Time) bool {
	frame := p.flight.At(now.Sub(p.since))
	if p.stay == 0 { // no preview to fly to, so only the flash
		p.cover.draw(p.dropIn.Draw(animation.Frame{Bounds: p.flight.From, Flash: frame.Flash}), nil)
		return frame.Shrunk < 1
	}
	// From here on it only drops, and the compositor need not blend the rest of the desktop for each frame.
	if frame.Flash == 0 && frame.Shrunk == 1 {
		p.cover.within = image.Rect(p.card.Window.Min.X, p.desktop.Min.Y, p.card.Window.Max.X, p.desktop.Max.Y)
	}
	p.cover.draw(p.dropIn.Draw(frame), nil)
	if p.card.Translucent && frame.Descent > 0 {
		p.preview.Shade(frame.Descent)
		p.corner.draw(nil, nil)
	}
	if frame.Landed {
		slog.Info("landed", "frames", p.frames, "took", now.Sub(p.since))
		return p.cut(p.rest, now)
	}
	return true
}

func (p *performance) rest(now time.Time) bool {
	// The pointer is asked for, because Fyne does not tell when it leaves a window.
	pointer, _ := p.stage.desk.Pointer()
	moved := p.offset != p.preview.Pulled()
	if dimmed := p.chips != nil && p.chips.trashed; p.frames == 0 || moved || dimmed != p.dimmed {
		p.offset = p.preview.Pulled()
		p.dimmed = dimmed
		p.preview.Dim(dimmed)
		p.corner.draw(p.preview.Draw(p.offset, 1), p.preview.Targets())
	}
	if p.frames == handOverFrames {
		p.show.exit(p.cover)
	}
	if p.chips == nil && p.frames >= handOverFrames && p.show.isSaved() {
		p.picture.Saved = p.show.file
		p.chips = newChips(p, now)
	}
	if p.chips != nil {
		p.chips.play(now, pointer)
		if p.clicked {
			p.clicked = false
			p.chips.open()
		}
	}
	if !p.dismissed && !p.expired(now, pointer) {
		return true
	}
	p.show.exit(p.cover)
	return p.animate && p.cut(p.leave, now)
}

func (p *performance) expired(now time.Time, pointer image.Point) bool {
	if p.chips == nil {
		return false
	}
	if p.preview.Holds(pointer) || p.chips.holds(pointer) {
		p.hold(now.Add(afterHover))
	}
	return now.Sub(p.show.savedAt) >= p.stay && now.After(p.heldUntil)
}

func (p *performance) hold(until time.Time) {
	if until.After(p.heldUntil) {
		p.heldUntil = until
	}
}

func (p *performance) leave(now time.Time) bool {
	var beside image.Rectangle
	if p.chips != nil {
		beside = p.chips.bar.bounds()
	}
	departure := p.card.Dismissal(p.offset, beside, p.card.Translucent).At(now.Sub(p.since))
	p.corner.draw(p.preview.Draw(departure.Offset, departure.Opacity), nil)
	if p.chips != nil {
		p.chips.leave(departure)
	}
	return !departure.Gone
}

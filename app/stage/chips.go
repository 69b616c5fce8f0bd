package stage

import (
	"context"
	"image"
	"sync"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/animation"
	"snapfall/assets"
	"snapfall/widgets"
)

const (
	// toRead is how long a message stays, and toDecide how long a menu or an offer to undo keeps the preview.
	toRead   = 2500 * time.Millisecond
	toDecide = 8 * time.Second
)

// chips is the action bar of one preview. It belongs to the main thread.
type chips struct {
	*performance
	deeds  deeds
	window *window
	bar    *widgets.ActionBar

	began, messageEnds time.Time
	drawn              animation.BarFrame
	jobs               int
	trashed            bool
	codes              []Code
}

// newChips must be called from a frame of the performance.
func newChips(p *performance, now time.Time) *chips {
	shown, end := context.WithCancel(p.stage.running)
	p.stage.helpers.Go(func() {
		defer end()
		select {
		case <-p.show.done:
		case <-shown.Done():
		}
	})
	p.picture.Path = p.show.path
	c := &chips{performance: p, window: p.stage.window(bar, p.card.Translucent)}
	c.deeds = deeds{stage: p.stage, venue: c, shown: shown, picture: func() Picture { return p.picture }}
	c.bar = widgets.NewActionBar(c.window.viewport(p.card.BarRoom()), p.card)
	c.fill()
	p.show.enter(c.window, c.bar, p.card.BarRoom())
	if p.animate {
		c.began = now
	}
	c.deeds.scan(shown, p.picture, func(codes []Code) {
		if c.codes = codes; !c.trashed {
			c.fill()
		}
	})
	return c
}

func (c *chips) fill() {
	var choices, extra []widgets.Choice
	for _, deed := range c.deeds.list(c.picture.Path != "") {
		choices = append(choices, deed.Choice)
	}
	if c.codes != nil {
		extra = append(extra, c.deeds.codeDeed(func() []Code { return c.codes }).Choice)
	}
	c.bar.Set("", choices, extra...)
}

// play draws a frame if anything has changed.
func (c *chips) play(now time.Time, pointer image.Point, moved bool) {
	if !c.messageEnds.IsZero() && now.After(c.messageEnds) && c.jobs == 0 {
		c.say("")
	}
	if frame := animation.BarAt(now.Sub(c.began)); c.bar.Follow(pointer) || moved || frame != c.drawn {
		c.drawn = frame
		c.window.draw(c.bar.Draw(frame, c.offset), c.bar.Targets())
	}
}

func (c *chips) leave(departure animation.Departure) {
	c.window.draw(c.bar.Draw(animation.BarFrame{Width: c.drawn.Width, Opacity: departure.Opacity}, departure.Offset), nil)
}

func (c *chips) extent() (all image.Rectangle) {
	for _, part := range c.bar.Targets() {
		all = all.Union(part)
	}
	return all
}

func (c *chips) holds(pointer image.Point) bool { return c.jobs > 0 || c.bar.Holds(pointer) }

// hasFile reports whether there is a file to open or drag.
func (c *chips) hasFile() bool { return c.picture.Path != "" && !c.trashed }

func (c *chips) open() {
	if c.hasFile() {
		c.deeds.open(c.picture)
	}
}

func (c *chips) dragOut() {
	if c.hasFile() {
		c.deeds.drag(c.picture, c.card)
	}
}

func (c *chips) say(text string) {
	if c.messageEnds = (time.Time{}); text == "" {
		c.bar.CloseMenu()
		return
	}
	c.bar.Offer(text)
	c.messageEnds = time.Now().Add(toRead)
	c.hold(c.messageEnds)
}

func (c *chips) offer(text string, choices ...widgets.Choice) {
	c.messageEnds = time.Time{}
	c.bar.Offer(text, choices...)
	c.hold(time.Now().Add(toDecide))
}

func (c *chips) busy(by int) { c.jobs += by }

func (c *chips) handedOn() { c.dismissed = true }

func (c *chips) trashedWith(undo func() (string, error)) {
	c.trashed, undo = true, sync.OnceValues(undo) // a double click restores it once
	c.hold(time.Now().Add(toDecide))
	c.bar.Set(lang.L("Moved to the trash"), []widgets.Choice{{Glyph: assets.GlyphUndo, Label: lang.L("Undo"), Do: func() {
		c.deeds.restore(undo, func(path string) {
			c.picture.Path, c.trashed = path, false
			c.hold(time.Now().Add(toRead))
			c.fill()
		})
	}}})
}

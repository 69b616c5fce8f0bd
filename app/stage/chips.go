package stage

import (
	"context"
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/animation"
	"snapfall/app/internal/undo"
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
	deeds     deeds
	bar, menu pane
	// pressed is the chip that a menu belongs to, while it has choices.
	pressed  image.Rectangle
	offering bool

	began, messageEnds time.Time
	jobs               int
	trashed            bool
	codes              []Code
}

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
	c := &chips{performance: p, bar: pane{stage: p.stage, show: p.show.act, role: bar, translucent: p.card.Translucent, area: p.card.Area}}
	c.menu = c.bar
	c.menu.role = menu
	c.deeds = deeds{stage: p.stage, venue: c, shown: shown, picture: func() Picture { return p.picture }}
	c.fill()
	if p.animate {
		c.began = now
	}
	c.deeds.scan(shown, p.picture, func(codes []Code) {
		c.codes = codes
		if !c.trashed {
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
	c.setBar("", choices, extra...)
}

// setBar fills the bar. A second click on a chip closes its menu.
func (c *chips) setBar(text string, choices []widgets.Choice, extra ...widgets.Choice) {
	c.bar.board = widgets.NewActionBar(c.card, text, choices, extra...)
	c.bar.board.OnTap = func(chip image.Rectangle, do func()) {
		again := c.offering && chip == c.pressed
		c.say("")
		if do != nil && !again {
			c.pressed = chip
			do()
		}
	}
}

func (c *chips) setMenu(text string, choices []widgets.Choice) {
	more := func(rest []widgets.Choice) { c.offer(text, rest...) }
	c.menu.board = widgets.NewMenu(c.card, c.bar.bounds(), c.pressed.Min.X, widgets.Menu{Text: text, Choices: choices, More: more})
	c.offering = len(choices) > 0
	c.menu.board.OnTap = func(_ image.Rectangle, do func()) {
		if do != nil {
			c.say("")
			do()
		}
	}
}

// play must be called from a frame of the performance.
func (c *chips) play(now time.Time, pointer image.Point) {
	if !c.messageEnds.IsZero() && now.After(c.messageEnds) && c.jobs == 0 {
		c.say("")
	}
	frame := animation.BarAt(now.Sub(c.began))
	size := c.bar.bounds().Size()
	if !c.card.Translucent {
		frame.Opacity = 1
	}
	c.bar.play(pose{part: c.card.Bar(image.Pt(int(float64(size.X)*frame.Width), size.Y)), offset: c.offset, opacity: frame.Opacity}, pointer)
	c.menu.play(pose{part: c.menu.bounds(), offset: c.offset, opacity: 1}, pointer)
}

func (c *chips) leave(departure animation.Departure) {
	c.menu.board = nil
	for _, p := range []*pane{&c.bar, &c.menu} {
		p.play(pose{part: p.bounds(), offset: departure.Offset, opacity: departure.Opacity, leaving: true}, image.Point{})
	}
}

func (c *chips) holds(pointer image.Point) bool {
	return c.jobs > 0 || pointer.In(c.bar.bounds()) || pointer.In(c.menu.bounds())
}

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
	c.messageEnds = (time.Time{})
	if text == "" {
		c.menu.board = nil
		c.offering = false
		return
	}
	c.setMenu(text, nil)
	c.messageEnds = time.Now().Add(toRead)
	c.hold(c.messageEnds)
}

func (c *chips) offer(text string, choices ...widgets.Choice) {
	c.messageEnds = time.Time{}
	c.setMenu(text, choices)
	c.hold(time.Now().Add(toDecide))
}

func (c *chips) busy(by int) { c.jobs += by }

func (c *chips) handedOn() { c.dismissed = true }

func (c *chips) trashedWith(restore func() (string, error)) {
	c.trashed = true
	deletion := undo.NewDeletion(restore)
	c.hold(time.Now().Add(toDecide))
	c.setBar(lang.L("Moved to the trash"), []widgets.Choice{{Glyph: assets.GlyphUndo, Label: lang.L("Undo"), Do: func() {
		c.deeds.restore(deletion.Restore, func(path string) {
			c.picture.Path = path
			c.trashed = false
			c.hold(time.Now().Add(toRead))
			c.fill()
		})
	}}})
}

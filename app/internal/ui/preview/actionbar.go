package preview

import (
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/animation"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/undo"
	"snapfall/assets"
	"snapfall/widgets"
)

const (
	// messageTime is how long a message stays.
	messageTime = 2500 * time.Millisecond
	// choiceTime is how long a menu or an offer to undo keeps the preview.
	choiceTime = 8 * time.Second
	// doubleClickTime is how long the buttons stay after a click, so that a second one hits nothing else.
	doubleClickTime = 400 * time.Millisecond
)

// actionBar is the buttons beside a preview, with the menu or message over them.
// It implements actionui.View, and belongs to the main thread.
type actionBar struct {
	card    *widgets.Card
	picture actions.Picture
	now     func() time.Time
	// keep has the preview stay at least until a time, and dismiss has it leave.
	keep    func(until time.Time)
	dismiss func()
	// more may be nil.
	more func()
	// began is when the bar started to grow. It is zero without animation.
	began time.Time

	runner  *actionui.Runner
	buttons pane
	menu    pane
	// nextButtons replace the buttons once the last click, at clickedAt, is no part of a double click.
	nextButtons *widgets.Board
	clickedAt   time.Time
	// pressed is the button that the menu belongs to, while that has choices.
	pressed     image.Rectangle
	hasChoices  bool
	messageEnds time.Time
	trashed     bool
	codes       []actions.Code
}

func (b *actionBar) start(env actionui.Env, host ui.Host, session *ui.OverlaySession) {
	shown, _ := session.Context(env.Manager.Running()) // it ends with the session
	b.buttons = pane{host: host, session: session, card: b.card, role: ui.ActionBarRole}
	b.menu = pane{host: host, session: session, card: b.card, role: ui.MenuRole}
	b.runner = actionui.NewRunner(shown, env, b)
	b.showActions()
	b.runner.FindCodes(shown, b.picture, func(codes []actions.Code) {
		b.codes = codes
		if !b.trashed {
			b.showActions()
		}
	})
}

func (b *actionBar) showActions() {
	var choices, extra []widgets.Choice
	for _, button := range b.runner.ButtonsFor(actions.For(b.picture)) {
		choices = append(choices, button.Choice)
	}
	if b.more != nil {
		extra = append(extra, widgets.Choice{Glyph: assets.GlyphScroll, Label: lang.L("Capture more"), Do: b.more})
	}
	if b.codes != nil {
		extra = append(extra, b.runner.CodeButton(func() []actions.Code { return b.codes }).Choice)
	}
	b.setButtons("", choices, extra...)
}

// setButtons fills the bar. A second click on a button closes its menu.
func (b *actionBar) setButtons(text string, choices []widgets.Choice, extra ...widgets.Choice) {
	b.nextButtons = widgets.NewActionBar(b.card, text, choices, extra...)
	b.nextButtons.OnTap = func(button image.Rectangle, do func()) {
		if b.nextButtons != nil {
			return
		}
		b.clickedAt = b.now()
		again := b.hasChoices && button == b.pressed
		b.closeMenu()
		if do != nil && !again {
			b.pressed = button
			do()
		}
	}
}

func (b *actionBar) setMenu(text string, choices []widgets.Choice) {
	more := func(remaining []widgets.Choice) { b.ShowMenu(text, remaining...) }
	menu := widgets.Menu{Text: text, Choices: choices, More: more}
	b.menu.board = widgets.NewMenu(b.card, b.buttons.bounds(), b.pressed.Min.X, menu)
	b.hasChoices = len(choices) > 0
	b.menu.board.OnTap = func(_ image.Rectangle, do func()) {
		if do != nil {
			b.closeMenu()
			do()
		}
	}
}

func (b *actionBar) closeMenu() {
	b.messageEnds = time.Time{}
	b.menu.board = nil
	b.hasChoices = false
}

// draw must be called from a frame of the session. offset is how far the preview is pulled aside.
func (b *actionBar) draw(now time.Time, offset int, pointer image.Point) {
	if !b.messageEnds.IsZero() && now.After(b.messageEnds) && !b.runner.Busy() {
		b.closeMenu()
	}
	if b.nextButtons != nil && now.Sub(b.clickedAt) > doubleClickTime {
		b.buttons.board = b.nextButtons
		b.nextButtons = nil
		if b.trashed {
			b.keep(now.Add(choiceTime))
		}
	}
	frame := animation.BarAt(now.Sub(b.began))
	if !b.card.Translucent {
		frame.Opacity = 1
	}
	size := b.buttons.bounds().Size()
	grown := b.card.Bar(image.Pt(int(float64(size.X)*frame.Width), size.Y))
	b.buttons.draw(paneState{part: grown, offset: offset, opacity: frame.Opacity}, pointer)
	b.menu.draw(paneState{part: b.menu.bounds(), offset: offset, opacity: 1}, pointer)
}

func (b *actionBar) drawLeaving(departure animation.Departure) {
	b.menu.board = nil
	for _, p := range []*pane{&b.buttons, &b.menu} {
		state := paneState{part: p.bounds(), offset: departure.Offset, opacity: departure.Opacity, leaving: true}
		p.draw(state, image.Point{})
	}
}

// holds reports whether the bar keeps the preview from leaving.
func (b *actionBar) holds(pointer image.Point) bool {
	return b.runner.Busy() || pointer.In(b.buttons.bounds()) || pointer.In(b.menu.bounds())
}

func (b *actionBar) hasFile() bool { return b.picture.Path != "" && !b.trashed }

func (b *actionBar) openFile() {
	if b.hasFile() {
		b.runner.Open()
	}
}

func (b *actionBar) dragOut() {
	if b.hasFile() {
		b.runner.Drag(b.card)
	}
}

func (b *actionBar) Picture() actions.Picture { return b.picture }

func (b *actionBar) HandedOn() { b.dismiss() }

func (b *actionBar) ShowMessage(text string) {
	if text == "" {
		b.closeMenu()
		return
	}
	b.setMenu(text, nil)
	b.messageEnds = b.now().Add(messageTime)
	b.keep(b.messageEnds)
}

func (b *actionBar) ShowMenu(text string, choices ...widgets.Choice) {
	b.messageEnds = time.Time{}
	b.setMenu(text, choices)
	b.keep(b.now().Add(choiceTime))
}

func (b *actionBar) Trashed(restore func() (string, error)) {
	b.trashed = true
	b.keep(b.now().Add(choiceTime))
	deletion := undo.NewDeletion(restore)
	choice := widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Undo"), Do: func() { b.restore(deletion) }}
	b.setButtons(lang.L("Moved to the trash"), []widgets.Choice{choice})
}

func (b *actionBar) restore(deletion *undo.Deletion) {
	var path string
	b.runner.Run(func() (err error) {
		path, err = deletion.Restore()
		return err
	}, func() {
		b.picture.Path = path
		b.trashed = false
		b.keep(b.now().Add(messageTime))
		b.showActions()
	})
}

package actionui

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/actions"
	"snapfall/assets"
	"snapfall/widgets"
)

// FindCodes looks for QR codes in the background until ctx ends, and calls found on the main thread if there are any.
// It does not look in recordings.
func (r *Runner) FindCodes(ctx context.Context, picture actions.Picture, found func([]actions.Code)) {
	if picture.IsRecording() {
		return
	}
	r.env.Manager.Go(func() {
		if codes := r.env.Actions.Backend.Codes(ctx, picture); len(codes) > 0 {
			r.env.Manager.DoWhile(ctx, func() { found(codes) })
		}
	})
}

// CodeButton returns the button that offers the codes which FindCodes has found.
func (r *Runner) CodeButton(codes func() []actions.Code) widgets.Action {
	offer := func() { r.showCodes(r.view.Picture(), codes()) }
	choice := widgets.Choice{Glyph: assets.GlyphCode, Label: lang.L("QR code"), Do: offer}
	return widgets.Action{Choice: choice, Key: fyne.KeyR}
}

func (r *Runner) showCodes(picture actions.Picture, codes []actions.Code) {
	if len(codes) == 1 {
		r.showCode(picture, codes[0])
		return
	}
	var choices []widgets.Choice
	for _, code := range codes {
		show := func() { r.showCode(picture, code) }
		choices = append(choices, widgets.Choice{Glyph: assets.GlyphCode, Label: code.Text, Do: show})
	}
	r.view.ShowMenu("", choices...)
}

// showCode shows a code's text before anything can be done with it.
func (r *Runner) showCode(picture actions.Picture, code actions.Code) {
	backend := r.env.Actions.Backend
	copyText := widgets.Choice{Glyph: assets.GlyphCopy, Label: lang.L("Copy text"), Do: func() {
		r.run(func() (actions.Result, error) {
			return actions.Result{Message: lang.L("Copied to the clipboard")}, backend.CopyTextOf(picture, code.Text)
		})
	}}
	if code.Address == "" {
		r.view.ShowMenu(strings.ToValidUTF8(code.Text, "?"), copyText)
		return
	}
	browse := widgets.Choice{Glyph: assets.GlyphOpen, Label: lang.L("Open in the browser"), Do: func() {
		r.launch(func() error { return backend.Browse(code.Address) })
	}}
	r.view.ShowMenu(code.Address, copyText, browse)
}

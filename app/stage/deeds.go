package stage

import (
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/assets"
	"snapfall/widgets"
)

// venue is a window in which the user acts on pictures: the preview or History. It belongs to the main thread.
type venue interface {
	// say shows a few words, or with none takes them away. offer shows a menu under a text that may be empty.
	say(text string)
	offer(text string, choices ...widgets.Choice)
	// busy counts jobs up and down.
	busy(by int)
	// handedOn tells that the picture has gone on to another window or program.
	handedOn()
	trashedWith(undo func() (string, error))
}

// deeds are the actions of a venue. Each takes its picture at the moment that it is chosen.
type deeds struct {
	stage *Stage
	venue venue
	// shown ends when the venue has gone. A job runs on, and tells of a failure as a notice.
	shown   context.Context
	picture func() Picture
}

// list returns the actions for a picture that is saved, or for one that is only on the clipboard.
func (d deeds) list(saved bool) []widgets.Deed {
	deed := func(glyph assets.Glyph, label string, key fyne.KeyName, do func(Picture)) widgets.Deed {
		return widgets.Deed{Choice: widgets.Choice{Glyph: glyph, Label: label, Do: func() { do(d.picture()) }}, Key: key}
	}
	all := []widgets.Deed{
		deed(assets.GlyphCopy, lang.L("Copy"), fyne.KeyC, d.copy),
		deed(assets.GlyphEdit, lang.L("Edit"), fyne.KeyE, d.edit),
		deed(assets.GlyphShare, lang.L("Share"), fyne.KeyS, d.share),
		deed(assets.GlyphPin, lang.L("Pin"), fyne.KeyP, d.pin),
		deed(assets.GlyphText, lang.L("Text"), fyne.KeyT, d.read),
	}
	if saved {
		all = append(all, deed(assets.GlyphDelete, lang.L("Delete"), fyne.KeyDelete, d.trash))
	}
	return all
}

// run does a job off the main thread, and then what it returns on the main thread.
func (d deeds) run(job func() (then func(), err error)) {
	d.venue.busy(1)
	d.stage.helpers.Go(func() {
		then, err := job()
		if err != nil && !errors.Is(err, flow.ErrCancelled) && !errors.Is(err, context.Canceled) && d.stage.running.Err() == nil {
			d.stage.Actions.Tell(err)
		}
		d.stage.doDuring(d.shown, func() {
			d.venue.busy(-1)
			if err == nil && then != nil {
				then()
			} else if err != nil {
				d.venue.say("")
			}
		})
	})
}

func (d deeds) saying(text string) func() { return func() { d.venue.say(text) } }

func (d deeds) open(p Picture) {
	d.run(func() (func(), error) { return nil, d.stage.Actions.Open(p.Path) })
	d.venue.handedOn()
}

func (d deeds) copy(p Picture) {
	d.run(func() (func(), error) { return d.saying(lang.L("Copied to the clipboard")), d.stage.Actions.Copy(p) })
}

func (d deeds) edit(p Picture) {
	d.run(func() (func(), error) { return d.venue.handedOn, d.stage.Actions.Edit(p) })
}

func (d deeds) pin(p Picture) {
	d.run(func() (func(), error) { return d.venue.handedOn, d.stage.Pin(p) })
}

func (d deeds) read(p Picture) {
	d.venue.say(lang.L("Reading the text…"))
	d.run(func() (func(), error) {
		text, err := d.stage.Actions.Read(d.stage.running, p)
		if err != nil || text == "" {
			return d.saying(lang.L("No text was found")), err
		}
		return func() {
			d.venue.say(lang.L("Text copied: {{.}}", widgets.Shorten(text, 14, 440, fyne.TextStyle{})))
		}, d.stage.Actions.CopyTextOf(p, text)
	})
}

func (d deeds) trash(p Picture) {
	d.run(func() (func(), error) {
		undo, err := d.stage.Actions.Trash(p.Path)
		return func() { d.venue.trashedWith(undo) }, err
	})
}

// restore undoes a deletion, and hands then the path that the file has now.
func (d deeds) restore(undo func() (string, error), then func(path string)) {
	d.run(func() (func(), error) {
		path, err := undo()
		return func() { then(path) }, err
	})
}

func (d deeds) share(p Picture) {
	d.offerShares(func() ([]Share, error) { return d.stage.Actions.Shares(p), nil })
}

func (d deeds) offerShares(list func() ([]Share, error)) {
	d.run(func() (func(), error) {
		shares, err := list()
		var choices []widgets.Choice
		for _, share := range shares {
			choices = append(choices, widgets.Choice{Glyph: share.Glyph, Label: share.Label, Do: func() { d.take(share) }})
		}
		return func() { d.venue.offer("", choices...) }, err
	})
}

func (d deeds) take(share Share) {
	if share.More != nil {
		d.offerShares(share.More)
		return
	}
	d.run(func() (func(), error) {
		said, err := share.Do()
		if said != "" {
			return d.saying(said), err
		}
		return d.venue.handedOn, err
	})
}

// scan looks for QR codes in the background until ctx ends, and calls found if there are any.
func (d deeds) scan(ctx context.Context, p Picture, found func([]Code)) {
	d.stage.helpers.Go(func() {
		if codes := d.stage.Actions.Codes(ctx, p); len(codes) > 0 {
			d.stage.doDuring(ctx, func() { found(codes) })
		}
	})
}

func (d deeds) codeDeed(codes func() []Code) widgets.Deed {
	return widgets.Deed{Choice: widgets.Choice{Glyph: assets.GlyphCode, Label: lang.L("QR code"), Do: func() { d.offerCodes(d.picture(), codes()) }}, Key: fyne.KeyR}
}

// offerCodes shows a code's text before anything can be done with it.
func (d deeds) offerCodes(p Picture, codes []Code) {
	var choices []widgets.Choice
	if len(codes) != 1 {
		for _, code := range codes {
			choices = append(choices, widgets.Choice{Glyph: assets.GlyphCode, Label: code.Text, Do: func() { d.offerCodes(p, []Code{code}) }})
		}
		d.venue.offer("", choices...)
		return
	}
	code := codes[0]
	choices = append(choices, widgets.Choice{Glyph: assets.GlyphCopy, Label: lang.L("Copy text"), Do: func() {
		d.run(func() (func(), error) {
			return d.saying(lang.L("Copied to the clipboard")), d.stage.Actions.CopyTextOf(p, code.Text)
		})
	}})
	if code.Address == "" {
		d.venue.offer(strings.ToValidUTF8(code.Text, "?"), choices...)
		return
	}
	d.venue.offer(code.Address, append(choices, widgets.Choice{Glyph: assets.GlyphOpen, Label: lang.L("Open in the browser"), Do: func() {
		d.run(func() (func(), error) { return nil, d.stage.Actions.Browse(code.Address) })
		d.venue.handedOn()
	}})...)
}

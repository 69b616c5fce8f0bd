package selector

import (
	"context"
	"image"
	"image/draw"
	"strings"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/marking"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/desktop/inputmethod"
	"snapfall/widgets"
)

// marks is the editor's document, laid over the frozen desktop and cropped to the region.
type marks struct {
	doc      *annotate.Editor
	keyboard marking.Keyboard
	// suggestions reads until stopReading is called.
	suggestions marking.Suggestions
	stopReading context.CancelFunc
	// origin is where the document's corner lies on the desktop.
	origin image.Point
	// styles may be nil. firstStyle is what it gave.
	styles     Styles
	firstStyle annotate.Style
	manager    *ui.Manager
}

func newMarks(w *workbench) *marks {
	m := &marks{origin: w.frozen.Rect.Min, styles: w.env.Styles, manager: w.env.Manager}
	var style annotate.Style
	if m.styles != nil {
		style = awaitBriefly(m.styles.Style)
	}
	m.doc = annotate.NewInPlace(w.frozen.NRGBA, typeface.New(typeface.System), style, w.scale)
	m.firstStyle = m.doc.Style()
	m.keyboard = marking.Keyboard{
		Doc:           m.doc,
		Field:         inputmethod.NewField(inputmethod.Options{Inline: true, ListsCandidates: true, Updated: w.wake}),
		Command:       w.command,
		CopyText:      w.copyText,
		ClipboardText: w.clipboardText,
	}
	background := marking.Background{OCR: w.newOCR(), Go: m.manager.Go, Wake: w.wake}
	background.Context, m.stopReading = context.WithCancel(m.manager.Running())
	m.suggestions = marking.Suggestions{Doc: m.doc, Background: background}
	return m
}

func (m *marks) close() {
	m.stopReading()
	m.keyboard.Field.Close()
	if style := m.doc.Style(); m.styles != nil && style != m.firstStyle {
		m.manager.Go(func() { m.styles.RememberStyle(style) })
	}
}

// follow crops the document to the region, and tells the input method whether a text is open.
func (m *marks) follow(region image.Rectangle) {
	if !region.Empty() {
		m.doc.SetArea(region.Sub(m.origin))
	}
	m.keyboard.FollowCaret(m.origin, true)
}

// result renders a region with its marks.
func (m *marks) result(region image.Rectangle) capture.Frame {
	m.doc.SetArea(region.Sub(m.origin))
	picture := m.doc.Result().Picture
	picture.Rect = picture.Rect.Add(region.Min)
	return capture.Frame{NRGBA: picture}
}

// blankRedactions fills each redaction of a result with the colour beside it. OCR would find words in a mosaic.
func (m *marks) blankRedactions(result capture.Frame) {
	for _, hidden := range m.doc.Hidden() {
		area := hidden.Add(m.origin).Intersect(result.Rect)
		around := area.Inset(-1).Intersect(result.Rect)
		draw.Draw(result, area, image.NewUniform(result.At(around.Min.X, around.Min.Y)), image.Point{}, draw.Src)
	}
}

// shown returns a frame as the widget draws it.
func (m *marks) shown(frame annotate.Frame) widgets.SelectorMarks {
	shown := widgets.SelectorMarks{
		Origin:        m.origin,
		Tiles:         frame.Tiles,
		Outline:       frame.Outline,
		Caret:         frame.Caret,
		Handles:       frame.Handles,
		TextSelection: frame.TextSelection,
		Composition:   frame.Composition,
	}
	if m.doc.Typing() {
		shown.Candidates = candidateLine(m.keyboard.Offer)
	}
	return shown
}

// candidateLine lists an input method's candidates, with the chosen one in brackets.
func candidateLine(offer inputmethod.Update) string {
	var entries []string
	for i, candidate := range offer.Candidates {
		if i == offer.Caret {
			candidate = "[" + candidate + "]"
		}
		entries = append(entries, candidate)
	}
	return strings.Join(entries, "    ")
}

// copyText reports whether a part of a text mark is on the clipboard.
func (w *workbench) copyText(text string) bool {
	if w.env.CopyText == nil {
		return false
	}
	err := w.env.CopyText(text)
	if err != nil {
		w.notice = ui.Sentence(err)
	}
	return err == nil
}

func (w *workbench) clipboardText() string {
	if w.env.PasteText == nil {
		return ""
	}
	text, err := w.env.PasteText(w.env.Manager.Running())
	if err != nil {
		w.notice = ui.Sentence(err)
	}
	return text
}

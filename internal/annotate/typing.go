package annotate

import (
	"image"
	"slices"
	"strings"
	"unicode"
)

// maxTextLength keeps a careless paste from stalling the editor.
const maxTextLength = 2000

// span is a part of a text, as indexes of runes.
type span struct{ from, to int }

func (s span) empty() bool { return s.from == s.to }

// textField is the state of the selected text while it is open for typing.
type textField struct {
	// caret and anchor are the ends of the selection, as indexes of runes.
	caret, anchor int
	// composition is the part that an input method may still change.
	composition span
	// goalX is the x that Up and Down keep, also through shorter lines. It is nil after any other move.
	goalX *float64
	// doubleClicked is set if the last press was the second in a row, or a later one.
	doubleClicked bool

	undo, redo []textState
	// inWord is set while further typing is undone together with the last.
	inWord bool
}

// textState is what undo brings back while a text is open.
type textState struct {
	text          string
	caret, anchor int
}

func (f *textField) selection() span { return span{min(f.caret, f.anchor), max(f.caret, f.anchor)} }

// moveTo moves the caret to an index. With extend, the anchor stays, so the selection grows or shrinks.
func (f *textField) moveTo(index int, extend bool) {
	f.caret = index
	if !extend {
		f.anchor = index
	}
	f.composition = span{}
	f.goalX = nil
	f.inWord = false
}

// Typing reports whether keys go into a text.
func (e *Editor) Typing() bool { return e.field != nil }

// Composing reports whether an input method's unfinished text shows.
func (e *Editor) Composing() bool { return e.Typing() && !e.field.composition.empty() }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func (e *Editor) text() []rune { return []rune(e.selectedMark().text) }

// openText starts typing into the selected text.
func (e *Editor) openText(caret int) { e.field = &textField{caret: caret, anchor: caret} }

// Type replaces the selection or the composition with input, if a text is open.
func (e *Editor) Type(input string) {
	if !e.Typing() {
		return
	}
	added := printable(input)
	if len(added) == 0 {
		return
	}
	isLetter := len(added) == 1 && !unicode.IsSpace(added[0])
	continuesWord := isLetter && e.field.inWord
	if !e.Composing() && !continuesWord {
		e.pushTextUndo()
	}
	e.overwrite(e.replacedSpan(), added)
	e.field.inWord = len(added) == 1
}

// Compose shows an input method's unfinished text, replacing the previous one. Caret is an index into it.
// It stays as ordinary text if the user does something else, so that nothing typed is lost.
func (e *Editor) Compose(unfinished string, caret int) {
	if !e.Typing() || unfinished == "" && !e.Composing() {
		return
	}
	if !e.Composing() {
		e.pushTextUndo()
	}
	composition := e.overwrite(e.replacedSpan(), printable(unfinished))
	e.field.moveTo(clamp(composition.from+caret, composition.from, composition.to), false)
	e.field.composition = composition
}

// KeepComposition turns an input method's unfinished text into ordinary text.
func (e *Editor) KeepComposition() {
	if e.Composing() {
		e.field.moveTo(e.field.composition.to, false)
	}
}

// SelectedText returns the selected part of the open text.
func (e *Editor) SelectedText() string {
	if !e.Typing() {
		return ""
	}
	selection := e.field.selection()
	return string(e.text()[selection.from:selection.to])
}

// SelectAllText selects the whole of the open text.
func (e *Editor) SelectAllText() {
	if e.Typing() {
		e.selectText(span{0, len(e.text())})
	}
}

func (e *Editor) selectText(part span) {
	e.field.moveTo(part.from, false)
	e.field.moveTo(part.to, true)
}

// Erase deletes the selection, or else what lies between the caret and where a motion would take it.
func (e *Editor) Erase(motion Motion) {
	if !e.Typing() {
		return
	}
	part := e.field.selection()
	if part.empty() {
		end := e.destination(motion)
		if motion == CharacterLeft && endsInAccent(e.text()[:part.from]) {
			end = part.from - 1
		}
		part = span{min(part.from, end), max(part.from, end)}
	}
	if !part.empty() {
		e.pushTextUndo()
		e.overwrite(part, nil)
	}
}

// endsInAccent reports whether a text ends in a combining mark, such as a vowel sign.
// Backspace deletes only that, and leaves its letter.
func endsInAccent(text []rune) bool {
	if len(text) == 0 {
		return false
	}
	last := text[len(text)-1]
	return unicode.In(last, unicode.Mn, unicode.Mc) && !unicode.Is(unicode.Variation_Selector, last)
}

// printable turns tabs into spaces, and drops control characters other than line feeds.
func printable(input string) []rune {
	return slices.DeleteFunc([]rune(strings.ReplaceAll(input, "\t", "    ")), func(r rune) bool {
		return r != '\n' && unicode.IsControl(r)
	})
}

// replacedSpan returns the part that new characters replace.
func (e *Editor) replacedSpan() span {
	if e.Composing() {
		return e.field.composition
	}
	return e.field.selection()
}

// overwrite replaces a part with as much of added as the limit allows, and returns the span of the new characters.
func (e *Editor) overwrite(part span, added []rune) span {
	text := slices.Delete(e.text(), part.from, part.to)
	added = added[:min(len(added), e.textLimit-len(text))]
	e.setText(string(slices.Insert(text, part.from, added...)))
	e.field.moveTo(part.from+len(added), false)
	if len(added) > 0 {
		e.keepTextInView()
	}
	return span{part.from, e.field.caret}
}

// keepTextInView moves a text that has grown past the result's edge back in, as far as there is room,
// and pans to the caret.
func (e *Editor) keepTextInView() {
	m := e.selectedMark()
	body := m.rendered().body.Add(m.at)
	bounds := e.doc.bounds()
	overflow := body.Max.Sub(bounds.Max)
	room := body.Min.Sub(bounds.Min)
	back := image.Pt(max(0, min(overflow.X, room.X)), max(0, min(overflow.Y, room.Y)))
	if m.variant != plainText { // its plate may start outside
		back = back.Add(image.Pt(min(0, room.X), min(0, room.Y)))
	}
	e.replaceSelected(m.withTextMovedBy(back.Mul(-1)))

	caret := e.Caret().Max
	e.Pan(clampPoint(caret, e.view.bounds()).Sub(caret))
}

func (e *Editor) setText(text string) {
	e.replaceSelected(e.selectedMark().edited(func(spec *markSpec) { spec.text = text }))
}

func (e *Editor) textState() textState {
	return textState{e.selectedMark().text, e.field.caret, e.field.anchor}
}

// pushTextUndo starts a new undo step in the open text.
func (e *Editor) pushTextUndo() {
	e.field.undo = append(e.field.undo, e.textState())
	e.field.redo = nil
}

// undoTyping reverts the latest step in the open text. It reports false if there is no such text or step.
func (e *Editor) undoTyping() bool { return e.Typing() && e.restoreText(&e.field.undo, &e.field.redo) }

// redoTyping is the reverse of undoTyping.
func (e *Editor) redoTyping() bool { return e.Typing() && e.restoreText(&e.field.redo, &e.field.undo) }

// restoreText pops the latest state with a different text from one stack, and pushes the present one on the other.
// It reports false if there is none.
func (e *Editor) restoreText(from, to *[]textState) bool {
	for len(*from) > 0 {
		state := (*from)[len(*from)-1]
		*from = (*from)[:len(*from)-1]
		if state.text != e.selectedMark().text {
			*to = append(*to, e.textState())
			e.setText(state.text)
			e.selectText(span{state.anchor, state.caret})
			return true
		}
	}
	return false
}

package annotate

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"snapfall/internal/recognize"
)

// textLayout is the text that OCR has read, cut into the cells that can be selected.
type textLayout struct {
	page recognize.Page
	// cells are in reading order, and lines has one entry for each line of the page.
	cells  []textCell
	lines  []textLine
	blocks []textBlock
}

// textCell is a character where all have the same width, and otherwise a word: OCR does not tell where the letters
// of a proportional font lie, and an estimate would copy other letters than those that are highlighted.
type textCell struct {
	// line and word are indexes into the page, and from and to are bytes of the word.
	line, word  int
	from, to    int
	box         image.Rectangle
	isCharacter bool
}

// indexRange is a range of indexes, without end.
type indexRange struct{ start, end int }

func (s indexRange) union(other indexRange) indexRange {
	return indexRange{min(s.start, other.start), max(s.end, other.end)}
}

type textLine struct {
	cells       indexRange
	box         image.Rectangle
	rightToLeft bool
}

// textBlock is a column or a table.
type textBlock struct {
	lines indexRange
	box   image.Rectangle
}

func newTextLayout(page recognize.Page) textLayout {
	l := textLayout{page: page}
	for i, line := range page.Lines {
		start := len(l.cells)
		rightToLeft := line.Words[0].Box.Min.X > line.Words[len(line.Words)-1].Box.Min.X
		for j := range line.Words {
			l.addWord(i, j)
		}
		l.lines = append(l.lines, textLine{indexRange{start, len(l.cells)}, line.Box(), rightToLeft})
		if i == 0 || line.Block != page.Lines[i-1].Block {
			l.blocks = append(l.blocks, textBlock{lines: indexRange{i, i}})
		}
		block := &l.blocks[len(l.blocks)-1]
		block.lines.end++
		block.box = block.box.Union(line.Box())
	}
	return l
}

func (l *textLayout) addWord(lineIndex, wordIndex int) {
	line := l.page.Lines[lineIndex]
	word := line.Words[wordIndex]
	if !hasEvenCharacters(word, line.Pitch > 0) {
		l.cells = append(l.cells, textCell{line: lineIndex, word: wordIndex, to: len(word.Text), box: word.Box})
		return
	}
	line.Words = []recognize.Word{word}
	runes := []rune(word.Text)
	cell := textCell{line: lineIndex, word: wordIndex, isCharacter: true}
	for _, character := range characters(runes) {
		cell.from = cell.to
		cell.to = min(cell.to+len(string(runes[character.from:character.to])), len(word.Text))
		cell.box = line.BoxOf(cell.from, cell.to)
		l.cells = append(l.cells, cell)
	}
}

// hasEvenCharacters reports whether the characters of a word run from left to right at even steps.
func hasEvenCharacters(word recognize.Word, monospace bool) bool {
	if word.Text == "" || word.RunsRightToLeft() {
		return false
	}
	isNarrow := func(r rune) bool { return !recognize.IsWide(r) }
	return monospace || !strings.ContainsFunc(word.Text, isNarrow)
}

// gapTo returns how far a point lies outside a box, along each axis.
func gapTo(box image.Rectangle, p image.Point) image.Point {
	gap := p.Sub(clampPoint(p, box))
	return image.Pt(abs(gap.X), abs(gap.Y))
}

// byRow orders boxes by how near they are to a point's row, and then to its column. byColumn does the reverse.
func byRow(p image.Point, a, b image.Rectangle) int {
	return cmp.Or(cmp.Compare(gapTo(a, p).Y, gapTo(b, p).Y), cmp.Compare(gapTo(a, p).X, gapTo(b, p).X))
}

func byColumn(p image.Point, a, b image.Rectangle) int {
	return cmp.Or(cmp.Compare(gapTo(a, p).X, gapTo(b, p).X), byRow(p, a, b))
}

// lineNear returns the line that a point means. Among blocks that stand side by side it stays in the point's column,
// even below the end of that. There must be a line.
func (l textLayout) lineNear(p image.Point) textLine {
	level := slices.MinFunc(l.blocks, func(a, b textBlock) int { return byRow(p, a.box, b.box) })
	block := level
	for _, other := range l.blocks {
		isBeside := other.box.Min.Y < level.box.Max.Y && level.box.Min.Y < other.box.Max.Y
		if isBeside && byColumn(p, other.box, block.box) < 0 {
			block = other
		}
	}
	lines := l.lines[block.lines.start:block.lines.end]
	return slices.MinFunc(lines, func(a, b textLine) int { return byRow(p, a.box, b.box) })
}

// textUnit is what a selection grows by.
type textUnit int

const (
	byCell textUnit = iota
	byWord
	byLine
)

// rangeAt returns the unit at a point. Between two cells, or in a character, it is empty and lies at the nearest edge.
func (l textLayout) rangeAt(p image.Point, unit textUnit) indexRange {
	line := l.lineNear(p)
	cells := l.cells[line.cells.start:line.cells.end]
	nearest := slices.MinFunc(cells, func(a, b textCell) int { return byColumn(p, a.box, b.box) })
	index := line.cells.start + slices.Index(cells, nearest)
	isOffLine := 2*gapTo(line.box, p).Y > line.box.Dy()
	isPastMiddle := 2*p.X > nearest.box.Min.X+nearest.box.Max.X
	switch {
	case unit == byLine:
		return line.cells
	case unit == byWord:
		return l.wordAround(index)
	case isOffLine && p.Y < line.box.Min.Y:
		return indexRange{line.cells.start, line.cells.start}
	case isOffLine:
		return indexRange{line.cells.end, line.cells.end}
	case !nearest.isCharacter && gapTo(nearest.box, p).X == 0:
		return indexRange{index, index + 1}
	case isPastMiddle != line.rightToLeft:
		return indexRange{index + 1, index + 1}
	default:
		return indexRange{index, index}
	}
}

func (l textLayout) wordAround(index int) indexRange {
	word := indexRange{index, index + 1}
	for l.cells[word.start].from > 0 {
		word.start--
	}
	for word.end < len(l.cells) && l.cells[word.end].from > 0 {
		word.end++
	}
	return word
}

// between returns the cells from one point to another, in reading order.
func (l textLayout) between(from, to image.Point, unit textUnit) indexRange {
	if len(l.lines) == 0 {
		return indexRange{}
	}
	return l.rangeAt(from, unit).union(l.rangeAt(to, unit))
}

func (l textLayout) all() indexRange { return indexRange{0, len(l.cells)} }

// part returns a page that holds only some cells.
func (l textLayout) part(selected indexRange) recognize.Page {
	var page recognize.Page
	for i, cell := range l.cells[selected.start:selected.end] {
		source := l.page.Lines[cell.line]
		if i == 0 || selected.start+i == l.lines[cell.line].cells.start {
			line := source
			line.Words = nil
			page.Lines = append(page.Lines, line)
		}
		line := &page.Lines[len(page.Lines)-1]
		if i == 0 || cell.from == 0 {
			line.Words = append(line.Words, recognize.Word{})
		}
		word := &line.Words[len(line.Words)-1]
		word.Text += source.Words[cell.word].Text[cell.from:cell.to]
		word.Box = word.Box.Union(cell.box)
	}
	return page
}

// boxes returns a box for each run of the selected cells, in the lines that an area shows.
// A wide gap, as between the columns of a table, ends a run.
func (l textLayout) boxes(selected indexRange, shown image.Rectangle) (boxes []image.Rectangle) {
	for _, line := range l.lines {
		start := max(line.cells.start, selected.start)
		end := min(line.cells.end, selected.end)
		if start >= end || !line.box.Overlaps(shown) {
			continue
		}
		reach := image.Pt(line.box.Dy(), 0)
		for i, cell := range l.cells[start:end] {
			box := image.Rect(cell.box.Min.X, line.box.Min.Y, cell.box.Max.X, line.box.Max.Y)
			near := image.Rectangle{Min: box.Min.Sub(reach), Max: box.Max.Add(reach)}
			if last := len(boxes) - 1; i > 0 && boxes[last].Overlaps(near) {
				boxes[last] = boxes[last].Union(box)
			} else {
				boxes = append(boxes, box)
			}
		}
	}
	return boxes
}

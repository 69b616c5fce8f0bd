package recognize

import (
	"image"
	"math"
	"slices"
	"strings"
)

// Layout returns the text as it stands in the picture, with spaces for indentation and between columns.
func (p Page) Layout() string {
	width, monospace := characterWidth(p.Lines)
	var lines []Line
	differ := func(upper, lower Line) bool {
		return upper.Block != lower.Block || (upper.Pitch > 0) != (lower.Pitch > 0)
	}
	for _, alike := range splitWhere(p.Lines, differ) {
		lines = append(lines, withPitch(alike, width)...)
	}
	return layOut(levelLines(lines), width, monospace)
}

// withPitch stretches monospace lines about their left edge, so that each cell is one column of the page's grid.
func withPitch(lines []Line, pitch float64) []Line {
	if lines[0].Pitch == 0 {
		return lines
	}
	own, _ := characterWidth(lines)
	left := slices.MinFunc(lines, func(a, b Line) int { return a.Box().Min.X - b.Box().Min.X }).Box().Min.X
	move := func(x int) int { return left + int(math.Round(math.Round(float64(x-left)/own)*pitch)) }
	stretched := make([]Line, len(lines))
	for i, line := range lines {
		stretched[i] = Line{Words: slices.Clone(line.Words), Pitch: pitch}
		for k, w := range line.Words {
			stretched[i].Words[k].Box.Min.X = move(w.Box.Min.X)
			stretched[i].Words[k].Box.Max.X = max(move(w.Box.Max.X), move(w.Box.Min.X)+1)
		}
	}
	return stretched
}

// levelLines joins the lines that stand side by side, and returns all from the top.
func levelLines(lines []Line) []Line {
	sorted := slices.Clone(lines)
	slices.SortStableFunc(sorted, func(a, b Line) int { return a.Box().Max.Y - b.Box().Max.Y })
	var rows []Line
	for len(sorted) > 0 {
		n := 1
		for n < len(sorted) && standsBeside(sorted[n], sorted[:n]) {
			n++
		}
		slices.SortFunc(sorted[:n], func(a, b Line) int { return a.Box().Min.X - b.Box().Min.X })
		row := Line{Pitch: sorted[0].Pitch}
		for _, line := range sorted[:n] {
			row.Words = append(row.Words, line.Words...)
			row.Pitch = max(row.Pitch, line.Pitch)
		}
		rows = append(rows, row)
		sorted = sorted[n:]
	}
	return rows
}

func standsBeside(line Line, row []Line) bool {
	box := line.Box()
	overlaps := func(other Line) bool { return gapBetween(box, other.Box()) < 0 }
	return 3*sharedHeight(box, row[0].Box()) > min(box.Dy(), row[0].Box().Dy()) && !slices.ContainsFunc(row, overlaps)
}

// phrase is words with single spaces between them, such as a cell of a table.
type phrase struct {
	text string
	box  image.Rectangle
	// before is the phrase to its left, if there is one.
	before *phrase
	column int
}

// earliest returns the first column that leaves a gap after the phrase before.
func (p *phrase) earliest() int {
	if p.before == nil {
		return 0
	}
	return p.before.column + cellCount(p.before.text) + 2
}

// layOut writes lines, which are in order from the top, on a grid of characters of a width.
func layOut(lines []Line, width float64, monospace bool) string {
	if len(lines) == 0 {
		return ""
	}
	rows := make([][]*phrase, len(lines))
	for i, line := range lines {
		rows[i] = phrasesOf(line)
	}
	setColumns(slices.Concat(rows...), width, monospace)
	spacing := max(1, lineSpacing(lines))
	// Between two or three lines, each step may hold a blank one.
	if len(lines) <= 3 && lines[0].Pitch > 0 {
		spacing = min(spacing, int(2.5*lines[0].Pitch)+1)
	}
	var text strings.Builder
	for i, row := range rows {
		if i > 0 {
			const mostBlankLines = 3
			step := lines[i].Box().Max.Y - lines[i-1].Box().Max.Y
			text.WriteString(strings.Repeat("\n", max(1, min((5*step+2*spacing)/(5*spacing), mostBlankLines+1))))
		}
		column := 0
		for k, p := range row {
			spaces := max(p.column-column, min(k, 1))
			text.WriteString(strings.Repeat(" ", spaces) + p.text)
			column += spaces + cellCount(p.text)
		}
	}
	return text.String()
}

func phrasesOf(line Line) []*phrase {
	var phrases []*phrase
	var last *phrase
	for i, w := range line.Words {
		widestSpace := 1.05 * float64(w.Box.Dy())
		if line.Pitch > 0 {
			widestSpace = 1.5 * line.Pitch
		}
		if i == 0 || float64(gapBetween(line.Words[i-1].Box, w.Box)) > widestSpace {
			last = &phrase{before: last}
			phrases = append(phrases, last)
		} else if line.spaceBefore(i) {
			last.text += " "
		}
		last.text += w.Text
		last.box = last.box.Union(w.Box)
	}
	return phrases
}

// setColumns places each phrase where it stands. A phrase that needs more room than it had pushes those to its right,
// and with them all that were aligned with them.
func setColumns(phrases []*phrase, width float64, monospace bool) {
	slices.SortStableFunc(phrases, func(a, b *phrase) int { return a.box.Min.X - b.box.Min.X })
	origin := phrases[0].box.Min.X
	columnAt := func(x int) int { return int(math.Round(float64(x-origin) / width)) }
	if monospace {
		for _, p := range phrases {
			p.column = columnAt(p.box.Min.X)
		}
		return
	}
	tolerance := max(1, int(width/3))
	for len(phrases) > 0 {
		first := phrases[0].box
		startsLevel := func(p *phrase) bool { return isNear(p.box.Min.X, first.Min.X, tolerance) }
		endsLevel := func(p *phrase) bool { return isNear(p.box.Max.X, first.Max.X, tolerance) }
		leftAligned, rest := partition(phrases, startsLevel)
		rightAligned, others := partition(phrases, endsLevel)
		if len(rightAligned) > max(len(leftAligned), 2) {
			alignRight(rightAligned, columnAt(first.Min.X))
			phrases = others
		} else {
			alignLeft(leftAligned, columnAt(first.Min.X))
			phrases = rest
		}
	}
}

func partition(phrases []*phrase, wanted func(*phrase) bool) (chosen, rest []*phrase) {
	for _, p := range phrases {
		if wanted(p) {
			chosen = append(chosen, p)
		} else {
			rest = append(rest, p)
		}
	}
	return chosen, rest
}

func alignLeft(phrases []*phrase, column int) {
	for _, p := range phrases {
		column = max(column, p.earliest())
	}
	for _, p := range phrases {
		p.column = column
	}
}

// alignRight ends phrases in one column, with none starting before leftmost.
func alignRight(phrases []*phrase, leftmost int) {
	end := 0
	for _, p := range phrases {
		end = max(end, max(leftmost, p.earliest())+cellCount(p.text))
	}
	for _, p := range phrases {
		p.column = end - cellCount(p.text)
	}
}

// characterWidth returns the pitch of the widest monospace line if most text has that pitch, and otherwise the mean
// width of a character.
func characterWidth(lines []Line) (width float64, monospace bool) {
	var widest Line
	for _, line := range lines {
		if line.Pitch > 0 && line.Box().Dx() > widest.Box().Dx() {
			widest = line
		}
	}
	var pixels, cells, matching int
	for _, line := range lines {
		for _, w := range line.Words {
			pixels += w.Box.Dx()
			cells += cellCount(w.Text)
			if line.Pitch > 0 && math.Abs(line.Pitch-widest.Pitch) < widest.Pitch/20 {
				matching += cellCount(w.Text)
			}
		}
	}
	if 2*matching > cells {
		return widest.Pitch, true
	}
	return max(1, float64(pixels)/float64(max(cells, 1))), false
}

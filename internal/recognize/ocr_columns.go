package recognize

import (
	"image"
	"slices"
	"strings"
	"unicode"
)

// areColumns reports whether the rows on two sides of a gutter are read one side after the other. They are if they are
// not level with each other, or if they are running text. Otherwise they are a table, or merely indented.
func areColumns(left, right [][]word, gutterWidth int) bool {
	if len(left) < 2 || len(right) < 2 {
		return false
	}
	level, offset := compareRows(left, right)
	if level+offset < 2 {
		return false
	}
	// Many rows of two columns are level by chance, but in a table nearly all are.
	if (offset >= 2 && 3*offset >= 2*level) || (offset >= 4 && 4*offset >= level) {
		return true
	}
	_, leftLines := outerPhrases(left)
	rightLines, _ := outerPhrases(right)
	// Two wide spaces may stand above each other by chance.
	if level < 3 && 2*gutterWidth < 3*medianSpace(slices.Concat(leftLines, rightLines)) {
		return false
	}
	leftRuns := isRunningText(leftLines)
	rightRuns := isRunningText(rightLines)
	switch {
	case leftRuns && rightRuns:
		return true
	case level < 3:
		return false
	case leftRuns:
		return isProseBesideList(leftLines, len(right))
	default:
		return rightRuns && isProseBesideList(rightLines, len(left))
	}
}

// medianSpace returns the usual gap between words, or zero if there is none.
func medianSpace(lines [][]word) int {
	var gaps []int
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			gaps = append(gaps, gapBetween(line[i-1].Box, line[i].Box))
		}
	}
	if len(gaps) == 0 {
		return 0
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2]
}

// isProseBesideList tells an article beside a menu from a log, and from a table whose cells have several lines.
func isProseBesideList(lines [][]word, listRows int) bool {
	startsSentence := 0
	for _, line := range lines {
		if unicode.IsUpper([]rune(line[0].Text)[0]) {
			startsSentence++
		}
	}
	isMonospace := func(line []word) bool { return pitchOf(line) > 0 }
	return startsSentence > 0 && 4*startsSentence < 3*listRows && !slices.ContainsFunc(lines, isMonospace)
}

// compareRows counts the rows of the shorter side that are level with the other side, and those that are offset.
func compareRows(left, right [][]word) (level, offset int) {
	if len(left) > len(right) {
		left, right = right, left
	}
	boxes := make([]image.Rectangle, len(right))
	for i, row := range right {
		boxes[i] = boxOf(row)
	}
	for _, row := range left {
		box := boxOf(row)
		tolerance := max(1, box.Dy()/6)
		var beside image.Rectangle
		onBaseline := false
		for i, other := range boxes {
			if sharedHeight(box, other) > -box.Dy()/3 {
				beside = beside.Union(other)
				onBaseline = onBaseline || isNear(row[0].baseline, right[i][0].baseline, tolerance)
			}
		}
		switch {
		case beside.Empty():
		// A cell of one line is often centred on a cell of two.
		case onBaseline || isNear(box.Min.Y+box.Max.Y, beside.Min.Y+beside.Max.Y, 2*tolerance):
			level++
		default:
			offset++
		}
	}
	return level, offset
}

func isNear(a, b, tolerance int) bool { return max(a-b, b-a) <= tolerance }

// outerPhrases returns what each row has before its first wide gap, and after its last.
func outerPhrases(rows [][]word) (first, last [][]word) {
	isApart := func(before, after word) bool { return 5*gapBetween(before.Box, after.Box) >= 6*after.Box.Dy() }
	for _, row := range rows {
		phrases := splitWhere(row, isApart)
		first = append(first, phrases[0])
		last = append(last, phrases[len(phrases)-1])
	}
	return first, last
}

// isRunningText reports whether most lines are long, made of words, and broken where the next word did not fit.
func isRunningText(lines [][]word) bool {
	const minLetters = 16
	widths := make([]int, len(lines))
	for i, line := range lines {
		widths[i] = boxOf(line).Dx()
	}
	full := slices.Sorted(slices.Values(widths))[len(widths)*4/5]
	wrapped := 0
	for i, next := range lines[1:] {
		var text strings.Builder
		for _, w := range lines[i] {
			text.WriteString(w.Text)
		}
		letters := cellCount(strings.Map(keepLetter, text.String()))
		isWords := letters >= minLetters && 4*letters >= 3*cellCount(text.String()) && len(lines[i]) >= 3
		height := lines[i][0].Box.Dy()
		follows := next[0].baseline-lines[i][0].baseline <= 2*height
		if isWords && follows && widths[i]+height+next[0].Box.Dx() >= full {
			wrapped++
		}
	}
	return 5*wrapped >= 2*(len(lines)-1) && wrapped > 0
}

func keepLetter(r rune) rune {
	if isSymbol(r) || unicode.IsDigit(r) {
		return -1
	}
	return r
}

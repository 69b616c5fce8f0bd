package recognize

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// minConfidence, of 100, parts text from what tesseract reads into icons and photographs.
const minConfidence = 40

type word struct {
	text       string
	confidence float64
}

type line struct {
	// paragraph and number are tesseract's, and only compared.
	paragraph [2]string
	number    string
	words     []word
}

// parseLines reads tesseract's table, which unlike its plain text says how sure it is.
func parseLines(table string) []line {
	const level, block, paragraph, number, confidence, text, wordLevel = 0, 2, 3, 4, 10, 11, "5"
	var lines []line
	for row := range strings.Lines(table) {
		cells := strings.Split(row, "\t")
		if len(cells) <= text || cells[level] != wordLevel || strings.TrimSpace(cells[text]) == "" {
			continue
		}
		next := line{paragraph: [2]string{cells[block], cells[paragraph]}, number: cells[number]}
		if n := len(lines); n == 0 || lines[n-1].paragraph != next.paragraph || lines[n-1].number != next.number {
			lines = append(lines, next)
		}
		sure, _ := strconv.ParseFloat(cells[confidence], 64) // unreadable counts as unsure
		last := &lines[len(lines)-1]
		last.words = append(last.words, word{strings.TrimSpace(cells[text]), sure})
	}
	return lines
}

func (l line) isNoise() bool {
	return !slices.ContainsFunc(l.words, func(w word) bool { return w.confidence >= minConfidence })
}

func (l line) String() string {
	var text strings.Builder
	for i, word := range l.words {
		last, _ := utf8.DecodeLastRuneInString(text.String())
		first, _ := utf8.DecodeRuneInString(word.text)
		if i > 0 && (takesSpaces(last) || takesSpaces(first)) {
			text.WriteByte(' ')
		}
		text.WriteString(word.text)
	}
	return text.String()
}

// takesSpaces is false for scripts that tesseract splits into words although they are written without gaps.
func takesSpaces(r rune) bool {
	return !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai) && !strings.ContainsRune("、。，：；！？（）「」《》ー", r)
}

func joinLines(lines []line) string {
	var text strings.Builder
	lines = slices.DeleteFunc(lines, line.isNoise)
	for i, line := range lines {
		if i > 0 {
			text.WriteByte('\n')
			if line.paragraph != lines[i-1].paragraph {
				text.WriteByte('\n')
			}
		}
		text.WriteString(line.String())
	}
	return text.String()
}

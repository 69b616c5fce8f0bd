package testdesk

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/image/draw"
)

// Word is a word on the screen.
type Word struct {
	Text   string
	Bounds image.Rectangle
}

// Text is the words on the screen, in the order in which they are read.
type Text []Word

// enlargement brings the letters of a desktop to the size that tesseract reads best.
const enlargement = 3

// Read returns the words in a picture, with tesseract.
func Read(picture *image.RGBA) (Text, error) {
	ink := inkOf(picture)
	large := image.NewGray(image.Rectangle{Max: ink.Rect.Size().Mul(enlargement)})
	draw.BiLinear.Scale(large, large.Rect, ink, ink.Rect, draw.Src, nil)
	var input bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&input, large); err != nil {
		return nil, err
	}
	cmd := exec.Command("tesseract", "-", "-", "--psm", "11", "--dpi", "300", "-c", "tessedit_do_invert=0", "tsv")
	cmd.Stdin = &input
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	table, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("tesseract: %w", err)
	}
	return parseWords(string(table), picture.Rect.Min), nil
}

func parseWords(table string, origin image.Point) Text {
	const (
		left   = 6
		top    = 7
		width  = 8
		height = 9
		word   = 11
	)
	var text Text
	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		if len(fields) <= word || fields[0] != "5" || simplify(fields[word]) == "" {
			continue
		}
		number := func(column int) int {
			n, _ := strconv.Atoi(fields[column]) // these columns hold numbers
			return n / enlargement
		}
		bounds := image.Rect(0, 0, number(width), number(height)).Add(image.Pt(number(left), number(top)))
		text = append(text, Word{fields[word], bounds.Add(origin)})
	}
	return text
}

// inkOf turns text of any colour, on any plain background, into black on white. Ink is
// what differs from the commonest shade around it, less long lines such as outlines.
func inkOf(picture *image.RGBA) *image.Gray {
	const (
		tile  = 4
		reach = 10
		faint = 25
	)
	shades := image.NewGray(picture.Rect)
	draw.Draw(shades, shades.Rect, picture, picture.Rect.Min, draw.Src)
	ink := image.NewGray(picture.Rect)
	for top := ink.Rect.Min.Y; top < ink.Rect.Max.Y; top += tile {
		for left := ink.Rect.Min.X; left < ink.Rect.Max.X; left += tile {
			area := image.Rect(left, top, left+tile, top+tile).Intersect(ink.Rect)
			background := commonestShade(shades, area.Inset(-reach).Intersect(ink.Rect))
			for y := area.Min.Y; y < area.Max.Y; y++ {
				for x := area.Min.X; x < area.Max.X; x++ {
					contrast := int(shades.GrayAt(x, y).Y) - background
					strength := 2 * (max(contrast, -contrast) - faint)
					ink.SetGray(x, y, color.Gray{Y: uint8(255 - max(0, min(255, strength)))})
				}
			}
		}
	}
	eraseOutlines(ink)
	return ink
}

func commonestShade(shades *image.Gray, area image.Rectangle) int {
	var counts [256]int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, shade := range shades.Pix[shades.PixOffset(area.Min.X, y):shades.PixOffset(area.Max.X, y)] {
			counts[shade]++
		}
	}
	return slices.Index(counts[:], slices.Max(counts[:]))
}

// eraseOutlines removes each patch of ink that is taller than a letter, which tesseract would take for a picture.
func eraseOutlines(ink *image.Gray) {
	const (
		white         = 0xff
		tallestLetter = 26
	)
	seen := make([]bool, len(ink.Pix))
	for start := range ink.Pix {
		if seen[start] || ink.Pix[start] == white {
			continue
		}
		seen[start] = true
		patch := []int{start}
		for i := 0; i < len(patch); i++ {
			above := -ink.Stride
			below := ink.Stride
			for _, step := range []int{above - 1, above, above + 1, -1, 1, below - 1, below, below + 1} {
				if next := patch[i] + step; next >= 0 && next < len(seen) && !seen[next] && ink.Pix[next] != white {
					seen[next] = true
					patch = append(patch, next)
				}
			}
		}
		if (slices.Max(patch)-start)/ink.Stride > tallestLetter {
			for _, at := range patch {
				ink.Pix[at] = white
			}
		}
	}
}

// simplify leaves letters and digits, and makes those alike that tesseract confuses.
func simplify(text string) string {
	return strings.Map(func(r rune) rune {
		r = unicode.ToLower(r)
		if strings.ContainsRune("i1|", r) {
			return 'l'
		}
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, text)
}

// Find returns the lowest place that shows a phrase, whatever its case, spaces and punctuation.
func (t Text) Find(phrase string) (bounds image.Rectangle, found bool) {
	wanted := simplify(phrase)
	for first := range t {
		var joined string
		var covered image.Rectangle
		for _, word := range t[first:] {
			joined += simplify(word.Text)
			covered = covered.Union(word.Bounds)
			if len(joined) >= len(wanted) {
				break
			}
		}
		if joined == wanted && (!found || covered.Min.Y > bounds.Min.Y) {
			bounds = covered
			found = true
		}
	}
	return bounds, found
}

// Has reports whether a phrase shows.
func (t Text) Has(phrase string) bool {
	_, found := t.Find(phrase)
	return found
}

func (t Text) String() string {
	var words []string
	for _, word := range t {
		words = append(words, word.Text)
	}
	return strings.Join(words, " ")
}

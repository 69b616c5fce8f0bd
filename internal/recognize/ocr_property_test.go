package recognize

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/picture"

	"golang.org/x/image/tiff"
	"pgregory.net/rapid"
)

func TestBlobsAreTheSetsOfPixelsThatTouch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 12)
		p := newPlane(image.Pt(side.Draw(t, "width"), side.Draw(t, "height")))
		p.pix = rapid.SliceOfN(rapid.Uint8Max(1), len(p.pix), len(p.pix)).Draw(t, "pixels")
		want := newDisjointSets(len(p.pix))
		place := func(i int) image.Point { return image.Pt(i%p.width, i/p.width) }
		for i := range p.pix {
			for k := range i {
				if p.pix[i] == 1 && p.pix[k] == 1 && place(i).Sub(place(k)).In(image.Rect(-1, -1, 2, 2)) {
					want.join(i, k)
				}
			}
		}
		var roots []int32
		area := 0
		for blob := range p.blobs(1) {
			root := want.root(int(blob.runs[0].y)*p.width + int(blob.runs[0].left))
			for _, r := range blob.runs {
				if want.root(int(r.y)*p.width+int(r.left)) != root || slices.Contains(roots, root) {
					t.Fatalf("%v is in the wrong blob", r)
				}
			}
			roots = append(roots, root)
			area += blob.area
		}
		if area != bytes.Count(p.pix, []byte{1}) {
			t.Fatalf("the blobs have %d pixels", area)
		}
	})
}

// scribble draws random boxes in random greys, which make letters, rules, frames and panels.
func scribble(t *rapid.T) picture.Frame {
	img := image.NewGray(image.Rect(-5, 9, 150, 90))
	for range rapid.IntRange(0, 60).Draw(t, "boxes") {
		corner := image.Pt(rapid.IntRange(-5, 150).Draw(t, "x"), rapid.IntRange(9, 90).Draw(t, "y"))
		size := image.Pt(rapid.IntRange(1, 70).Draw(t, "width"), rapid.IntRange(1, 20).Draw(t, "height"))
		box := image.Rectangle{corner, corner.Add(size)}.Intersect(img.Rect)
		hole := box.Inset(rapid.IntRange(1, 9).Draw(t, "stroke"))
		grey := rapid.Uint8Min(100).Draw(t, "grey")
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				if !image.Pt(x, y).In(hole) {
					img.Pix[img.PixOffset(x, y)] = grey
				}
			}
		}
	}
	return picture.FrameOf(img)
}

func TestWhateverTesseractSaysMakesAPageWithAllItsLetters(t *testing.T) {
	texts := rapid.SampledFrom([]string{"a", "word", "://", "_", "日本", "مرحبا", "Größe.", "é", strings.Repeat("x", 90)})
	rapid.Check(t, func(t *rapid.T) {
		strips := findStrips(greyOf(scribble(t)), image.Pt(-5, 9))
		words := make([][]word, len(strips))
		for i, s := range strips {
			var table strings.Builder
			for range rapid.IntRange(0, 6).Draw(t, "words") {
				fmt.Fprintf(&table, "5\t1\t1\t1\t1\t1\t%d\t0\t9\t9\t%d\t%s\n", rapid.IntRange(-50, 900).Draw(t, "left"),
					rapid.IntRange(0, 100).Draw(t, "confidence"), texts.Draw(t, "text"))
			}
			words[i] = s.place(parseWords(table.String(), 1)[0], sheetOf(s))
		}
		kept := slices.Concat(withoutNoise(strips, words)...)
		var want string
		for _, w := range kept {
			want += w.Text
		}
		page := pageOf(kept, nil)
		for _, got := range []string{page.Text(), page.Layout(), page.CopyText()} {
			if sortedLetters(got) != sortedLetters(want) {
				t.Fatalf("%q has become %q", want, got)
			}
		}
		for _, line := range page.Lines {
			for _, w := range line.Words {
				if w.Text == "" || w.Box.Empty() {
					t.Fatalf("got the word %v", w)
				}
			}
		}
	})
}

func sortedLetters(text string) string {
	return string(slices.Sorted(slices.Values([]rune(strings.Map(keepLetter, text)))))
}

func TestAnyOutputOfTesseractIsSafeToParse(t *testing.T) {
	cell := rapid.SampledFrom([]string{"5", "1", "0", "-3", "2", "1e99", "NaN", "", " ", "word", "\n"})
	rapid.Check(t, func(t *rapid.T) {
		for _, words := range parseWords(strings.Join(rapid.SliceOf(cell).Draw(t, "cells"), "\t"), 2) {
			if slices.ContainsFunc(words, func(w word) bool { return strings.TrimSpace(w.Text) == "" }) {
				t.Fatalf("got %v", words)
			}
		}
	})
}

func TestEachStripIsInOneBatch(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var strips []strip
		var want []int
		for i, width := range rapid.SliceOf(rapid.IntRange(1, 30_000)).Draw(t, "widths") {
			strips = append(strips, strip{ink: plane{width: width}, ascent: 10})
			want = append(want, i)
		}
		batches := batchesOf(strips, rapid.IntRange(1, maxReaders).Draw(t, "readers"))
		isEmpty := func(batch []int) bool { return len(batch) == 0 }
		got := slices.Sorted(slices.Values(slices.Concat(batches...)))
		if !slices.Equal(got, want) || slices.ContainsFunc(batches, isEmpty) {
			t.Fatalf("got %v", batches)
		}
	})
}

func TestTheFirstSheetOfATIFFFileDecodes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 9)
		first := newPlane(image.Pt(side.Draw(t, "width"), side.Draw(t, "height")))
		first.pix = rapid.SliceOfN(rapid.Byte(), len(first.pix), len(first.pix)).Draw(t, "pixels")
		decoded, err := tiff.Decode(bytes.NewReader(encodeTIFF([]sheet{{plane: first}, {plane: first}})))
		if grey, ok := decoded.(*image.Gray); !ok || !bytes.Equal(grey.Pix, first.pix) {
			t.Fatalf("got %v, %v", decoded, err)
		}
	})
}

func TestLayoutGivesMonospaceTextBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pitch := rapid.Float64Range(5, 20).Draw(t, "pitch")
		rows := rapid.SliceOfN(rapid.StringMatching(`( {0,8}[a-z]{1,9})( {1,6}[a-z]{1,9}){0,5}`), 1, 8).Draw(t, "rows")
		rows[0] = strings.TrimSpace(rows[0])
		var page Page
		for y, row := range rows {
			line := Line{Pitch: pitch}
			end := 0
			for text := range strings.FieldsSeq(row) {
				start := end + strings.Index(row[end:], text)
				end = start + len(text)
				step := int(2 * pitch)
				box := image.Rect(int(7+pitch*float64(start)), y*step, int(7+pitch*float64(end)), y*step+step*3/4)
				line.Words = append(line.Words, Word{text, box})
			}
			page.Lines = append(page.Lines, line)
		}
		if want := strings.Join(rows, "\n"); page.Layout() != want || page.CopyText() != want {
			t.Fatalf("got\n%s\nwant\n%s", page.Layout(), want)
		}
	})
}

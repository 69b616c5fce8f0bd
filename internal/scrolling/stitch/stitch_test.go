package stitch

import (
	"bytes"
	"image"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"
)

// Whole captures, with all that can lie over a page, are tested in package scrolling.

// noisePage returns a page whose rows repeat after a period. They run across the direction of scrolling.
func noisePage(r Reader, width, length, period int) *image.NRGBA {
	page := image.NewNRGBA(image.Rectangle{Max: r.turned(image.Pt(width, length))})
	for y := range length {
		random := rand.New(rand.NewPCG(uint64(y%period), 0))
		for x := range width {
			at := r.turned(image.Pt(x, y))
			n := random.Uint32()
			copy(page.Pix[page.PixOffset(at.X, at.Y):], []byte{byte(n), byte(n >> 8), byte(n >> 16), 255})
		}
	}
	return page
}

func frameAt(r Reader, page *image.NRGBA, offset, height int) *Frame {
	size := r.turned(page.Rect.Size())
	shown := image.Rectangle{r.turned(image.Pt(0, offset)), r.turned(image.Pt(size.X, offset+height))}
	return r.Read(page.SubImage(shown).(*image.NRGBA))
}

func TestAnyWalkOverAPageGivesThePage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const length, height = 150, 48
		r := NewReader(rapid.Bool().Draw(t, "horizontal"))
		page := noisePage(r, rapid.IntRange(1, 70).Draw(t, "width"), length, length)
		at := rapid.IntRange(0, length-height).Draw(t, "start")
		s := New(r, frameAt(r, page, at, height), image.Point{})
		for _, goal := range rapid.Permutation([]int{0, 50, length - height}).Draw(t, "goals") {
			for at != goal {
				most := rapid.IntRange(1, height/2).Draw(t, "step")
				shift := min(max(goal-at, -most), most)
				at += shift
				frame := frameAt(r, page, at, height)
				move := s.Match(frame, Hint{})
				if move.Kind != Proved || move.Shift != shift {
					t.Fatalf("a shift of %d gives %+v", shift, move)
				}
				s.Follow(frame, move)
			}
		}
		got, inexact := s.Finish(length)
		if got.Rect != page.Rect || !bytes.Equal(got.Pix, page.Pix) || inexact != "" {
			t.Fatalf("the picture is %v, and %q", got.Rect, inexact)
		}
	})
}

func TestRepeatingRowsProveNoShift(t *testing.T) {
	r := NewReader(false)
	page := noisePage(r, 64, 200, 10)
	s := New(r, frameAt(r, page, 0, 100), image.Point{})
	for _, test := range []struct {
		offset int
		hint   Hint
		want   Move
	}{
		{23, Hint{}, Move{Kind: Guessed, Shift: 3}},
		{23, Hint{Forward: true, Shift: 23}, Move{Kind: Expected, Shift: 23}},
		{23, Hint{Forward: true, Shift: 27}, Move{Kind: Guessed, Shift: 23}},
		{20, Hint{Forward: true, Shift: 20}, Move{Kind: Unseen, Shift: 20}},
		{20, Hint{}, Move{Kind: Still}},
		{20, Hint{Forward: true, Shift: 100}, Move{Kind: Still}}, // It would leave no overlap.
	} {
		if got := s.Match(frameAt(r, page, test.offset, 100), test.hint); got != test.want {
			t.Errorf("offset %d with %+v gives %+v, want %+v", test.offset, test.hint, got, test.want)
		}
	}
}

func TestSlowScrollingKeepsLittleMoreThanThePage(t *testing.T) {
	const length, height = 1000, 100
	r := NewReader(false)
	page := noisePage(r, 64, length, length)
	s := New(r, frameAt(r, page, 0, height), image.Point{})
	for at := 3; at+height <= length; at += 3 {
		frame := frameAt(r, page, at, height)
		s.Follow(frame, s.Match(frame, Hint{}))
	}
	if got := s.Bytes(); got < len(page.Pix)/2 || got > 3*len(page.Pix)/2 {
		t.Errorf("the frames take %d bytes, and the page has %d", got, len(page.Pix))
	}
}

func TestTheFirstRowHoldsNoWriting(t *testing.T) {
	r := NewReader(false)
	f := frameAt(r, noisePage(r, 64, 10, 10), 0, 10)
	if isOtherWriting(0, f, 0, f, 5) || f.outline(1, 0) != 0 {
		t.Error("a row with none above it has an outline")
	}
}

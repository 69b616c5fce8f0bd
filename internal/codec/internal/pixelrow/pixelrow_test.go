package pixelrow

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestVectorCodeMatchesPlainGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 40).Draw(t, "n")
		pixels := rapid.SliceOfN(rapid.Uint32(), n, n)
		row := pixels.Draw(t, "row")
		a := pixels.Draw(t, "a")
		b := pixels.Draw(t, "b")
		got := make([]uint32, n)
		want := make([]uint32, n)
		SubtractMean(got, row, a, b)
		subtractMeanPlain(want, row, a, b)
		if !slices.Equal(got, want) {
			t.Fatalf("mean: got %x, want %x", got, want)
		}
		copy(a, b[:rapid.IntRange(0, n).Draw(t, "shared")])
		if got, want := Equal(b, a), equalPlain(b, a); got != want {
			t.Fatalf("equal: got %d, want %d", got, want)
		}
	})
}

func TestARunIsFoundAnywhereUnlessTheRowEndsInIt(t *testing.T) {
	const longest = 30
	for start := range longest - runPixels {
		row := make([]uint32, longest)
		for i := range row {
			row[i] = uint32(1 + i/(runPixels-1)) // runs that are just too short
		}
		clear(row[start:][:runPixels])
		for length := range longest {
			want := start
			if start+runPixels > length {
				want = length
			}
			if got, plain := FirstRun(row[:length]), firstRunPlain(row[:length]); got != want || plain != want {
				t.Fatalf("%v gives %d, and %d in plain Go, want %d", row[:length], got, plain, want)
			}
		}
	}
}

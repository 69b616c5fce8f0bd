package huffman

import (
	"math/bits"
	"testing"

	"pgregory.net/rapid"
)

func TestCodesAreCompleteAndWithinTheirLimit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		counts := make([]uint32, rapid.IntRange(2, 2*usualSymbols).Draw(t, "symbols"))
		for i := range counts {
			counts[i] = 1 << rapid.IntRange(0, 24).Draw(t, "count") >> 1
		}
		limit := rapid.IntRange(max(7, bits.Len(uint(len(counts)))), 15).Draw(t, "limit")
		codes := make([]Code, len(counts))
		filled := 0
		Assign(codes, counts, limit)
		for i, c := range codes {
			if int(c.Length) > limit || c.Length == 0 && counts[i] > 0 {
				t.Fatalf("symbol %d has %d bits", i, c.Length)
			}
			if c.Length > 0 {
				filled += 1 << (limit - int(c.Length))
			}
		}
		if filled != 1<<limit {
			t.Fatalf("the code fills %d of %d", filled, 1<<limit)
		}
	})
}

package xsettings

import (
	"maps"
	"testing"

	"pgregory.net/rapid"
)

const sample = "\x00\x00\x00\x00" + "\x01\x00\x00\x00" + "\x03\x00\x00\x00" +
	"\x01\x00\x05\x00Net/A\x00\x00\x00" + "\x00\x00\x00\x00" + "\x02\x00\x00\x00hi\x00\x00" +
	"\x02\x00\x04\x00Gt/C" + "\x00\x00\x00\x00" + "rrggbbaa" +
	"\x00\x00\x07\x00Xft/DPI\x00" + "\x00\x00\x00\x00" + "\x00\x00\x03\x00"

func TestValuesAreFoundBehindOtherKinds(t *testing.T) {
	got := parse([]byte(sample))
	if !maps.Equal(got.Numbers, map[string]int32{"Xft/DPI": 192 * 1024}) || got.Texts["Net/A"] != "hi" {
		t.Errorf("got %v", got)
	}
}

func TestDamagedPropertyYieldsNoMoreThanItHolds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := []byte(sample)
		data[rapid.IntRange(0, len(data)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "value")
		data = data[:rapid.IntRange(0, len(data)).Draw(t, "cut")]
		if got := parse(data); len(got.Numbers)+len(got.Texts) > len(data)/12 {
			t.Fatalf("got %v from %d bytes", got, len(data))
		}
	})
}

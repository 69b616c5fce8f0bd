package xconn

import (
	"encoding/binary"
	"testing"

	"github.com/jezek/xgb/xproto"
	"pgregory.net/rapid"
)

// sampleReply has a key with a, A and an accent under AltGr in the first layout, and b and B in the second.
func sampleReply() []byte {
	const shift, altGr = xproto.ModMaskShift, xproto.ModMask5
	reply := make([]byte, 40)
	reply[15] = 2
	reply = append(reply,
		shift, 0, 0, 0, 2, 1, 1, 0, 1, shift, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0,
		shift|altGr, 0, 0, 0, 3, 2, 0, 0, 1, shift, 1, 0, 0, 0, 0, 0, 1, altGr, 2, 0, 0, 0, 0, 0,
		1, 0, 0, 0, 2, 3, 6, 0,
	)
	for _, symbol := range "aAábB\x00" {
		reply = binary.LittleEndian.AppendUint32(reply, uint32(symbol))
	}
	return reply
}

func TestTheModifiersAndTheLayoutChooseASymbol(t *testing.T) {
	const second = 1 << LayoutShift
	for state, want := range map[uint16]xproto.Keysym{
		0: 'a', xproto.ModMaskShift | xproto.ModMaskControl: 'A', xproto.ModMask5: 'á',
		second: 'b', second | xproto.ModMaskShift: 'B', second | xproto.ModMask5: 'b', 2 * second: 'a',
	} {
		if got := symbolIn(sampleReply(), state); got != want {
			t.Errorf("the state %#x gives %c, want %c", state, got, want)
		}
	}
}

func TestADamagedReplyGivesNoSymbolFromBeyondIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		reply := sampleReply()
		reply[rapid.IntRange(15, len(reply)-1).Draw(t, "at")] = rapid.Byte().Draw(t, "value")
		length := rapid.IntRange(0, len(reply)).Draw(t, "length")
		if got := symbolIn(reply[:length:length], rapid.Uint16().Draw(t, "state")); got != 0 && length < 52 {
			t.Fatalf("%d bytes give %#x", length, got)
		}
	})
}

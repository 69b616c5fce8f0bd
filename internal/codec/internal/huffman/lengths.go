package huffman

// Beside the lengths from 0 to 15, these symbols stand for runs of them.
const (
	repeat    = 16
	fewZeros  = 17
	manyZeros = 18
)

// Lengths is the list of a code's lengths, from which a decoder builds it again. The list is compressed with a code of
// its own, as RFC 1951 says in section 3.2.7.
type Lengths struct {
	words []word
	codes [manyZeros + 1]Code
}

type word struct{ symbol, extra, extraLength uint8 }

// CompressLengths returns the list for a code.
func CompressLengths(codes []Code) Lengths {
	l := Lengths{words: make([]word, 0, len(codes))}
	var counts [len(l.codes)]uint32
	for i := 0; i < len(codes); {
		length := codes[i].Length
		run := 1
		for i+run < len(codes) && run < 138 && codes[i+run].Length == length {
			run++
		}
		w := word{symbol: uint8(length)}
		switch {
		case length == 0 && run >= 11:
			w = word{manyZeros, uint8(run - 11), 7}
		case length == 0 && run >= 3:
			w = word{fewZeros, uint8(run - 3), 3}
		case run >= 3 && i > 0 && codes[i-1].Length == length:
			run = min(run, 6)
			w = word{repeat, uint8(run - 3), 2}
		default:
			run = 1
		}
		l.words = append(l.words, w)
		i += run
		counts[w.symbol]++
	}
	Assign(l.codes[:], counts[:], 7)
	return l
}

// WriteCode writes the lengths of the list's own code, for its 19 symbols in the order that the format has.
func (l *Lengths) WriteCode(w *Writer, order []int) {
	for _, symbol := range order {
		w.Put(uint64(l.codes[symbol].Length), 3)
	}
}

// WriteWords writes the list, in at most 7 bits a length.
func (l *Lengths) WriteWords(w *Writer) {
	for _, word := range l.words {
		w.PutCode(l.codes[word.symbol].Concat(uint32(word.extra), uint32(word.extraLength)))
	}
}

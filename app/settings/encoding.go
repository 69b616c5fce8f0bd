package settings

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns a file as UTF-8 without a byte-order mark. isWindows1252 is set if any line was in that encoding.
func decode(raw []byte) (text []byte, isWindows1252 bool) {
	if wide := wideEncoding(raw); wide != nil {
		raw, _ = wide.NewDecoder().Bytes(raw) // what cannot be decoded turns into U+FFFD
	}
	// Line by line, since a line that a script appends need not be in the encoding of the others.
	for line := range bytes.Lines(bytes.TrimPrefix(raw, []byte("\ufeff"))) {
		if utf8.Valid(line) {
			text = append(text, line...)
			continue
		}
		isWindows1252 = true
		for _, b := range line {
			text = utf8.AppendRune(text, fromWindows1252(b))
		}
	}
	return text, isWindows1252
}

// wideEncoding recognises UTF-16 and UTF-32, by their mark or by the zeros around a first character in ASCII.
func wideEncoding(raw []byte) encoding.Encoding {
	var head [4]byte
	copy(head[:], raw)
	switch {
	case len(raw) < 2:
		return nil
	case len(raw) >= 4 && head == [4]byte{0xff, 0xfe, 0, 0}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == [4]byte{0, 0, 0xfe, 0xff}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case head[0] == 0 || head[0] == 0xfe && head[1] == 0xff:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	case head[1] == 0 || head[0] == 0xff && head[1] == 0xfe:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 decodes a byte. The five unassigned bytes become the rune with the same number,
// so that they can be written back.
func fromWindows1252(b byte) rune {
	r := charmap.Windows1252.DecodeByte(b)
	if r == utf8.RuneError {
		return rune(b)
	}
	return r
}

func toWindows1252(r rune) (byte, bool) {
	if r < 0x100 && fromWindows1252(byte(r)) == r {
		return byte(r), true
	}
	return charmap.Windows1252.EncodeRune(r)
}

// encodeWindows1252 returns text in Windows-1252, or unchanged if that would not read back the same.
// Comments that are really in another code page thus keep their bytes.
func encodeWindows1252(text []byte) []byte {
	var raw []byte
	for _, r := range string(text) {
		b, ok := toWindows1252(r)
		if !ok {
			return text
		}
		raw = append(raw, b)
	}
	again, _ := decode(raw)
	if !bytes.Equal(again, text) {
		return text
	}
	return raw
}

// looksMisdecoded reports whether text that was taken for Windows-1252 is more likely in another code page.
// Cyrillic, Greek and Chinese words lie wholly outside ASCII, and their bytes often read as symbols or control codes.
func looksMisdecoded(text string) bool {
	const longestLatinRun = 3
	runs := strings.FieldsFunc(text, func(r rune) bool {
		_, isWindows1252 := toWindows1252(r)
		return r < utf8.RuneSelf || !isWindows1252 || strings.ContainsRune("\u00a0“”„‘’«»–—…", r)
	})
	return slices.ContainsFunc(runs, func(run string) bool {
		run = strings.TrimLeft(run, "¿¡")
		length := utf8.RuneCountInString(run)
		hasSymbol := strings.ContainsFunc(run, func(r rune) bool { return !unicode.IsLetter(r) })
		hasControl := strings.ContainsFunc(run, unicode.IsControl)
		return length > longestLatinRun || length > 1 && hasSymbol || hasControl
	})
}

package textindex

import (
	"encoding/binary"
	"hash/crc32"
	"image"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/recognize"
)

// recordOf lays out text with words 100 pixels apart and lines 20 apart. An empty line starts a new block.
func recordOf(text string) Record {
	var page recognize.Page
	block := 0
	for row, line := range strings.Split(text, "\n") {
		var words []recognize.Word
		for column, word := range strings.Fields(line) {
			box := image.Rect(0, 0, 80, 10).Add(image.Pt(100*column, 20*row))
			words = append(words, recognize.Word{Text: word, Box: box})
		}
		if len(words) == 0 {
			block++
			continue
		}
		page.Lines = append(page.Lines, recognize.Line{Words: words, Block: block})
	}
	var record Record
	record.SetPage(page, image.Rect(0, 0, 800, 600))
	return record
}

func TestPartsOfWordsMatchInAnyCaseAndScript(t *testing.T) {
	for _, c := range []struct {
		text, query string
		matches     bool
	}{
		{"Invoice 58203 paid", "VOIC 820", true},
		{"Invoice 58203 paid", "paid invoice", true},
		{"Invoice 58203 paid", "invoice unpaid", false},
		{"the rapist", "therapist", false},
		{"Hauptstraße", "STRASSE", true},
		{"HAUPTSTRASSE", "straße", true},
		{"STRAẞE", "strasse", true},
		{"ΟΔΟΣ", "οδός", true},
		{"οδόστρωμα", "ΟΔΟΣ", true},
		{"İSTANBUL", "istanbul", true},
		{"ışık", "IŞIK", true},
		{"Счёт оплачен", "СЧЕТ ОПЛАЧ", true},
		{"мой", "мои", false},
		{"cafe\u0301", "CAFÉ", true},
		{"cafe", "café", true},
		{"ＡＢＣ１２３", "abc123", true},
		{"ﾊﾟｽﾜｰﾄﾞ", "パスワード", true},
		{"がき", "かき", false},
		{"ofﬁce", "office", true},
		{"don’t re\u00adturn —force", "don't return -force", true},
		{"屏幕 截图 工具", "幕截", true},
		{"用 Go 语言 ， 很 快", "用go语言，很快", true},
		{"屏幕 截\n图 工具", "截图", true},
		{"屏幕 截\n\n图 工具", "截图", false},
		{"스크 린 샷", "스크린샷", true},
		{"שלום עולם", "עולם", true},
		{"a.b*c [x]", ".b* [x]", true},
		{"abc", "a.c", false},
	} {
		if got := ParseQuery(c.query).Matches(recordOf(c.text), nil); got != c.matches {
			t.Errorf("%q in %q: %t", c.query, c.text, got)
		}
	}
}

func TestAQueryOfInvisibleCharactersIsEmpty(t *testing.T) {
	if !ParseQuery(" \u3000\u200b\t").IsEmpty() {
		t.Error("it would match every picture")
	}
}

func TestAnyPartOfAWordIsFoundInEitherCase(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word := []rune(rapid.StringMatching(`[a-zA-Z0-9äÖßİıéςΣσΐάЁёЙя截图Ａｚﬁ._/-]{1,12}`).Draw(t, "word"))
		start := rapid.IntRange(0, len(word)-1).Draw(t, "start")
		part := string(word[start:rapid.IntRange(start+1, len(word)).Draw(t, "end")])
		record := recordOf("— " + string(word))
		for _, typed := range []string{part, strings.ToUpper(part), strings.ToLower(part)} {
			query := ParseQuery(typed)
			if !query.Matches(record, nil) || len(query.Locate(record).Boxes) == 0 {
				t.Fatalf("%q is not found in %q", typed, record.Text)
			}
		}
	})
}

func TestHitsCoverTheMatchedPartOfEachWord(t *testing.T) {
	hits := ParseQuery("2233 幕截").Locate(recordOf("GROẞ 00112233\n屏幕 截图 2233"))
	want := Hits{Size: image.Pt(800, 600), Boxes: []image.Rectangle{
		image.Rect(140, 0, 180, 10),
		image.Rect(40, 20, 80, 30), image.Rect(100, 20, 140, 30), image.Rect(200, 20, 280, 30),
	}}
	if !reflect.DeepEqual(hits, want) {
		t.Errorf("the hits are %v", hits)
	}
}

func TestRecordsSurviveStorageAndAnyDamageIsNoticed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		record := recordOf("word " + rapid.String().Draw(t, "text"))
		record.Path = string(rapid.SliceOf(rapid.Byte()).Draw(t, "path"))
		record.Stamp = rapid.Make[Stamp]().Draw(t, "stamp")
		record.Digest = rapid.Make[Digest]().Draw(t, "digest")
		records := []Record{record, recordOf("another")}
		data := encodeShard(records)
		if got, err := decodeShard(data); err != nil || !reflect.DeepEqual(got, records) {
			t.Fatalf("it gives %v, %v", got, err)
		}
		at := rapid.IntRange(0, len(data)-1).Draw(t, "at")
		flipped := slices.Clone(data)
		flipped[at] ^= rapid.ByteMin(1).Draw(t, "bits")
		for _, damaged := range [][]byte{data[:at], flipped} {
			if _, err := decodeShard(damaged); err == nil {
				t.Fatal("the damage goes unnoticed")
			}
		}
	})
}

func sealed(data []byte) []byte {
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

func TestNonsenseWithARightChecksumDoesNoHarm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		nonsense := rapid.SliceOf(rapid.Byte()).Draw(t, "nonsense")
		records, _ := decodeShard(sealed(append(shardHeader(), nonsense...)))
		for _, record := range append(records, Record{Text: []byte("a word and a wörd"), Boxes: nonsense}) {
			ParseQuery("a rd").Locate(record)
		}
	})
}

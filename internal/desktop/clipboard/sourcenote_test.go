package clipboard

import (
	"testing"
	"time"
)

func TestSourceNoteNamesThePicture(t *testing.T) {
	for _, picture := range []Picture{
		{Path: "/shots/two words\n\xff.png", Taken: time.Now()},
		{Path: `C:\Grüße.png`},
		{Taken: time.Now()},
	} {
		got, ok := parseSourceNote(string(content{Picture: picture}.sourceNote()) + "padding")
		if !ok || got.Path != picture.Path || !got.Taken.Equal(picture.Taken) {
			t.Errorf("%+v is read back as %+v", picture, got)
		}
	}
	ofPlainText := string(content{text: "a link"}.sourceNote())
	for _, note := range []string{ofPlainText, "soon\x00", "2026-01-02T03:04:05Z /cut"} {
		if got, ok := parseSourceNote(note); ok {
			t.Errorf("%q is read as %+v", note, got)
		}
	}
}

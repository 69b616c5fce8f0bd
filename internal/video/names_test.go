package video

import "testing"

func TestFormatsAndSoundsAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]Format{"mp4": MP4, ".WebM": WebM, "GIF": GIF, "avi": "", "": ""} {
		if got, err := ParseFormat(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
	for path, want := range map[string]Format{"a.b/film.MP4": MP4, "a.gif/film": "", "gif": "", "a.png": ""} {
		if got, ok := FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("%q gives %q, %t", path, got, ok)
		}
	}
	for text, want := range map[string]Audio{"": Silent, "None": Silent, "both": Both, "system": System} {
		if got, err := ParseAudio(text); got != want || err != nil {
			t.Errorf("%q gives %q, %v", text, got, err)
		}
	}
	if _, err := ParseAudio("loud"); err == nil {
		t.Error("an unknown sound is accepted")
	}
}

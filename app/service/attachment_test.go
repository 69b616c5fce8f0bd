package service

import (
	"bytes"
	"encoding/json"
	"image"
	"strings"
	"testing"

	"snapfall/capture"
)

func TestDensityIsSentWithItsPicture(t *testing.T) {
	sent := capture.Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, 1, 1)), Density: capture.Density{X: 192, Y: 96}}
	line, err := json.Marshal(call{Protocol: protocol, Verb: verbOpen, attachment: attach(sent)})
	if err != nil {
		t.Fatal(err)
	}
	got, err := readCall(bytes.NewReader(append(line, "\n1234"...)))
	if err != nil || got.Opening.Picture.Density != sent.Density {
		t.Errorf("got %+v, %v", got.Opening.Picture, err)
	}
}

func TestPictureWithoutAUsableDensityIsAccepted(t *testing.T) {
	// The first is what version 0.1.0 sends.
	for _, more := range []string{"", `,"Density":{"X":-1,"Y":1e30}`} {
		got, err := readCall(strings.NewReader(`{"Protocol":1,"Verb":"open","Width":1,"Height":1` + more + "}\n1234"))
		if err != nil || got.Opening.Picture.Density != (capture.Density{}) {
			t.Errorf("got %+v, %v", got.Opening.Picture, err)
		}
	}
}

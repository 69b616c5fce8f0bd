package service

import (
	"bytes"
	"encoding/json"
	"errors"
	"image"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"snapfall/app/flow"
	"snapfall/capture"
)

func FuzzCall(f *testing.F) {
	for _, seed := range []string{
		`{"Protocol":1,"Verb":"capture","Request":{"Kind":"region","Region":{"Max":{"X":5,"Y":5}},` +
			`"Format":"jpg","Transform":{"Scale":2}}}` + "\n",
		`{"Protocol":1,"Verb":"open","Opening":{"View":"pin","Path":"YQ=="},` +
			`"Width":2,"Height":1,"Alpha":true}` + "\n12345678",
		`{"Protocol":1,"Request":{"Kind":"image"},"Width":4611686018427387904,"Height":4}` + "\n",
		`{"Protocol":1,"Request":{"Format":"/../x"}}` + "\n",
		`{"Verb":"quit"}` + "\n",
		"null\n",
		"{",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := readCall(bytes.NewReader(data))
		if err != nil {
			return
		}
		picture := c.Request.Picture
		isMissing := picture.NRGBA == nil && c.Request.Kind == flow.Provided
		hasWrongSize := picture.NRGBA != nil && len(picture.Pix) != 4*picture.Rect.Dx()*picture.Rect.Dy()
		if isMissing || hasWrongSize {
			t.Fatalf("accepts the picture %+v", picture)
		}
		if strings.ContainsAny(string(c.Request.Format), `./\`) {
			t.Errorf("accepts the format %q", c.Request.Format)
		}
	})
}

func TestPictureOfAnySizeArrivesAsItWasSent(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {33, 33}, {512, 512}, {513, 511}, {513, 513}, {2501, 1001}} {
		picture := capture.Frame{NRGBA: image.NewNRGBA(image.Rectangle{Max: size})}
		_, _ = rand.NewChaCha8([32]byte{}).Read(picture.Pix)
		var wire bytes.Buffer
		sent := call{Protocol: protocol, attachment: attach(picture)}
		if err := errors.Join(json.NewEncoder(&wire).Encode(sent), sent.writePixels(&wire)); err != nil {
			t.Fatal(err)
		}
		received, err := readCall(&wire)
		got := received.Request.Picture
		if err != nil || got.Rect != picture.Rect || !bytes.Equal(got.Pix, picture.Pix) {
			t.Errorf("%v arrives changed: %v", size, err)
		}
	}
}

func TestAnnouncedPictureTakesNoMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := readCall(strings.NewReader(`{"Protocol":1,"Width":15000,"Height":15000}` + "\nsome pixels"))
	runtime.ReadMemStats(&after)
	if err == nil || after.TotalAlloc-before.TotalAlloc > 2<<20 {
		t.Errorf("got %v after taking %d bytes", err, after.TotalAlloc-before.TotalAlloc)
	}
}

package portal

import (
	"bytes"
	"image"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"testing"
)

func TestFileIsRemovedWhateverItHolds(t *testing.T) {
	encode := func(grey byte) []byte {
		var file bytes.Buffer
		picture := &image.Gray{Pix: []byte{0, grey}, Stride: 2, Rect: image.Rect(0, 0, 2, 1)}
		if err := png.Encode(&file, picture); err != nil {
			t.Fatal(err)
		}
		return file.Bytes()
	}
	for name, data := range map[string][]byte{"good one": encode(1), "black": encode(0), "broken": []byte("no")} {
		path := filepath.Join(t.TempDir(), name+".png")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		uri := url.URL{Scheme: "file", Path: path}
		if _, err := readAndRemove(uri.String()); (err == nil) != (name == "good one") {
			t.Errorf("%s: %v", name, err)
		}
		if _, err := os.Stat(path); err == nil {
			t.Errorf("%s is still there", name)
		}
	}
}

package imagefile

import (
	"os/exec"
	"path/filepath"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

func TestFurtherPagesAndFramesAreNoticed(t *testing.T) {
	needs.Installed(t, "ImageMagick")
	for _, name := range []string{"a.tif", "a.gif", "a.webp"} {
		for _, pages := range [][]string{{"xc:red"}, {"xc:red", "xc:blue"}} {
			path := filepath.Join(t.TempDir(), name)
			args := append(append([]string{"-size", "8x8", "-delay", "10"}, pages...), path)
			if out, err := exec.Command("convert", args...).CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, out)
			}
			if got := HasMoreFrames(path); got != (len(pages) > 1) {
				t.Errorf("%s with %d pictures holds more: %v", name, len(pages), got)
			}
		}
	}
}

func TestAnimatedPNGAndAVIFAreNoticed(t *testing.T) {
	for file, want := range map[string]bool{
		"\x89PNG\x00\x00\x00\x08acTL IDAT": true, "\x89PNG IDAT\x00\x00\x00\x08acTL": false,
		"\x00\x00\x00\x10ftypavismif1": true, "\x00\x00\x00\x10ftypavifmif1avis": false,
	} {
		if got := holdsMore([]byte(file)); got != want {
			t.Errorf("%q holds more: %v", file, got)
		}
	}
}

func TestAFileCutShortHoldsNoMore(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		start := rapid.SampledFrom([]string{"GIF89a", "RIFF0000WEBPVP8X", "\x89PNG", "II*\x00"}).Draw(t, "start")
		file := append([]byte(start), rapid.SliceOfN(rapid.Byte(), 0, 3).Draw(t, "rest")...)
		if holdsMore(file) {
			t.Fatalf("%q holds more", file)
		}
	})
}

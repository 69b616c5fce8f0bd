package library

import (
	"bytes"
	"image"
	"image/color"
	"os/exec"
	"path/filepath"
	"testing"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk/needs"
)

// gradient is smooth in colour and runs from transparent to opaque. It does not start at the origin.
func gradient() picture.Frame {
	img := image.NewNRGBA(image.Rect(7, 9, 7+256, 9+64))
	for y := range 64 {
		for x := range 256 {
			img.SetNRGBA(7+x, 9+y, color.NRGBA{200, uint8(x / 2), uint8(2 * y), uint8(x)})
		}
	}
	return picture.Frame{NRGBA: img, Alpha: true}
}

// savedAsWebP returns the file's path and its pixels as libwebp reads them.
func savedAsWebP(t *testing.T, lossy bool, quality int) (string, []byte) {
	t.Helper()
	needs.Installed(t, "dwebp")
	shot := shotTo(Folder{Dir: t.TempDir(), Name: DefaultPattern})
	shot.Frame = gradient()
	shot.Format = WebP
	shot.Lossy = lossy
	shot.Quality = quality
	result := <-newTestWorker().Save(shot)
	pam, err := exec.Command("dwebp", "-quiet", "-pam", result.Path, "-o", "-").Output()
	if result.Err != nil || err != nil {
		t.Fatal(result.Err, err)
	}
	_, pixels, _ := bytes.Cut(pam, []byte("ENDHDR\n"))
	return result.Path, pixels
}

func TestWebPIsExactWhateverTheQuality(t *testing.T) {
	path, pixels := savedAsWebP(t, false, 10)
	if filepath.Ext(path) != ".webp" || !bytes.Equal(pixels, gradient().Pix) {
		t.Errorf("%s does not hold the picture", path)
	}
}

func TestPictureTooLargeForWebPIsRescued(t *testing.T) {
	for _, lossy := range []bool{false, true} {
		shot := shotTo(Folder{Dir: t.TempDir(), Name: DefaultPattern})
		shot.Frame = picture.FrameOf(image.NewGray(image.Rect(0, 0, 1, 16384)))
		shot.Format = WebP
		shot.Lossy = lossy
		expectRescued(t, <-newTestWorker(t.TempDir()).Save(shot), "too large for WebP")
	}
}

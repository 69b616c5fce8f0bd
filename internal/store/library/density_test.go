package library

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"os/exec"
	"slices"
	"testing"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/picture"
	"snapfall/internal/testdesk/needs"
)

func encoded(t *testing.T, shot Shot) []byte {
	t.Helper()
	pieces, err := encode(shot, "Snapfall")
	if err != nil {
		t.Fatal(err)
	}
	return slices.Concat(pieces...)
}

func TestEveryFormatHoldsTheDensity(t *testing.T) {
	for _, alpha := range []uint8{255, 128} {
		for _, shot := range []Shot{{Format: PNG}, {Format: JPEG}, {Format: WebP}, {Format: WebP, Lossy: true}} {
			shot.Frame = picture.Frame{NRGBA: image.NewNRGBA(image.Rect(0, 0, 1, 1)), Alpha: alpha < 255}
			shot.Frame.SetNRGBA(0, 0, color.NRGBA{A: alpha})
			for _, density := range []picture.Density{{}, {X: 192, Y: 192}, {X: 204, Y: 98}} {
				shot.Frame.Density = density
				frame, err := imagefile.Decode(bytes.NewReader(encoded(t, shot)), "the file")
				if err != nil || frame.Density.Per(1) != density.Per(1) {
					t.Fatalf("%s with %v dpi gives %+v, %v", shot.Format, density, frame, err)
				}
				if shot.Format != JPEG && frame.Pix[3] != alpha {
					t.Errorf("%s turns alpha %d into %d", shot.Format, alpha, frame.Pix[3])
				}
			}
		}
	}
}

func TestImageMagickReadsTheDensity(t *testing.T) {
	needs.Installed(t, "ImageMagick")
	for _, format := range []Format{PNG, JPEG} {
		shot := shotTo(Nowhere{})
		shot.Format = format
		shot.Frame.Density = picture.Density{X: 192, Y: 192}
		identify := exec.Command("identify", "-units", "PixelsPerInch", "-precision", "3", "-format", "%x %y", "-")
		identify.Stdin = bytes.NewReader(encoded(t, shot))
		if got, err := identify.CombinedOutput(); err != nil || string(got) != "192 192" {
			t.Errorf("%s gives %s, %v", format, got, err)
		}
	}
}

func TestJPEGHasFullChromaFromQuality90(t *testing.T) {
	const (
		full   = image.YCbCrSubsampleRatio444
		halved = image.YCbCrSubsampleRatio420
	)
	for quality, want := range map[int]image.YCbCrSubsampleRatio{89: halved, 90: full, 100: full} {
		shot := shotTo(Nowhere{})
		shot.Format = JPEG
		shot.Quality = quality
		img, err := jpeg.Decode(bytes.NewReader(encoded(t, shot)))
		if err != nil {
			t.Fatal(err)
		}
		if got := img.(*image.YCbCr).SubsampleRatio; got != want {
			t.Errorf("quality %d gives %v, want %v", quality, got, want)
		}
	}
}

func TestFailureIsSignalledOnlyForAFailedTarget(t *testing.T) {
	for target, want := range map[Target]bool{Nowhere{}: false, File(t.TempDir() + "/missing/a.png"): true} {
		failed := make(chan struct{})
		shot := shotTo(target)
		shot.Failed = failed
		<-newTestWorker(t.TempDir()).Save(shot)
		got := false
		select {
		case <-failed:
			got = true
		default:
		}
		if got != want {
			t.Errorf("saving to %s signals a failure: %v", target, got)
		}
	}
}

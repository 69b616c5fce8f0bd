package secrets

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"testing"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"

	"snapfall/internal/picture"
	"snapfall/internal/testdesk/needs"
)

func TestAQRCodeIsFoundInThePicturesCoordinates(t *testing.T) {
	needs.Installed(t, "tesseract")
	code, err := qrcode.NewQRCodeWriter().Encode("made up", gozxing.BarcodeFormat_QR_CODE, 116, 116, nil)
	if err != nil {
		t.Fatal(err)
	}
	img := image.NewRGBA(image.Rect(-300, 500, -100, 700))
	draw.Draw(img, img.Rect, image.White, image.Point{}, draw.Src)
	place := code.Bounds().Add(image.Pt(-250, 540))
	draw.Draw(img, place, code, image.Point{}, draw.Src)
	const quietZone = 16
	findings, err := Find(t.Context(), picture.Opaque(img), []string{"eng"})
	if err != nil || len(findings) != 1 || findings[0].Kind != QRCode || !place.Inset(quietZone).In(findings[0].Box) {
		t.Errorf("got %v and %v for a code in %v", findings, err, place)
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Find(cancelled, picture.Opaque(img), []string{"eng"}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gives %v", err)
	}
}

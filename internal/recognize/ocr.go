package recognize

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"time"

	"snapfall/internal/picture"
)

const (
	ocrTimeout = 2 * time.Minute
	// maxPageSide stays under tesseract's limit, since it counts pixels in 16 bits.
	maxPageSide   = 32000
	maxTextPixels = 100_000_000
)

// Text reads the text in a picture with tesseract, in the given languages or,
// given none, in those installed. A picture without text gives "".
func Text(ctx context.Context, img picture.Frame, languages []string) (string, error) {
	languages, err := usableLanguages(ctx, languages)
	if err != nil || img.NRGBA == nil || img.Rect.Empty() {
		return "", err
	}
	if size := img.Rect.Size(); max(size.X, size.Y) > maxPageSide || size.X*size.Y > maxTextPixels {
		const message = "an image of %dx%d is too large to read text from; " +
			"crop it to %d pixels a side and %d megapixels"
		return "", fmt.Errorf(message, size.X, size.Y, maxPageSide, maxTextPixels/1_000_000)
	}
	page, err := prepare(ctx, img)
	if err != nil || page == nil {
		return "", err
	}
	table, err := tesseract(ctx, ocrTimeout, bytes.NewReader(page.pgm), "stdin", "stdout",
		"-l", strings.Join(languages, "+"), "--dpi", "300", "--psm", string(page.layout), "-c", "tessedit_create_tsv=1")
	if err != nil {
		return "", err
	}
	return joinLines(parseLines(table)), nil
}

package search

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"io/fs"
	"syscall"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/picture"
	"snapfall/internal/recognize"
	"snapfall/internal/store/textindex"
)

// ReadHere is the Reader that works in this process, at whatever priority that has.
func ReadHere(ctx context.Context, job Job) (textindex.Record, error) {
	before, err := job.File.Sum()
	if errors.Is(err, textindex.ErrChanged) {
		return textindex.Record{}, err
	}
	record, err := readText(ctx, job)
	if err != nil {
		return textindex.Record{}, err
	}
	// Two writes within one tick of the file system's clock have the same stamp, but not the same digest.
	record.Digest, err = job.File.Sum()
	if errors.Is(err, textindex.ErrChanged) || record.Digest != before {
		return textindex.Record{}, textindex.ErrChanged
	}
	return record, nil
}

func readText(ctx context.Context, job Job) (record textindex.Record, err error) {
	frame, err := imagefile.Open(job.File.Path)
	if _, mayPass := errors.AsType[syscall.Errno](err); mayPass && !errors.Is(err, fs.ErrPermission) {
		return textindex.Record{Failures: 1}, nil
	}
	if err != nil {
		return textindex.Record{Failures: textindex.MaxFailures}, nil
	}
	page, err := recognize.Read(ctx, frame, job.Languages)
	if err != nil {
		if errors.Is(err, context.DeadlineExceeded) {
			return textindex.Record{Failures: 1}, nil
		}
		// It counts against the picture only if another can be read.
		return textindex.Record{Failures: 1}, tryOCR(ctx, job.Languages)
	}
	record.SetPage(page, frame.Rect)
	return record, nil
}

// tryOCR returns why no picture can be read.
func tryOCR(ctx context.Context, languages []string) error {
	sample := image.NewNRGBA(image.Rect(0, 0, 200, 40))
	draw.Draw(sample, sample.Rect, image.White, image.Point{}, draw.Src)
	pen := font.Drawer{Dst: sample, Src: image.Black, Face: basicfont.Face7x13, Dot: fixed.P(12, 24)}
	pen.DrawString("A line of plain text")
	_, err := recognize.Read(ctx, picture.Frame{NRGBA: sample}, languages)
	return err
}

// CheckOCR returns an error if tesseract or one of the languages is missing. It is quick, since it reads nothing.
func CheckOCR(ctx context.Context, languages []string) error {
	_, err := recognize.Read(ctx, picture.Frame{}, languages)
	return err
}

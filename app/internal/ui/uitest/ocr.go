package uitest

import (
	"context"
	"fmt"
	"image"

	"snapfall/capture"
	"snapfall/internal/recognize"
	"snapfall/internal/secrets"
)

// OCR implements marking.OCR. It logs each call with the picture's size, as in "find 30x20", and "stopped" when one
// is cancelled. A call waits for Answer.
type OCR struct {
	Log
	answers chan Reading
}

// Reading is what a picture is found to hold.
type Reading struct {
	Page    recognize.Page
	Secrets []image.Rectangle
	Err     error
}

// NewOCR returns an OCR without answers.
func NewOCR() *OCR { return &OCR{answers: make(chan Reading, 1)} }

// Answer ends the call that waits, or else the next one.
func (o *OCR) Answer(reading Reading) { o.answers <- reading }

func (o *OCR) await(ctx context.Context, verb string, img capture.Frame) Reading {
	o.Add(fmt.Sprintf("%s %dx%d", verb, img.Rect.Dx(), img.Rect.Dy()))
	select {
	case reading := <-o.answers:
		return reading
	case <-ctx.Done():
		o.Add("stopped")
		return Reading{Err: ctx.Err()}
	}
}

// Read implements marking.OCR.
func (o *OCR) Read(ctx context.Context, img capture.Frame) (recognize.Page, error) {
	reading := o.await(ctx, "read", img)
	return reading.Page, reading.Err
}

// FindSecrets implements marking.OCR.
func (o *OCR) FindSecrets(ctx context.Context, img capture.Frame) ([]secrets.Finding, error) {
	reading := o.await(ctx, "find", img)
	var findings []secrets.Finding
	for _, box := range reading.Secrets {
		findings = append(findings, secrets.Finding{Kind: secrets.Email, Box: box})
	}
	return findings, reading.Err
}

package marking

import (
	"context"

	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/recognize"
	"snapfall/internal/secrets"
	"snapfall/internal/system/memory"
)

// OCR reads a picture. Its methods block, and return soon after the context has ended.
type OCR interface {
	Read(ctx context.Context, img capture.Frame) (recognize.Page, error)
	FindSecrets(ctx context.Context, img capture.Frame) ([]secrets.Finding, error)
}

// Tesseract is the real OCR.
type Tesseract struct {
	// Languages may block. If it is nil or returns none, those that are installed are read.
	Languages func() []string
}

// Read implements OCR.
func (t Tesseract) Read(ctx context.Context, img capture.Frame) (recognize.Page, error) {
	defer memory.ReleaseAfter(img.Rect.Size())
	return recognize.Read(ctx, img, t.languages())
}

// FindSecrets implements OCR.
func (t Tesseract) FindSecrets(ctx context.Context, img capture.Frame) ([]secrets.Finding, error) {
	defer memory.ReleaseAfter(img.Rect.Size())
	return secrets.Find(ctx, img, t.languages())
}

func (t Tesseract) languages() []string {
	if t.Languages == nil {
		return nil
	}
	return t.Languages()
}

// Background is how a document is read off the goroutine that holds it.
type Background struct {
	OCR OCR
	// Context stops all reading when it ends.
	Context context.Context
	// Go runs a job on a goroutine that is waited for when Snapfall quits.
	Go func(job func())
	// Wake is called from that goroutine, and must lead to a call of Poll.
	Wake func()
}

// reading reads one scan at a time, and starts again when the document has changed meanwhile.
// It belongs to the goroutine that holds the document.
type reading[T any] struct {
	// job is nil while none runs or waits to be collected.
	job *readingJob[T]
}

type readingJob[T any] struct {
	scan   annotate.Scan
	ctx    context.Context
	cancel context.CancelFunc
	// value and err are set before done is closed.
	done  chan struct{}
	value T
	err   error
}

// readFunc reads a scan.
type readFunc[T any] func(context.Context, OCR, annotate.Scan) (T, error)

// stop drops the result of the job that is under way.
func (r *reading[T]) stop() {
	if r.job != nil {
		r.job.cancel()
	}
}

// poll returns the finished job for a scan, or nil. It starts one as soon as any earlier job has ended.
func (r *reading[T]) poll(in Background, scan annotate.Scan, read readFunc[T]) *readingJob[T] {
	if job := r.job; job != nil {
		if !job.scan.Equal(scan) {
			job.cancel()
		}
		select {
		case <-job.done:
		default:
			return nil
		}
		r.job = nil
		isWanted := job.ctx.Err() == nil
		job.cancel()
		if isWanted {
			return job
		}
	}
	if in.Context.Err() == nil {
		r.start(in, scan, read)
	}
	return nil
}

func (r *reading[T]) start(in Background, scan annotate.Scan, read readFunc[T]) {
	job := &readingJob[T]{scan: scan, done: make(chan struct{})}
	job.ctx, job.cancel = context.WithCancel(in.Context)
	r.job = job
	in.Go(func() {
		job.value, job.err = read(job.ctx, in.OCR, scan)
		close(job.done)
		in.Wake()
	})
}

// PictureText keeps a document supplied with its text, while the tool that selects text is active.
type PictureText struct {
	Doc *annotate.Editor
	Background

	reading reading[recognize.Page]
}

// Poll is to be called after any input. It returns the error of a reading that has just failed.
func (t *PictureText) Poll() error {
	if !t.Doc.NeedsPictureText() {
		t.reading.stop()
		return nil
	}
	job := t.reading.poll(t.Background, t.Doc.ScanShown(), readText)
	switch {
	case job == nil:
		return nil
	case job.err != nil:
		t.Doc.SetPictureTextUnreadable(job.scan)
	default:
		t.Doc.SetPictureText(job.scan, job.value)
	}
	return job.err
}

func readText(ctx context.Context, ocr OCR, scan annotate.Scan) (recognize.Page, error) {
	return ocr.Read(ctx, scan.Render())
}

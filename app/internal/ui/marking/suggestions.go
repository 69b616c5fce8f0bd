package marking

import (
	"context"
	"image"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/internal/annotate"
)

// Suggestions looks for private data in a document, and redacts it. It belongs to the goroutine that holds that.
type Suggestions struct {
	Doc *annotate.Editor
	Background

	looking bool
	reading reading[[]image.Rectangle]
	// searched is what the last search that was finished has read.
	searched image.Rectangle
}

// Report is the end of one search.
type Report struct {
	// Found counts the places that look private, and Added the new marks.
	Found, Added int
	Err          error
}

// Start begins a search, unless one is under way. Poll carries it out.
func (s *Suggestions) Start() { s.looking = true }

// Stop ends the search without any marks.
func (s *Suggestions) Stop() {
	s.looking = false
	s.reading.stop()
}

// Looking reports whether marks that the user has asked for are still missing.
// The picture must not be saved or copied meanwhile.
func (s *Suggestions) Looking() bool { return s.looking }

// Poll is to be called after any input. It adds the marks once they are known for the picture as it is now, and
// then reports true. It waits for a drag or an open text to end, so that the marks are a step of their own.
func (s *Suggestions) Poll() (Report, bool) {
	if !s.looking || !s.Doc.Steady() {
		return Report{}, false
	}
	job := s.reading.poll(s.Background, s.Doc.ScanPictures(), findSecrets)
	if job == nil {
		return Report{}, false
	}
	s.looking = false
	if job.err != nil {
		return Report{Err: job.err}, true
	}
	s.searched = job.scan.Area()
	return Report{Found: len(job.value), Added: s.Doc.AddRedactions(job.value)}, true
}

// HasOutgrown reports whether the picture now shows something outside the area that was last searched.
func (s *Suggestions) HasOutgrown() bool {
	return !s.looking && !s.searched.Empty() && !s.Doc.ScanPictures().Area().In(s.searched)
}

func findSecrets(ctx context.Context, ocr OCR, scan annotate.Scan) ([]image.Rectangle, error) {
	return scan.Search(func(img capture.Frame) ([]image.Rectangle, error) {
		findings, err := ocr.FindSecrets(ctx, img)
		var boxes []image.Rectangle
		for _, finding := range findings {
			boxes = append(boxes, finding.Box)
		}
		return boxes, err
	})
}

// Text says why the search has failed, or else what it has done and that it can miss things.
func (r Report) Text() string {
	var result string
	switch {
	case r.Err != nil:
		return ui.Sentence(r.Err)
	case r.Found == 0:
		result = lang.L("Nothing was found to redact.")
	case r.Added == 0:
		result = lang.L("Nothing more was found to redact.")
	case r.Added == 1:
		result = lang.L("Covered 1 place.")
	default:
		result = lang.L("Covered {{.Count}} places.", struct{ Count int }{r.Added})
	}
	return result + " " + lang.L("Snapfall can miss things, so check the image yourself.")
}

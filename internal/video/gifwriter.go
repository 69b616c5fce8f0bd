package video

import (
	"time"

	"snapfall/internal/codec/gif"
	"snapfall/internal/picture"
)

// gifWriter writes a GIF.
type gifWriter struct {
	encoder *gif.Encoder
	saved   time.Duration
	err     error
}

func startGIF(file *liveFile, first picture.Update) (*gifWriter, error) {
	encoder, err := gif.NewEncoder(file, first.Frame.Rect.Size(), file.mark)
	if err != nil {
		return nil, err
	}
	w := &gifWriter{encoder: encoder}
	w.draw(first)
	return w, w.write(0)
}

func (w *gifWriter) draw(update picture.Update) bool {
	return w.encoder.Draw(update.Frame.NRGBA, update.Changed)
}

func (w *gifWriter) write(at time.Duration) error {
	w.err = w.encoder.Write(at)
	w.saved = at
	return w.err
}

func (*gifWriter) poll() error { return nil }

func (w *gifWriter) close(end time.Duration) closed {
	if w.err != nil {
		return closed{err: w.err, saved: w.saved}
	}
	return closed{err: w.encoder.End(end), saved: end}
}

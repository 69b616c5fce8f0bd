package history

import (
	"context"
	"image"
	"log/slog"
	"time"

	"snapfall/app/internal/actions"
	"snapfall/capture"
	"snapfall/widgets"
)

// thumbnailReader is an actions.Backend that can read just what a thumbnail shows.
type thumbnailReader interface {
	LoadCorner(path string, part func(whole image.Point) image.Point) (capture.Frame, error)
	Poster(ctx context.Context, path string) (first capture.Frame, length time.Duration, err error)
}

var _ thumbnailReader = (*actions.Service)(nil)

func (c *controller) load(file widgets.File, _ image.Point) (*image.RGBA, error) {
	frame, err := c.read(file)
	if err != nil {
		return nil, err
	}
	return frame.Premultiplied(), nil
}

// read returns what a file's thumbnail shows. It runs off the main thread.
func (c *controller) read(file widgets.File) (capture.Frame, error) {
	backend := c.env.Actions.Backend
	reader, ok := backend.(thumbnailReader)
	switch {
	case !ok:
		picture, err := backend.Load(actions.Picture{Path: file.Path})
		return picture.Frame, err
	case isRecording(file.Path):
		frame, length, err := reader.Poster(c.window.Context(), file.Path)
		c.recordings.setLength(file, length)
		return frame, err
	default:
		return reader.LoadCorner(file.Path, widgets.Beginning)
	}
}

func (c *controller) setThumbnail(file widgets.File, thumbnail *image.RGBA, scale float64) {
	c.view.SetPicture(file, thumbnail, scale)
	if held, missing := c.view.Pictures(); missing == 0 && !c.openedAt.IsZero() {
		slog.Info("history shown", "files", len(c.entries), "thumbnails", held, "took", time.Since(c.openedAt))
		c.openedAt = time.Time{}
		c.scanForCodes()
	}
}

package video

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"os"

	"snapfall/internal/codec/gif"
	"snapfall/internal/video/ffmpeg"
)

var errNothingPlays = errors.New("the recording has no whole frame")

// mend cuts off what does not play, and makes a video seekable. It closes the file, which is open at path.
func (j Journal) mend(ctx context.Context, file *os.File, path string, format Format) (Info, error) {
	if format == GIF {
		summary, err := gif.Trim(file)
		if errors.Is(err, gif.ErrNoFrame) {
			err = errNothingPlays
		}
		return Info{Path: path, Size: summary.Size, Duration: summary.Duration}, cmp.Or(err, file.Sync(), file.Close())
	}
	stat, statErr := file.Stat()
	if err := cmp.Or(statErr, trimVideo(file, format), file.Close()); err != nil {
		return Info{}, err
	}
	program, err := ffmpeg.Find()
	if err != nil {
		return Info{}, err
	}
	source := ffmpeg.File{Path: path, Container: ffmpeg.Container(format)}
	var frames ffmpeg.Frames
	err = j.temporaries().Rewrite(path, func(temp string) (err error) {
		frames, err = remux(ctx, program, source, temp)
		if now, statErr := os.Stat(path); statErr != nil || !os.SameFile(stat, now) {
			return errors.New("the file was moved or replaced meanwhile")
		}
		return err
	})
	if err != nil {
		// There may be no room for a second copy. The fragments play too, if less conveniently.
		frames, err = program.Scan(ctx, source)
	}
	return Info{Path: path, Size: frames.Size, Duration: frames.Duration}, err
}

func trimVideo(file *os.File, format Format) error {
	end, err := format.fragments().End(bufio.NewReaderSize(io.NewSectionReader(file, 0, math.MaxInt64), 256<<10))
	if err != nil {
		return err
	}
	if end == 0 {
		return errNothingPlays
	}
	return cmp.Or(file.Truncate(end), file.Sync())
}

// remux copies a video, and checks that the copy has the same frames and can be decoded.
func remux(ctx context.Context, program ffmpeg.Program, source ffmpeg.File, to string) (ffmpeg.Frames, error) {
	read, err := program.Remux(ctx, source, to)
	if err != nil {
		return ffmpeg.Frames{}, err
	}
	copied, err := program.Verify(ctx, ffmpeg.File{Path: to, Container: source.Container})
	if err == nil && (copied.Count != read.Count || copied.Checksum != read.Checksum) {
		err = errors.New("the copy lacks frames")
	}
	return copied, err
}

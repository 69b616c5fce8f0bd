package video

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"image/draw"
	stdgif "image/gif"
	"io"
	"os"

	"snapfall/internal/codec/gif"
	"snapfall/internal/picture"
	"snapfall/internal/video/ffmpeg"
)

// maxPosterPixels keeps a small file from claiming gigabytes.
const maxPosterPixels = 1 << 27

// Poster returns the first frame of a recording's file. A GIF needs no ffmpeg.
func Poster(ctx context.Context, path string) (picture.Frame, Info, error) {
	stat, err := os.Stat(path)
	if err != nil {
		return picture.Frame{}, Info{}, err
	}
	if !stat.Mode().IsRegular() {
		return picture.Frame{}, Info{}, fmt.Errorf("%s is not an ordinary file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return picture.Frame{}, Info{}, err
	}
	defer file.Close()
	var first image.Image
	info := Info{Path: path}
	switch format := sniff(file); format {
	case GIF:
		first, err = gifPoster(ctx, file, &info)
	case MP4, WebM:
		first, err = videoPoster(ctx, ffmpeg.File{Path: path, Container: ffmpeg.Container(format)}, &info)
	default:
		return picture.Frame{}, Info{}, fmt.Errorf("%s is not an MP4, WebM or GIF file", path)
	}
	if err != nil {
		return picture.Frame{}, Info{}, fmt.Errorf("cannot read %s: %w", path, err)
	}
	info.Size = first.Bounds().Size()
	return picture.FrameOf(first), info, nil
}

// sniff tells a file's format by its first bytes. It returns "" for any other.
func sniff(file io.ReaderAt) Format {
	var head [8]byte
	_, _ = file.ReadAt(head[:], 0) // what a short file lacks stays zero
	switch {
	case string(head[:4]) == "GIF8":
		return GIF
	case string(head[:4]) == "\x1a\x45\xdf\xa3":
		return WebM
	case string(head[4:]) == "ftyp":
		return MP4
	default:
		return ""
	}
}

func gifPoster(ctx context.Context, file *os.File, info *Info) (image.Image, error) {
	stop := context.AfterFunc(ctx, func() { file.Close() })
	defer stop()
	summary, err := gif.Scan(file)
	if err != nil {
		return nil, cmp.Or(context.Cause(ctx), err)
	}
	if summary.Size.X*summary.Size.Y > maxPosterPixels {
		return nil, fmt.Errorf("%dx%d pixels are too many", summary.Size.X, summary.Size.Y)
	}
	// Decode stops after the first frame, which may cover only a part of the picture.
	first, err := stdgif.Decode(io.NewSectionReader(file, 0, summary.End))
	if err != nil {
		return nil, err
	}
	if first.Bounds().Empty() {
		return nil, gif.ErrNoFrame
	}
	whole := image.NewRGBA(image.Rectangle{Max: summary.Size})
	draw.Draw(whole, first.Bounds(), first, first.Bounds().Min, draw.Src)
	info.Duration = summary.Duration
	return whole, nil
}

func videoPoster(ctx context.Context, file ffmpeg.File, info *Info) (image.Image, error) {
	program, err := ffmpeg.Find()
	if err != nil {
		return nil, err
	}
	first, duration, err := program.FirstFrame(ctx, file)
	if err == nil && duration == 0 {
		// An unfinished WebM has none in its header.
		var frames ffmpeg.Frames
		frames, err = program.Scan(ctx, file)
		duration = frames.Duration
	}
	info.Duration = duration
	return first, err
}

package actions

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/store/atomicfile"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// IsRecording reports whether the picture stands for an MP4, WebM or GIF file. Its Frame is then only the first frame.
func (p Picture) IsRecording() bool {
	_, isRecording := video.FormatOf(p.Path)
	return isRecording && !p.still
}

// AsStill returns the picture as the image in its Frame, for a GIF file that the user has opened as an image.
func (p Picture) AsStill() Picture {
	p.still = true
	return p
}

// checkIsImage refuses a video. A GIF file is an image too.
func checkIsImage(path string) error {
	if format, isRecording := video.FormatOf(path); isRecording && format != video.GIF {
		return imagefile.VideoError(path)
	}
	return nil
}

// Poster returns the first frame of a recording, and its length.
func (*Service) Poster(ctx context.Context, path string) (capture.Frame, time.Duration, error) {
	frame, info, err := video.Poster(ctx, path)
	return frame, info.Duration, err
}

// copyRecording puts a recording's file on the clipboard.
func (s *Service) copyRecording(path string) error {
	if _, err := os.Stat(path); err != nil {
		return fmt.Errorf("cannot copy the recording: %w", err)
	}
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	return s.Clipboard.CopyFile(ctx, path)
}

// saveRecordingAs asks for a name, copies the recording's file, and returns the path of the copy.
func (s *Service) saveRecordingAs(from string) (string, error) {
	to, err := s.AskSavePath(s.Running, from)
	if err != nil {
		return "", err
	}
	if library.SameFile(from, to) {
		return to, nil
	}
	to, err = duplicateRecording(s.Running, from, to)
	if err != nil {
		return "", fmt.Errorf("cannot save a copy of the recording: %w", err)
	}
	return to, nil
}

// duplicateRecording converts nothing, so the copy always has the recording's extension. If that changes the name that
// the user chose, it replaces no file.
func duplicateRecording(ctx context.Context, from, to string) (string, error) {
	source, err := os.Open(from)
	if err != nil {
		return "", err
	}
	defer source.Close()
	extension := filepath.Ext(from)
	if strings.EqualFold(filepath.Ext(to), extension) {
		if info, err := os.Stat(to); err == nil && !info.Mode().IsRegular() {
			return "", fmt.Errorf("%s is not a regular file; choose another name", to)
		}
		return to, atomicfile.ReplaceFrom(ctx, to, 0o666, source)
	}
	stem := filepath.Base(to)
	if _, isRecording := video.FormatOf(to); isRecording || imagefile.HasPictureExtension(to) {
		stem = strings.TrimSuffix(stem, filepath.Ext(stem))
	}
	return atomicfile.CreateFrom(ctx, filepath.Dir(to), library.Numbered(stem, extension), 0o666, source)
}

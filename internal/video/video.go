// Package video writes a stream of frames to MP4 or WebM through the ffmpeg program, or to GIF by itself.
// The file is playable at every moment, and one that was cut short is mended at the next start.
package video

import (
	"context"
	"errors"
	"image"
	"time"

	"snapfall/internal/picture"
)

// Format is a file format of recordings.
type Format string

// The formats.
const (
	MP4  Format = "mp4"
	WebM Format = "webm"
	GIF  Format = "gif"
)

// Audio says which sound is recorded.
type Audio string

// The choices of sound.
const (
	Silent     Audio = ""
	System     Audio = "system"
	Microphone Audio = "microphone"
	Both       Audio = "both"
)

// MaxFPS is the highest frame rate.
const MaxFPS = 60

// Source is a capture.Stream.
type Source interface {
	Next(ctx context.Context) (picture.Update, error)
}

// Journal is the folder in which unfinished recordings are noted.
type Journal string

// Options describes a recording.
type Options struct {
	Format Format
	FPS    int
	Audio  Audio
	// Duration ends the recording by itself, unless it is zero. Pauses do not count.
	Duration time.Duration
	// Path is the file, in a folder that exists. What is there is replaced once the first frame has been written.
	Path    string
	Journal Journal
}

// Info describes a recording's file.
type Info struct {
	Path     string
	Size     image.Point
	Duration time.Duration
}

// Result is a recording that has been checked to play.
type Result struct {
	Info
	// Poster is its first frame.
	Poster picture.Frame
	// Stopped says why it ended early, such as a full disk or the source's error. It is nil after Stop or Duration.
	Stopped error
}

// Check returns the reason why a format or a sound cannot be recorded here, with what to install.
func Check(context.Context, Format, Audio) error { return errors.ErrUnsupported }

// Recorder is a recording under way. Any goroutine may call it.
type Recorder struct{}

// Start returns once the first frame has been taken. ctx limits only the start. If it fails, Path is as it was.
func Start(context.Context, Source, Options) (*Recorder, error) { return nil, errors.ErrUnsupported }

// Pause stops picture, sound and the clock. No frame that is read after it was called gets into the file.
func (*Recorder) Pause() {}

// Resume undoes Pause.
func (*Recorder) Resume() {}

// Elapsed returns the length so far.
func (*Recorder) Elapsed() time.Duration { return 0 }

// Stop ends the recording, and does not wait.
func (*Recorder) Stop() {}

// Ended is closed when nothing more is recorded, and the source is no longer used. The file may not be finished yet.
func (*Recorder) Ended() <-chan struct{} { return nil }

// Wait returns the finished file. It fails only if nothing playable is left.
func (*Recorder) Wait() (Result, error) { return Result{}, errors.ErrUnsupported }

// Recover mends the recordings of processes that have died, and returns them. It is quick if there is none.
func (Journal) Recover(context.Context) ([]Info, error) { return nil, nil }

// Poster returns the first frame of a recording's file.
func Poster(context.Context, string) (picture.Frame, Info, error) {
	return picture.Frame{}, Info{}, errors.ErrUnsupported
}

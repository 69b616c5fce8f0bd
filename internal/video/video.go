// Package video writes a stream of frames to MP4 or WebM through the ffmpeg program, or to GIF by itself.
// The file is playable at every moment, and one that was cut short is mended at the next start.
package video

import (
	"context"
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

// Info describes a recording's file. In MP4 and WebM, an odd width or height is one pixel larger than the source's.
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
	// SoundLost says why the sound ends before the picture, such as a microphone that was unplugged.
	SoundLost error
}

package video

import (
	"io"
	"time"

	"snapfall/internal/video/matroska"
	"snapfall/internal/video/sound"
)

// soundWait is for how long sound may be late. After that, silence takes its place.
const soundWait = 600 * time.Millisecond

// soundTrack writes what was heard while the clock ran. It has one sample for each moment of the film, so it cannot
// drift from the picture.
type soundTrack struct {
	clock *clock
	mixer *sound.Mixer
	out   io.Writer
	// written counts the frames of sound.
	written int64
	buffer  []byte
}

// begin writes a moment of silence, without which ffmpeg does not start its encoders.
func (t *soundTrack) begin() error {
	return t.write(make([]byte, sound.Frames(25*time.Millisecond)*sound.FrameSize))
}

func (t *soundTrack) write(samples []byte) error {
	at := sound.Duration(t.written)
	t.written += int64(len(samples) / sound.FrameSize)
	return matroska.WriteBlock(t.out, matroska.Audio, at, samples)
}

// advance writes the sound that has arrived, or is overdue.
func (t *soundTrack) advance() error {
	until := time.Now()
	if complete := t.mixer.Complete(); complete.Before(until) {
		until = until.Add(-min(until.Sub(complete), soundWait))
	}
	if err := t.writeUntil(until); err != nil {
		return err
	}
	// What is heard during a pause is dropped.
	t.mixer.Take(nil, until, 0)
	return nil
}

// finish writes the rest, once the clock has stopped.
func (t *soundTrack) finish() error {
	now := time.Now()
	for t.mixer.Complete().Before(now) && time.Since(now) < soundWait/2 {
		time.Sleep(10 * time.Millisecond)
	}
	return t.writeUntil(now)
}

func (t *soundTrack) writeUntil(until time.Time) error {
	for _, s := range t.clock.spansAfter(sound.Duration(t.written)) {
		end := sound.Frames(min(s.to, s.from+until.Sub(s.start)))
		for t.written < end && until.After(s.start) {
			from := s.start.Add(sound.Duration(t.written) - s.from)
			t.buffer = t.mixer.Take(t.buffer[:0], from, min(end-t.written, sound.Rate/2))
			if err := t.write(t.buffer); err != nil {
				return err
			}
		}
	}
	return nil
}

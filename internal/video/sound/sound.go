// Package sound records what the computer plays and what its microphone hears, and mixes them along the clock.
package sound

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// Rate is the number of frames in a second. A frame is a left and a right sample, each of 16 bits, little-endian.
const Rate = 48000

// FrameSize is a frame's number of bytes.
const FrameSize = 4

// Frames returns the number of frames in a time.
func Frames(d time.Duration) int64 { return d.Microseconds() * Rate / 1e6 }

// Duration returns how long some frames last.
func Duration(frames int64) time.Duration {
	return time.Duration(frames/Rate)*time.Second + time.Duration(frames%Rate)*time.Second/Rate
}

// Device is a source of sound.
type Device int

// The devices. Each is the system's default one.
const (
	Speakers Device = iota
	Microphone
)

func (d Device) String() string {
	if d == Microphone {
		return "the microphone"
	}
	return "the system's sound"
}

var (
	errNoSpeakers   = errors.New("the system has no sound output to record; choose one in the sound settings")
	errNoMicrophone = errors.New("no microphone was found; connect one, and choose it in the sound settings")
)

// deliver takes samples, and the time at which the first was heard. It must not keep them.
type deliver func(at time.Time, samples []byte)

// Capture records devices into its Mixer until it is closed. A device that fails leaves silence.
type Capture struct {
	*Mixer
	stop context.CancelFunc
	wg   sync.WaitGroup
	// failures has a place for each device.
	failures []error
}

// Open starts to record. ctx limits only the opening.
func Open(ctx context.Context, devices ...Device) (*Capture, error) {
	running, stop := context.WithCancel(context.Background())
	c := &Capture{Mixer: NewMixer(time.Now(), len(devices)), stop: stop, failures: make([]error, len(devices))}
	for track, device := range devices {
		opened := make(chan struct{})
		failed := make(chan error, 1)
		c.wg.Go(func() {
			add := func(at time.Time, samples []byte) { c.Add(track, at, samples) }
			c.failures[track] = follow(running, device, func() { close(opened) }, add)
			c.End(track)
			failed <- c.failures[track]
		})
		var err error
		select {
		case <-opened:
			continue
		case err = <-failed:
		case <-ctx.Done():
			err = context.Cause(ctx)
		}
		_ = c.Close() // err is the first failure
		return nil, err
	}
	return c, nil
}

// follow records a device until ctx ends. If it goes away, as headphones do, the next default one takes its place.
func follow(ctx context.Context, device Device, opened func(), to deliver) error {
	// The system needs a moment to choose another default.
	const pause = 300 * time.Millisecond
	worked := false
	err := record(ctx, device, func() {
		worked = true
		opened()
	}, to)
	if !worked {
		return err
	}
	lost := err
	for worked && err != nil {
		lost, worked = err, false
		select {
		case <-ctx.Done():
		case <-time.After(pause):
			err = record(ctx, device, func() { worked = true }, to)
		}
	}
	if worked {
		return nil
	}
	return fmt.Errorf("%v was cut off (%w), so the rest is silent", device, lost)
}

// Close stops recording, and returns why a device had stopped before.
func (c *Capture) Close() error {
	c.stop()
	c.wg.Wait()
	for _, err := range c.failures {
		if err != nil {
			return err
		}
	}
	return nil
}

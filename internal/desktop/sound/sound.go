// Package sound plays the shutter sound.
//
// Each sound is played in a child process, which is this program started again. The driver under beep's speaker frees
// its ALSA handle twice when it is closed, and can block on a sound server that has stopped. In a child it is never
// closed, costs nothing while idle, and cannot lose a screenshot by crashing.
package sound

import (
	"context"
	"fmt"
	"log/slog"
	"os/exec"
	"time"

	"github.com/faiface/beep"
	"github.com/faiface/beep/speaker"
)

const (
	// maxSounds is how many sounds may overlap in a burst of screenshots.
	maxSounds = 3
	timeLimit = 5 * time.Second
)

// Player starts the processes that play. Each ends by itself within timeLimit,
// so a sound is not cut off when Snapfall quits.
type Player struct {
	command []string
	log     *slog.Logger
	busy    chan struct{}
}

// NewPlayer returns a player that runs command for each sound. That process must call PlayHere.
func NewPlayer(log *slog.Logger, command ...string) *Player {
	return &Player{command: command, log: log, busy: make(chan struct{}, maxSounds)}
}

// Play returns at once. Without an audio device nothing is heard.
func (p *Player) Play() {
	select {
	case p.busy <- struct{}{}:
	default:
		return
	}
	go func() {
		defer func() { <-p.busy }()
		ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
		defer cancel()
		if err := exec.CommandContext(ctx, p.command[0], p.command[1:]...).Run(); err != nil {
			p.log.Info("no shutter sound", "error", err)
		}
	}()
}

// PlayHere plays a sound in this process, which should exit afterwards.
func PlayHere(sound beep.Streamer, rate beep.SampleRate) error {
	const (
		buffer = 40 * time.Millisecond
		tail   = 250 * time.Millisecond
	)
	done := make(chan error, 1)
	go func() { // opening the device can block too
		if err := speaker.Init(rate, rate.N(buffer)); err != nil {
			done <- fmt.Errorf("open the audio device: %w", err)
			return
		}
		// The silence pushes the end of the sound through the device's buffers.
		speaker.Play(beep.Seq(sound, beep.Silence(rate.N(tail)), beep.Callback(func() { close(done) })))
	}()
	select {
	case err := <-done:
		return err
	case <-time.After(timeLimit):
		return fmt.Errorf("the audio device gave no answer in %v", timeLimit)
	}
}

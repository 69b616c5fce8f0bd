package app

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// signals turns a request to end into a cancelled context, so that pending saves can finish.
type signals struct{ caught chan os.Signal }

func watchSignals() (context.Context, *signals) {
	ctx, cancel := context.WithCancel(context.Background())
	s := &signals{caught: make(chan os.Signal, 1)}
	signal.Notify(s.caught, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signal.Notify(s.caught, syscall.SIGHUP)
	}
	joinConsole(s.caught)
	go func() {
		<-s.caught
		cancel()
		// A second Ctrl+C is for a wait that will not end, such as on a pipe that nobody reads.
		for caught := range s.caught {
			if caught == os.Interrupt {
				os.Exit(1)
			}
		}
	}()
	return ctx, s
}

// reclaim takes the signals back from Fyne, which would close our windows at once.
func (s *signals) reclaim() {
	signal.Ignore(os.Interrupt, syscall.SIGTERM)
	signal.Notify(s.caught, os.Interrupt, syscall.SIGTERM)
}

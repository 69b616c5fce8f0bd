package appenv

import (
	"context"

	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/capture"
	"snapfall/internal/desktop/lock"
)

// Displays lists the displays through a connection of its own.
func Displays(ctx context.Context) (capture.Displays, error) {
	return askOnce(ctx, platform.Screen.Displays)
}

// Windows lists the windows through a connection of its own.
func Windows(ctx context.Context) (capture.Windows, error) {
	return askOnce(ctx, platform.Screen.Windows)
}

func askOnce[T capture.Displays | capture.Windows](
	ctx context.Context, question func(platform.Screen, context.Context) (T, error),
) (T, error) {
	screen := platform.OpenScreen("") // it takes no picture, and so needs no name
	defer screen.Close()
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	return question(screen, ctx)
}

func (e Env) backendName(ctx context.Context) (string, error) {
	screen := platform.OpenOneshotScreen(e.Manifest.Details.ID)
	defer screen.Close()
	if _, err := screen.Displays(ctx); err != nil {
		return "", err
	}
	return screen.Backend(ctx)
}

// LockCheck returns a function that reports whether the screen is locked.
// It asks both the session and the screen, since not every locker tells the session.
func LockCheck(screen platform.Screen) func(context.Context) bool {
	return func(ctx context.Context) bool {
		sessionLocked := make(chan bool, 1)
		go func() { sessionLocked <- lock.Locked(ctx) }()
		covered, _ := screen.Locked(ctx) // a display that fails is reported by the grab
		return <-sessionLocked || covered
	}
}

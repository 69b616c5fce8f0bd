package platform

import (
	"context"

	"snapfall/capture"
)

// Screen is the chosen back end, with a refusal or a default for each method that it lacks.
type Screen interface {
	capture.Screen
	capture.WindowActivator
	describer
	warmer
	lockDetector
	closer
}

// What a back end may have besides the interfaces of package capture.
type (
	// PermissionAsker is a screen whose desktop may want the user's permission.
	// A Screen is one only if its back end is.
	PermissionAsker interface {
		Permission(ctx context.Context) (capture.Permission, error)
		AskPermission(ctx context.Context) error
	}
	// SessionEnder is a screen that must be polled for the end of its session, because the hotkeys do not report it.
	SessionEnder interface{ Ended() bool }

	describer interface {
		// Backend names the way in which pictures are taken.
		Backend(ctx context.Context) (string, error)
	}
	warmer interface {
		// Warm prepares for the next screenshot, and takes none that the user would notice.
		Warm(ctx context.Context) error
	}
	lockDetector interface {
		// Locked reports whether a screen locker covers the screen.
		Locked(ctx context.Context) (bool, error)
	}
	flasher interface {
		// FlashesItself reports whether the desktop flashes and plays a sound for each screenshot.
		FlashesItself() bool
	}
	limiter interface {
		// Limits returns the reason, if there is one now, why it cannot list windows, and why it cannot track them.
		Limits() (windows, snapshots error)
	}
	streamLimiter interface {
		// StreamLimit returns the reason, if there is one now, why it cannot stream.
		StreamLimit() error
	}
	closer interface{ Close() }
)

func (e entry) openScreen(opts options) Screen {
	backend := e.open(opts)
	s := screen{Adapter: capture.Adapt(backend, e.refusals), name: e.name, backend: backend}
	if asker, ok := backend.(PermissionAsker); ok {
		return askingScreen{screen: s, PermissionAsker: asker}
	}
	return s
}

// screen adds to capture's adapter what only the application needs.
type screen struct {
	capture.Adapter
	name    string
	backend capture.Backend
}

type askingScreen struct {
	screen
	PermissionAsker
}

func (s screen) Backend(ctx context.Context) (string, error) {
	if backend, ok := s.backend.(describer); ok {
		return backend.Backend(ctx)
	}
	return s.name, nil
}

func (s screen) Warm(ctx context.Context) error {
	if backend, ok := s.backend.(warmer); ok {
		return backend.Warm(ctx)
	}
	return nil
}

func (s screen) Locked(ctx context.Context) (bool, error) {
	if backend, ok := s.backend.(lockDetector); ok {
		return backend.Locked(ctx)
	}
	return false, nil
}

func (s screen) FlashesItself() bool {
	backend, ok := s.backend.(flasher)
	return ok && backend.FlashesItself()
}

func (s screen) Ended() bool {
	backend, ok := s.backend.(SessionEnder)
	return ok && backend.Ended()
}

func (s screen) Close() {
	if backend, ok := s.backend.(closer); ok {
		backend.Close()
	}
}

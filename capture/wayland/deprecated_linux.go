package wayland

import (
	"context"
	"image"

	"snapfall/capture"
)

// Screen is a Desktop with refusals for what Wayland cannot do.
//
// Deprecated: Use Desktop, and capture.Adapt where a capture.Screen is needed.
type Screen Desktop

var _ capture.Screen = Screen{}

func (s Screen) adapter() capture.Adapter {
	return capture.Adapt(Desktop(s), capture.Refusals{Windows: ErrNoWindows, Cursor: ErrNoCursor})
}

// Backend is Desktop.Backend.
func (s Screen) Backend(ctx context.Context) (string, error) { return Desktop(s).Backend(ctx) }

// FlashesItself is Desktop.FlashesItself.
func (s Screen) FlashesItself() bool { return Desktop(s).FlashesItself() }

// Permission is Desktop.Permission.
func (s Screen) Permission(ctx context.Context) (capture.Permission, error) {
	return Desktop(s).Permission(ctx)
}

// AskPermission is Desktop.AskPermission.
func (s Screen) AskPermission(ctx context.Context) error { return Desktop(s).AskPermission(ctx) }

// Displays is Desktop.Displays.
func (s Screen) Displays(ctx context.Context) (capture.Displays, error) {
	return Desktop(s).Displays(ctx)
}

// Grab is Desktop.Grab.
func (s Screen) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return Desktop(s).Grab(ctx, area)
}

// GrabWithPointer is Desktop.GrabWithPointer.
func (s Screen) GrabWithPointer(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return Desktop(s).GrabWithPointer(ctx, area)
}

// Pointer is Desktop.Pointer.
func (s Screen) Pointer(ctx context.Context) (image.Point, error) { return Desktop(s).Pointer(ctx) }

// Locked is Desktop.Locked.
func (s Screen) Locked(ctx context.Context) (bool, error) { return Desktop(s).Locked(ctx) }

// Ended is Desktop.Ended.
func (s Screen) Ended() bool { return Desktop(s).Ended() }

// Abilities is Desktop.Abilities.
func (s Screen) Abilities(ctx context.Context) (capture.Abilities, error) {
	return Desktop(s).Abilities(ctx)
}

// Cursor fails with ErrNoCursor.
func (s Screen) Cursor(ctx context.Context) (*image.RGBA, error) { return s.adapter().Cursor(ctx) }

// Windows fails with ErrNoWindows.
func (s Screen) Windows(ctx context.Context) (capture.Windows, error) {
	return s.adapter().Windows(ctx)
}

// GrabWindows fails with ErrNoWindows.
func (s Screen) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	return s.adapter().GrabWindows(ctx, parts)
}

// Wallpaper fails with ErrNoWindows.
func (s Screen) Wallpaper(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return s.adapter().Wallpaper(ctx, area)
}

// Activate fails with ErrNoWindows.
func (s Screen) Activate(ctx context.Context, window capture.WindowID) error {
	return s.adapter().Activate(ctx, window)
}

// Warm does nothing.
func (Screen) Warm(context.Context) error { return nil }

// Close does nothing.
func (Screen) Close() {}

package daemon

import (
	"context"
	"image"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/notice"
	"snapfall/capture"
	"snapfall/widgets"
)

// overlayScreen implements notices.Screen.
type overlayScreen struct {
	manager *ui.Manager
	screen  capture.Screen
}

func (s overlayScreen) ExpectForeign() { s.manager.ExpectForeign() }

func (s overlayScreen) Clear(ctx context.Context) error { return s.manager.Clear(ctx) }

func (s overlayScreen) ShowNotice(ctx context.Context, title, body string, stay time.Duration) {
	if display, err := s.userDisplay(ctx); err == nil {
		notice.Show(s.manager, widgets.Message{Title: title, Body: body}, display, stay)
	}
}

// userDisplay returns the display under the pointer, in the pixels of our windows.
func (s overlayScreen) userDisplay(ctx context.Context) (image.Rectangle, error) {
	displays, err := s.screen.Displays(ctx)
	if err != nil {
		return image.Rectangle{}, err
	}
	pointer, _ := s.screen.Pointer(ctx) // or else the first will do
	return s.manager.Place(displays, displays.At(pointer).Bounds), nil
}

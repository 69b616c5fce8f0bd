package notices

import (
	"context"
	"log/slog"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/i18n"
	"snapfall/internal/desktop/notify"
)

// Desktop is the desktop's notification daemon.
type Desktop interface {
	Send(ctx context.Context, title, body string) error
	// Withdraw closes our notification, and reports whether there was one.
	Withdraw(ctx context.Context) bool
}

// Screen is Snapfall's own overlays.
type Screen interface {
	// ShowNotice shows a notice in an overlay.
	ShowNotice(ctx context.Context, title, body string, stay time.Duration)
	// ExpectForeign makes Clear also wait for a notification to fade.
	ExpectForeign()
	// Clear returns once no overlay is left on the screen.
	Clear(ctx context.Context) error
}

// Notifier shows notices through the desktop, or else in an overlay, and never during a screenshot.
type Notifier struct {
	Queue   *Queue
	Desktop Desktop
	Screen  Screen
	Log     *slog.Logger
}

// Notify returns at once. It translates the title, and logs only that. The body gets a capital letter.
func (n *Notifier) Notify(title, body string) {
	n.Log.Warn("shown", "notice", title)
	translated := lang.L(title)
	if !showsOutput(title) {
		body = i18n.Capitalize(body)
	}
	n.BetweenShots(context.Background(), func(ctx context.Context) {
		if err := n.Desktop.Send(ctx, translated, body); err != nil {
			n.Screen.ShowNotice(ctx, translated, body, notify.Lifetime)
		}
	})
}

// showsOutput reports whether a notice's body is what a command has printed, which must be shown as it is.
func showsOutput(title string) bool {
	return title == "Copied to the clipboard" || title == "Result of the shortcut"
}

// ReportError shows an error, if there is one.
func (n *Notifier) ReportError(err error) {
	if err != nil {
		n.Log.Warn("an action failed", "error", err)
		n.Notify("The action failed", err.Error())
	}
}

// BetweenShots returns at once, and runs show when no screenshot is being taken that could hold what it puts up.
func (n *Notifier) BetweenShots(parent context.Context, show func(context.Context)) {
	n.Queue.Add(func() {
		ctx, cancel := flow.WithTimeout(parent)
		defer cancel()
		show(ctx)
	})
}

// Clear returns once no notice or overlay of ours is on the screen, and holds new notices back until release.
func (n *Notifier) Clear(ctx context.Context) (release func(), err error) {
	release = n.Queue.Pause(time.Second)
	withdrawn := n.Desktop.Withdraw(ctx)
	if withdrawn {
		n.Screen.ExpectForeign()
	}
	if err := n.Screen.Clear(ctx); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

package flow

import (
	"context"
	"image"
	"log/slog"
	"time"

	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// Parts is everything that a flow works with.
type Parts struct {
	Screen   capture.Screen
	Feedback Feedback
	Selector Selector
	Claim    Claim
	Saver    Saver
	Regions  Regions
	// Streams may be nil.
	Streams  Streams
	Settings func() settings.Settings
	// Locked reports whether the screen is locked.
	Locked func(ctx context.Context) bool
	// Copy puts a saved picture on the clipboard. It is not used for a request with a Target.
	Copy func(ctx context.Context, saved library.Result, taken time.Time) error
	// ReadText and CopyText serve the selector's Text and Colour, which it offers only if both are set.
	ReadText func(ctx context.Context, picture capture.Frame) (string, error)
	CopyText func(text string) error
	// Notify tells the user of a failure, or of a result that has no preview.
	Notify func(title, body string)
	// NotAllowed, if it is set, takes the place of Notify for a shot that lacks the desktop's permission.
	NotAllowed func()
	Log        *slog.Logger
}

// Scene is the desktop at the moment of a shot.
type Scene struct {
	Displays capture.Displays
	Pointer  image.Point
	// Windows are listed only for the selector. Those left out of its picture count as hidden.
	Windows  capture.Windows
	Selector SelectorSetup
}

// Shot is a picture that has just been taken.
type Shot struct {
	Scene
	Frame capture.Frame
	Taken time.Time
	// From is where it lay on the desktop. A provided image may have no such place.
	From image.Rectangle
	// Window is the one that the picture shows, if any.
	Window   capture.Window
	Provided bool
	Insets   capture.Insets
	Settings settings.Settings
	// After is what opens for it.
	After settings.After
	// Flashed is set if the desktop has flashed and sounded for it already.
	Flashed bool
	// Streamed is set for a scrolling screenshot or a recording's first frame, which the screen no longer shows.
	Streamed bool
	// More, if it is set, takes a scrolling screenshot of the same place.
	More *Request

	// pick is zero unless the selector was open.
	pick Pick
}

// Feedback shows a picture that has just been taken.
type Feedback interface {
	// Clear returns once nothing of ours is left on the screen. Nothing of ours
	// appears until release is called.
	Clear(ctx context.Context) (release func(), err error)
	// Present returns at once.
	Present(shot Shot) Showing
}

// Showing is the feedback for one shot.
type Showing interface {
	// Saved starts the preview's time and gives a click its file.
	Saved(path string)
	// Withdraw takes the preview away, since it would claim a success.
	Withdraw()
	// Done is closed when the preview is gone.
	Done() <-chan struct{}
}

// Claim tells whether a selector is open on this display, in any process.
type Claim interface {
	// Take reports false if the claim is held already.
	Take() (release func(), ok bool)
	Held() bool
}

// Saver puts pictures on disk.
type Saver interface {
	Room(ctx context.Context) error
	Save(shot library.Shot) <-chan library.Result
}

// Regions remembers the last region.
type Regions interface {
	Last() (image.Rectangle, error)
	Remember(region image.Rectangle)
}

package flow

import (
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/app/internal/kinds"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// Kind is what a request takes.
type Kind = kinds.Kind

// The kinds of request.
const (
	Screen        = kinds.Screen
	Region        = kinds.Region
	Window        = kinds.Window
	Provided Kind = "image"
)

// The kinds under which a request with ScrollOptions or RecordOptions is listed once it has ended.
const (
	Scrolling Kind = "scroll"
	Recording Kind = "record"
)

// Source is the trigger that made a request.
type Source string

// The triggers.
const (
	Hotkey  Source = "hotkey"
	Chord   Source = "chord"
	Recents Source = "recents"
	Tray    Source = "tray"
	CLI     Source = "cli"
	History Source = "history"
	Preview Source = "preview"
)

// Launcher is what has started the command of a request, as far as that can be told.
type Launcher string

// The launchers.
const (
	Terminal Launcher = "terminal"
	// Desktop is a menu or a shortcut. GNOME runs a shortcut's command again and again while its key is held.
	Desktop Launcher = "desktop"
)

// Request asks for one screenshot. An option left at zero follows the settings.
type Request struct {
	Kind     Kind
	Source   Source
	Launcher Launcher `json:",omitempty"`
	// Age is how long the command had run when it sent the request, if the desktop has started it.
	Age   time.Duration `json:",omitempty"`
	Delay time.Duration

	// Display picks what a Screen request takes.
	Display capture.DisplayChoice
	// Region is a given region. With none, and without Last, the selector opens.
	Region   image.Rectangle
	Last     bool
	Selector SelectorOptions `json:",omitzero"`

	// Window picks what a Window request takes.
	Window  capture.WindowChoice
	NoFrame bool

	// Picture is a Provided image. It flies in from From, cropped by Insets.
	Picture capture.Frame `json:"-"`
	From    image.Rectangle
	Insets  capture.Insets
	// Title and App name the window that it shows, if any.
	Title, App string

	// At most one of Scroll and Record is set.
	Scroll *ScrollOptions `json:",omitempty"`
	Record *RecordOptions `json:",omitempty"`

	Filter    capture.Filter
	Transform capture.Transform
	Pointer   *bool
	Copy      *bool
	// After is what opens in place of the preview.
	After settings.After `json:",omitempty"`
	// NoSave makes the clipboard the only place for the picture.
	NoSave  bool
	Format  library.Format
	Quality int
	// Target replaces the pictures folder. It never crosses to another process.
	Target library.Target `json:"-"`

	// finish is what the user has chosen in the selector.
	finish Finish
}

// Selects reports whether the request opens the selector.
func (r Request) Selects() bool {
	isGiven := !r.Region.Empty() || r.Last
	return r.Kind == Region && (!isGiven || r.Selector.Adjust)
}

// Status is how a request ended.
type Status string

// Every request ends in exactly one of these.
const (
	Saved     Status = "saved"
	Cancelled Status = "cancelled"
	Failed    Status = "failed"
)

// Outcome is the end of a request.
type Outcome struct {
	Status Status         `json:"status"`
	Path   string         `json:"path,omitempty"`
	Width  int            `json:"width,omitempty"`
	Height int            `json:"height,omitempty"`
	Format library.Format `json:"format,omitempty"`
	Copied bool           `json:"copied,omitempty"`
	// Color is the colour that the user has picked in place of a picture, as #RRGGBB.
	Color string `json:"color,omitempty"`
	// Exact is set for a scrolling screenshot, and says whether every pixel is proved to be in its place.
	Exact *bool `json:"exact,omitempty"`
	// Seconds is the length of a recording.
	Seconds float64 `json:"duration,omitempty"`
	// Warning is what the user should know of a file that is saved, such as the limit at which it ends.
	Warning string `json:"warning,omitempty"`
	Error   string `json:"error,omitempty"`
	// Rescued is where the picture of a failed save is.
	Rescued string `json:"rescued,omitempty"`
	// From is where the picture of a request with a Target lay on the desktop.
	From image.Rectangle `json:"-"`
}

var (
	// ErrCancelled is what a Selector returns when the user backs out.
	ErrCancelled = errors.New("cancelled")
	// ErrBusy answers a request while a selector is open.
	ErrBusy = errors.New("busy: a region is being selected; finish that, or press Esc")

	errDisplayTimeout   = fmt.Errorf("the display server gave no answer in %v; try again", Timeout)
	errLocked           = errors.New("the screen is locked, and nothing is captured until it is unlocked")
	errProtectedUnknown = errors.New(
		"cannot read the protected windows from the settings file; fix it to capture again",
	)
	errClosing = errors.New("the background process is quitting; try again")
)

// OutcomeOf turns an error into the outcome that it stands for.
func OutcomeOf(err error) Outcome {
	if errors.Is(err, capture.ErrDenied) {
		return Outcome{Status: Cancelled, Error: err.Error()}
	}
	if errors.Is(err, ErrCancelled) || errors.Is(err, capture.ErrRefused) {
		return Outcome{Status: Cancelled}
	}
	outcome := Outcome{Status: Failed, Error: err.Error()}
	if failure, ok := errors.AsType[*library.SaveError](err); ok {
		outcome.Rescued = failure.Rescued
	}
	return outcome
}

package actions

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

// Action is one row of the table. Label and Progress are translated where they are shown.
type Action struct {
	Label string
	Glyph assets.Glyph
	// Key does the action in History, together with Ctrl. History has its own use for F, R, W, Z and the comma.
	// Delete and Enter need no Ctrl.
	Key fyne.KeyName
	// NeedsFile leaves the action out for a picture that is only on the clipboard.
	NeedsFile bool
	// Only limits the action to images or to recordings.
	Only Medium
	// Progress is shown while a slow action runs.
	Progress string
	// Command is empty for an action that only the windows offer.
	Command Command
	// Do runs off the main thread.
	Do func(ctx context.Context, env Env, picture Picture) (Result, error)
}

// Medium tells images from recordings. The zero value stands for both.
type Medium int

// The media.
const (
	Images Medium = iota + 1
	Recordings
)

// AppliesTo reports whether the action is offered for a picture.
func (a Action) AppliesTo(picture Picture) bool {
	if a.NeedsFile && picture.Path == "" {
		return false
	}
	if picture.IsRecording() {
		return a.Only != Images
	}
	return a.Only != Recordings
}

// Command runs an action from the command line, on a file or else on the last screenshot.
type Command struct {
	Name string
	// Request names the action on the socket, as a service.View.
	Request string
	// Summary describes the command in the help.
	Summary string
}

// Env is what actions work with.
type Env struct {
	Backend Backend
	// Pin opens a pin.
	Pin func(Picture) error
}

// Result tells the window what to show after an action. At most one field is set.
type Result struct {
	// Message is a few translated words.
	Message string
	// CopiedText is text that is now on the clipboard, which the window quotes.
	CopiedText string
	// Menu offers further choices.
	Menu []Share
	// Undo is set if the file has gone to the trash. It returns the path that the file has again.
	Undo func() (path string, err error)
	// HandedOn is set if the picture has gone on to another window or program.
	HandedOn bool
}

// All returns the table, in the order of the buttons.
func All() []Action {
	return []Action{
		{Label: "Play", Glyph: assets.GlyphPlay, Key: fyne.KeyReturn, Do: play, Only: Recordings},
		{Label: "Copy", Glyph: assets.GlyphCopy, Key: fyne.KeyC, Do: copyPicture},
		{
			Label: "Edit", Glyph: assets.GlyphEdit, Key: fyne.KeyE, Do: edit, Only: Images,
			Command: Command{Name: "edit", Request: "editor", Summary: "Annotate an image, or the last screenshot"},
		},
		{Label: "Share", Glyph: assets.GlyphShare, Key: fyne.KeyS, Do: share},
		{
			Label: "Pin", Glyph: assets.GlyphPin, Key: fyne.KeyP, Do: pin, Only: Images,
			Command: Command{
				Name: "pin", Request: "pin",
				Summary: "Keep an image, or the last screenshot, on top of all windows",
			},
		},
		{
			Label: "Text", Glyph: assets.GlyphText, Key: fyne.KeyT, Do: copyText, Only: Images,
			Progress: "Reading the text…",
		},
		{Label: "Delete", Glyph: assets.GlyphDelete, Key: fyne.KeyDelete, Do: moveToTrash, NeedsFile: true},
	}
}

// For returns the rows of the table that apply to a picture.
func For(picture Picture) []Action {
	return slices.DeleteFunc(All(), func(action Action) bool { return !action.AppliesTo(picture) })
}

// Commands returns the commands of the actions that have one.
func Commands() []Command {
	var commands []Command
	for _, action := range All() {
		if action.Command.Name != "" {
			commands = append(commands, action.Command)
		}
	}
	return commands
}

// ForRequest returns the action that a command has asked for.
func ForRequest(name string) (Action, bool) {
	for _, action := range All() {
		if name != "" && action.Command.Request == name {
			return action, true
		}
	}
	return Action{}, false
}

func play(_ context.Context, env Env, picture Picture) (Result, error) {
	return Result{HandedOn: true}, env.Backend.Open(picture.Path)
}

func copyPicture(_ context.Context, env Env, picture Picture) (Result, error) {
	return Result{Message: lang.L("Copied to the clipboard")}, env.Backend.Copy(picture)
}

func edit(_ context.Context, env Env, picture Picture) (Result, error) {
	return Result{HandedOn: true}, env.Backend.Edit(picture)
}

func share(_ context.Context, env Env, picture Picture) (Result, error) {
	return Result{Menu: env.Backend.Shares(picture)}, nil
}

func pin(_ context.Context, env Env, picture Picture) (Result, error) {
	return Result{HandedOn: true}, env.Pin(picture)
}

func copyText(ctx context.Context, env Env, picture Picture) (Result, error) {
	text, err := env.Backend.Read(ctx, picture)
	if err != nil || text == "" {
		return Result{Message: lang.L("No text was found")}, err
	}
	return Result{CopiedText: text}, env.Backend.CopyTextOf(picture, text)
}

func moveToTrash(_ context.Context, env Env, picture Picture) (Result, error) {
	undo, err := env.Backend.Trash(picture.Path)
	return Result{Undo: undo}, err
}

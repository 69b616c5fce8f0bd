package daemon

import (
	"context"
	"encoding/json"

	"snapfall/app/flow"
	"snapfall/app/internal/keycommands"
	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
)

// camera is where every screenshot of the background process starts: from a hotkey, the tray, History or a command.
type camera struct {
	running context.Context
	// runFlow is Flow.Run.
	runFlow func(context.Context, flow.Request) (flow.Outcome, <-chan struct{})
	// keysRunCommands reports whether the desktop may answer one of our keys by running a command.
	keysRunCommands func() bool
	// onScreenKey tells the first-start window that the key for the screen has been pressed.
	onScreenKey     func()
	markActive      func()
	applySettings   func()
	checkProtection func(context.Context)
	commands        *keycommands.Runner
	// stopsStream reports whether a request has ended the recording or scrolling screenshot under way.
	stopsStream func(flow.Request) bool

	repeats hotkey.CommandRepeatFilter
}

// keyPressed answers a hotkey that Snapfall holds itself. It must not block.
func (c *camera) keyPressed(key hotkey.Binding) {
	if combo, isCommand := key.Action.CommandKey(); isCommand {
		c.commands.Pressed(combo)
		return
	}
	spec, ok := kinds.ForAction(key.Action)
	if !ok {
		return
	}
	if spec.Kind == flow.Screen {
		// This reads the bindings, whose lock may be held by a call that waits for keyPressed.
		go c.onScreenKey()
	}
	source := flow.Hotkey
	if key.Key.IsChord() {
		source = flow.Chord
	}
	c.trigger(flow.Request{Kind: spec.Kind, Source: source})
}

// trigger starts a request that only Flow.Close waits for.
func (c *camera) trigger(req flow.Request) { go c.take(context.Background(), req) }

// take returns once the file is on disk, with a channel that is closed when the preview has gone.
func (c *camera) take(ctx context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
	if c.isRepeat(ctx, req) || req.IsStream() && c.stopsStream(req) {
		return flow.OutcomeOf(flow.ErrCancelled), flow.Unseen().Done()
	}
	if c.isScreenKeyCommand(req) {
		c.onScreenKey()
	}
	c.markActive()
	outcome, previewGone := c.runFlow(ctx, req)
	if c.running.Err() != nil {
		return outcome, previewGone
	}
	// These come last, so that a notice of theirs is not cleared away for the screenshot.
	c.applySettings()
	if outcome.Status == flow.Saved && req.Kind != flow.Provided {
		c.checkProtection(c.running)
	}
	return outcome, previewGone
}

// isScreenKeyCommand reports whether the desktop may have run this command because the key for the screen was pressed.
func (c *camera) isScreenKeyCommand(req flow.Request) bool {
	isScreenshot := req.Kind == flow.Screen && !req.IsStream()
	return isScreenshot && req.Source == flow.CLI && req.Launcher != flow.Terminal && c.keysRunCommands()
}

// isRepeat reports whether the desktop has run the same command again because its key is held.
func (c *camera) isRepeat(ctx context.Context, req flow.Request) bool {
	if req.Launcher != flow.Desktop || req.Kind == flow.Provided {
		return false
	}
	age := req.Age
	req.Age = 0
	command, err := json.Marshal(req)
	return err == nil && !c.repeats.IsPress(ctx, string(command), age)
}

package doctor

import (
	"context"
	"errors"
	"slices"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// Result is how far SetUpKeys has got.
type Result string

// The results.
const (
	// Working means that the portal had given us the keys already.
	Working Result = "working"
	Added   Result = "added"
	// Manual leaves it to the user to add the lines.
	Manual Result = "manual"
)

// SetUp is the result of SetUpKeys.
type SetUp struct {
	Result  Result           `json:"result"`
	Hotkeys []hotkey.Binding `json:"hotkeys,omitempty"`
	// File is where Lines belong, if the desktop has such a file.
	File  string `json:"file,omitempty"`
	Lines string `json:"lines,omitempty"`
	// Snippets has the lines for each format that the file may be in. File and Lines are the first.
	Snippets []shortcuts.Snippet `json:"snippets,omitempty"`
	// NeedsLogin is as in Handover.
	NeedsLogin bool `json:"needs_login,omitempty"`
}

// SetUpKeys makes the desktop's own shortcuts run Snapfall, where the portal gives it no keys.
func (d Doctor) SetUpKeys(ctx context.Context) (SetUp, error) {
	snippets, err := d.Snippets(ctx)
	if err != nil {
		return SetUp{}, err
	}
	if len(snippets) == 0 {
		return SetUp{}, errors.New(
			"only Wayland needs shortcuts set up; " +
				`here Snapfall takes them by itself, and "snapfall doctor" tells if one is taken`,
		)
	}
	bindings, _ := d.daemonBindings(ctx)
	lacksPortalKey := func(b hotkey.Binding) bool { return b.Trigger == "" && !b.Wanted.Off() }
	if len(bindings) > 0 && !slices.ContainsFunc(bindings, lacksPortalKey) {
		return SetUp{Result: Working, Hotkeys: bindings}, nil
	}
	if d.Desktop.CanAdd() && d.lacksOnlyCommandKeys(ctx) {
		err := d.AddCommandKeys(ctx)
		return SetUp{Result: Added, Hotkeys: d.OwnShortcuts(d.requests()), NeedsLogin: d.needsLogin()}, err
	}
	if d.Desktop.CanAdd() {
		handover, err := d.TakePrint(ctx)
		return SetUp{Result: Added, Hotkeys: d.OwnShortcuts(d.requests()), NeedsLogin: handover.NeedsLogin}, err
	}
	err = d.RetryKeys(ctx)
	return SetUp{Result: Manual, File: snippets[0].File, Lines: snippets[0].Lines, Snippets: snippets}, err
}

// Snippets returns the configuration lines that make the desktop run Snapfall on its keys.
// Where Snapfall grabs its keys itself, there are lines only for the keys that i3 uses.
func (d Doctor) Snippets(ctx context.Context) ([]shortcuts.Snippet, error) {
	var survey shortcuts.Survey
	if d.Desktop.HasConfigFile() {
		survey, _ = d.shortcutClient().Survey(ctx, nil) // reads every key in the file, and cannot fail
	}
	return d.SnippetsFor(survey)
}

// SnippetsFor is Snippets for a caller that has surveyed the desktop already.
func (d Doctor) SnippetsFor(survey shortcuts.Survey) ([]shortcuts.Snippet, error) {
	grabsKeys := !hotkey.KeptByDesktop()
	if grabsKeys && !d.Desktop.HasConfigFile() {
		return nil, nil
	}
	requests := d.requests()
	if grabsKeys {
		isFree := func(r hotkey.Request) bool { return !survey.Holders.Other(r.Combo).Exists() }
		requests = slices.DeleteFunc(requests, isFree)
		if len(requests) == 0 {
			return nil, nil
		}
	}
	list, err := shortcutsFor(requests)
	if err != nil {
		return nil, err
	}
	return d.Desktop.Snippets(list, survey.Holders)
}

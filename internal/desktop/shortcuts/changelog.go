package shortcuts

import (
	"cmp"
	"slices"

	"snapfall/internal/desktop/hotkey"
)

// ChangeLog is the path of the change log: the file that records which shortcuts Snapfall has changed, so that it can
// undo that.
type ChangeLog string

// Changes is what a change log holds.
type Changes struct {
	// Taken names the desktop's shortcuts that have lost their key.
	Taken []string
	// Labels maps each name in Taken to a description for the user.
	Labels map[string]string
	// Keys holds the keys of the shortcuts that have been added.
	Keys map[hotkey.Action]hotkey.Combo
}

// Describe returns the labels for some of the names in Taken, without duplicates.
func (c Changes) Describe(names []string) []string {
	var labels []string
	for _, name := range names {
		label := cmp.Or(c.Labels[name], name)
		if !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels
}

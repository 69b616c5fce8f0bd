package shortcuts

import (
	"cmp"
	"slices"

	"snapfall/internal/desktop/hotkey"
)

// Book is the path of the file that remembers what has been changed.
type Book string

// Changes is what a book holds.
type Changes struct {
	// Taken names the desktop's shortcuts that have lost their key.
	Taken []string
	// Labels has, for each of Taken, the words by which the user knows it.
	Labels map[string]string
	// Keys holds the keys of the shortcuts that have been added.
	Keys map[hotkey.Action]hotkey.Combo
}

// Describe returns the labels of some of Taken, each only once.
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

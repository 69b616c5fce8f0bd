package hotkeys

import (
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// keyProblems sorts the bindings' problems into the user's mistakes, and those that come with the desktop.
// The latter are reported once, and not at every login.
func keyProblems(bindings []hotkey.Binding) (mistakes, ofDesktop []string) {
	for _, b := range bindings {
		switch {
		case b.Problem == "" || slices.Contains(ofDesktop, b.Problem):
		case b.Key.Off() && !b.NeedsSetUp():
			mistakes = append(mistakes, b.Problem)
		default:
			ofDesktop = append(ofDesktop, b.Problem)
		}
	}
	return mistakes, ofDesktop
}

// MarkReported spares the user a notice of what a window has just shown about the keys.
func (c *Controller) MarkReported() {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, ofDesktop := keyProblems(c.bindings)
	c.Remember(strings.Join(ofDesktop, "\n"))
	c.keyLost = false
}

// reportNews puts all new problems into one notice, since a second would replace the first.
func (c *Controller) reportNews() {
	const maxLines = 4
	keyMistakes, ofDesktop := keyProblems(c.bindings)
	mistakes := slices.Concat(c.problems, keyMistakes)
	all := slices.Concat(mistakes, ofDesktop)
	keyLost := c.keyLost
	c.keyLost = false
	if slices.Equal(all, c.reported) && !keyLost {
		return
	}
	news := slices.DeleteFunc(mistakes, func(mistake string) bool { return slices.Contains(c.reported, mistake) })
	hasNewMistake := len(news) > 0
	c.reported = all

	waiting := slices.ContainsFunc(c.bindings, func(b hotkey.Binding) bool { return b.Waiting })
	if !waiting {
		desktopChanged := c.Remember(strings.Join(ofDesktop, "\n"))
		if desktopChanged || keyLost {
			news = append(news, ofDesktop...)
		}
	}
	body := strings.Join(news[:min(maxLines, len(news))], "\n")
	switch {
	case body == "":
	case keyLost:
		c.Notify("The desktop took back a shortcut", body)
	case hasNewMistake:
		c.Notify("Some settings could not be applied", body)
	case slices.ContainsFunc(c.bindings, hotkey.Binding.NeedsSetUp):
		c.Notify("Snapfall's shortcuts are not set up", body)
	default:
		c.Notify("Snapfall uses a different shortcut", body)
	}
}

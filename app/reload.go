package app

import (
	"slices"
	"strings"
	"sync"
	"time"

	"snapfall/app/feature"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

// current is what the resident process has made of its settings.
type current struct {
	mu       sync.Mutex
	wishes   []hotkey.Wish
	hold     time.Duration
	bindings []hotkey.Binding
	problems []string
	// trouble is a fault of the desktop that will last until a restart.
	trouble []string

	// told holds the problems that the user has had a notice of. None goes up before quietUntil.
	told       []string
	quietUntil time.Time
}

// reload reads the settings, follows any change, and tells the user of new problems.
func (r *resident) reload() settings.Loaded {
	c := &r.current
	c.mu.Lock()
	defer c.mu.Unlock()
	loaded := r.settings.Load()
	c.problems = loaded.Problems
	wishes := slices.DeleteFunc(loaded.Hotkeys(), func(w hotkey.Wish) bool { return w.Action == hotkey.Window && !r.lacks.Has(feature.Windows) })
	if !slices.Equal(wishes, c.wishes) || loaded.ChordHold() != c.hold {
		c.wishes, c.hold, c.bindings = wishes, loaded.ChordHold(), r.keys.Bind(wishes, loaded.ChordHold())
		r.nameKeys(c.bindings)
	}
	if time.Now().After(c.quietUntil) {
		r.tellNews()
	}
	return loaded
}

// reloadAll also has the snapshots follow, which may wait on the disk and so is no part of a shot.
func (r *resident) reloadAll() settings.Loaded {
	loaded := r.reload()
	r.snapshots.follow()
	return loaded
}

// tellNews puts all new problems into one notice, since a second would replace the first.
func (r *resident) tellNews() {
	c := &r.current
	problems, substitutes := slices.Clone(c.problems), []string(nil)
	for _, b := range c.bindings {
		if b.Problem != "" && b.Key.Off() {
			problems = append(problems, b.Problem)
		} else if b.Problem != "" {
			substitutes = append(substitutes, b.Problem)
		}
	}
	all := slices.Concat(problems, substitutes)
	if slices.Equal(all, c.told) {
		return
	}
	news := slices.DeleteFunc(problems, func(problem string) bool { return slices.Contains(c.told, problem) })
	mistaken := len(news) > 0
	if r.state.IsNews(strings.Join(substitutes, "\n")) {
		news = append(news, substitutes...)
	}
	const most = 4
	c.told = all
	if body := strings.Join(news[:min(most, len(news))], "\n"); mistaken {
		r.feedback.Notify("Snapfall's settings need a look", body)
	} else if body != "" {
		r.feedback.Notify("Snapfall uses another key", body)
	}
}

func (c *current) setTrouble(trouble string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.trouble = append(c.trouble, trouble)
}

func (c *current) report() ([]hotkey.Binding, []string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.bindings, append(append([]string{}, c.problems...), c.trouble...)
}

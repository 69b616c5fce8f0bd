package app

import (
	"slices"
	"strings"
	"sync"
	"time"

	"snapfall/app/doctor"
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
	r.stir()
	c := &r.current
	c.mu.Lock()
	defer c.mu.Unlock()
	loaded := r.settings.Load()
	c.problems = loaded.Problems
	wishes, paused := doctor.Wishes(loaded.Settings, r.lacks), r.pause().Holds()
	if paused {
		wishes = nil
	}
	if !slices.Equal(wishes, c.wishes) || loaded.ChordHold() != c.hold || r.keys.Stale() {
		c.wishes, c.hold, c.bindings = wishes, loaded.ChordHold(), r.bind(wishes, loaded.ChordHold())
		r.nameKeys(c.bindings)
	}
	if time.Now().After(c.quietUntil) && !paused {
		r.tellNews()
	}
	return loaded
}

// bind asks for no keys where the desktop's own shortcuts run Snapfall already.
func (r *resident) bind(wishes []hotkey.Wish, hold time.Duration) []hotkey.Binding {
	if r.keys.KeptByDesktop() {
		if own := r.Doctor().OwnShortcuts(wishes); own != nil {
			r.keys.Bind(nil, hold)
			return own
		}
	}
	return r.keys.Bind(wishes, hold)
}

// listing is how a desktop that keeps the keys shows ours.
func (r *resident) listing() hotkey.App {
	app := hotkey.App{ID: r.manifest.Details.ID, Labels: map[hotkey.Action]string{}}
	for _, entry := range r.shotEntries() {
		app.Labels[entry.action] = entry.label
	}
	return app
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
	title, waiting := "Snapfall uses another key", false
	for _, b := range c.bindings {
		switch waiting = waiting || b.Waiting; {
		case b.Problem == "" || slices.Contains(substitutes, b.Problem):
		case b.NeedsSetUp():
			// Like a substitute, this is no mistake of the user's, and so is not told at every login.
			title, substitutes = "Snapfall's hotkeys need setting up", append(substitutes, b.Problem)
		case b.Key.Off():
			problems = append(problems, b.Problem)
		default:
			substitutes = append(substitutes, b.Problem)
		}
	}
	all := slices.Concat(problems, substitutes)
	if slices.Equal(all, c.told) {
		return
	}
	news := slices.DeleteFunc(problems, func(problem string) bool { return slices.Contains(c.told, problem) })
	mistaken := len(news) > 0
	if !waiting && r.state.IsNews(strings.Join(substitutes, "\n")) {
		news = append(news, substitutes...)
	}
	const most = 4
	c.told = all
	if body := strings.Join(news[:min(most, len(news))], "\n"); mistaken {
		r.feedback.Notify("Snapfall's settings need a look", body)
	} else if body != "" {
		r.feedback.Notify(title, body)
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

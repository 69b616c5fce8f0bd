package app

import (
	"slices"
	"strings"
	"sync"
	"time"

	"snapfall/app/doctor"
	"snapfall/app/internal/notices"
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

	// told holds the problems that the user has had a notice of.
	told []string
	// keyLost is set from when the desktop has taken a key back until the user has been told.
	keyLost bool

	gate notices.Gate
}

// reload reads the settings, follows any change, and tells the user of new problems.
func (r *resident) reload() settings.Loaded {
	r.stir()
	c := &r.current
	c.mu.Lock()
	defer c.mu.Unlock()
	loaded := r.settings.Load()
	c.problems = loaded.Problems
	wishes := doctor.Wishes(loaded.Settings, r.lacks)
	paused := r.pause().Holds()
	if paused {
		wishes = nil
	}
	if !slices.Equal(wishes, c.wishes) || loaded.ChordHold() != c.hold || r.keys.Stale() {
		bindings, takenBack := r.keys.Bind(wishes, loaded.ChordHold())
		c.wishes = wishes
		c.hold = loaded.ChordHold()
		c.bindings = bindings
		c.keyLost = c.keyLost || takenBack
		r.nameKeys(c.bindings)
	}
	if !paused && c.gate.IsOpen() {
		r.tellNews()
	}
	return loaded
}

// listing is how a desktop that keeps the keys shows ours.
func (r *resident) listing() hotkey.App {
	app := hotkey.App{ID: r.manifest.Details.ID, Labels: map[hotkey.Action]string{}}
	for _, entry := range r.shotEntries() {
		app.Labels[entry.action] = entry.label
	}
	return app
}

// reloadAll also follows the desktop's shortcuts and has the snapshots follow.
// That may wait on other programs and on the disk, and so is no part of a shot.
func (r *resident) reloadAll() settings.Loaded {
	r.refreshKeys()
	loaded := r.reload()
	r.snapshots.follow()
	return loaded
}

func (r *resident) refreshKeys() {
	// During a pause the desktop's shortcuts are half changed.
	if r.pause().Holds() {
		r.keys.Invalidate()
		return
	}
	r.keys.Refresh(r.alive, doctor.Wishes(r.settings.Load().Settings, r.lacks))
}

// reloadQuietly is for a window that shows every problem, so that a notice of one can wait until it has closed.
func (r *resident) reloadQuietly() settings.Loaded {
	r.current.gate.StayQuiet(notices.AfterWindow)
	r.refreshKeys()
	return r.reload()
}

func (c *current) setInSetup(inSetup bool) { c.gate.SetInSetup(inSetup) }

// holdNotices holds notices of problems back during a job of a window's, until release.
func (c *current) holdNotices() (release func()) { return c.gate.Hold() }

// keyProblems sorts the bindings' problems into the user's mistakes, and those that come with the desktop.
// The latter are told once, and not at every login.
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

// markKeysTold spares the user a notice of what a window has just shown about the keys.
func (r *resident) markKeysTold() {
	c := &r.current
	c.mu.Lock()
	defer c.mu.Unlock()
	_, ofDesktop := keyProblems(c.bindings)
	r.state.IsNews(strings.Join(ofDesktop, "\n"))
	c.keyLost = false
}

// tellNews puts all new problems into one notice, since a second would replace the first.
func (r *resident) tellNews() {
	c := &r.current
	mistakes, ofDesktop := keyProblems(c.bindings)
	problems := slices.Concat(c.problems, mistakes)
	all := slices.Concat(problems, ofDesktop)
	keyLost := c.keyLost
	c.keyLost = false
	if slices.Equal(all, c.told) && !keyLost {
		return
	}
	news := slices.DeleteFunc(problems, func(problem string) bool { return slices.Contains(c.told, problem) })
	mistaken := len(news) > 0
	waiting := slices.ContainsFunc(c.bindings, func(b hotkey.Binding) bool { return b.Waiting })
	if !waiting && (r.state.IsNews(strings.Join(ofDesktop, "\n")) || keyLost) {
		news = append(news, ofDesktop...)
	}
	c.told = all
	const most = 4
	switch body := strings.Join(news[:min(most, len(news))], "\n"); {
	case body == "":
	case keyLost:
		r.feedback.Notify("The desktop has taken a key back", body)
	case mistaken:
		r.feedback.Notify("Snapfall's settings need a look", body)
	case slices.ContainsFunc(c.bindings, hotkey.Binding.NeedsSetUp):
		r.feedback.Notify("Snapfall's hotkeys need setting up", body)
	default:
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

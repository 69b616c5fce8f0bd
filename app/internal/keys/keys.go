// Package keys manages the hotkeys of the background process. It binds the keys from the settings,
// avoids those that the desktop's own shortcuts use, and follows changes to those shortcuts.
package keys

import (
	"context"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"time"

	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// surveyTimeout is short enough for "snapfall doctor" to get the status in time.
const surveyTimeout = 3 * time.Second

// Desktop is what the Manager needs of shortcuts.Client.
type Desktop interface {
	Survey(ctx context.Context, requests []hotkey.Request) (shortcuts.Survey, error)
	Watch(ctx context.Context, changed func())
	Regrab(ctx context.Context, keys []hotkey.Combo) error
	// CanHandOver also tells whether Watch reports every change.
	CanHandOver() bool
	CanAdd() bool
}

// Manager decides which keys work.
type Manager struct {
	desktop Desktop
	keys    hotkey.Keys
	// kde is set only in Plasma's Wayland session.
	kde *kdeKeys

	stop context.CancelFunc
	wg   sync.WaitGroup

	// surveyMu is held while the desktop's shortcuts are read or rewritten, and guards the next two fields.
	surveyMu sync.Mutex
	// surveyed holds the requests of the last survey.
	surveyed []hotkey.Request
	// backOff is how long to wait after the next survey that times out. It grows with each one in a row.
	backOff time.Duration

	mu     sync.Mutex
	survey shortcuts.Survey
	// known is set once a survey has finished.
	known bool
	// outdated is set if the desktop's shortcuts may have changed since the survey.
	outdated bool
	// changed is set if the survey is newer than the bindings.
	changed bool
	// retryAt delays the next survey after one has timed out.
	retryAt time.Time
	// lastKeys holds the key that each action has, or had until the desktop freed it. A desktop
	// frees a key before it gives it to another shortcut, and a survey may come in between.
	lastKeys map[hotkey.Action]hotkey.Combo
	// guessed is set if the bindings were made before the desktop had answered.
	guessed bool
}

// Open starts to follow the session's keys. pressed is called once per press, and changed when
// Refresh is due. Neither may block.
func Open(desktop shortcuts.Desktop, app hotkey.App, pressed func(hotkey.Binding), changed func()) (*Manager, error) {
	keys, err := hotkey.Open(app, pressed)
	if err != nil {
		return nil, err
	}
	m := newManager(shortcuts.Client{Desktop: desktop, Actions: kinds.Actions()}, keys, changed)
	if desktop == shortcuts.KDE && keys.KeptByDesktop() {
		m.kde = listenToKDE(pressed)
	}
	return m, nil
}

func newManager(desktop Desktop, keys hotkey.Keys, changed func()) *Manager {
	ctx, stop := context.WithCancel(context.Background())
	m := &Manager{desktop: desktop, keys: keys, stop: stop, outdated: true}
	m.wg.Go(func() {
		desktop.Watch(ctx, func() {
			m.Invalidate()
			changed()
		})
	})
	return m
}

// Invalidate makes the next Refresh survey the desktop, whether or not it has signalled a change.
func (m *Manager) Invalidate() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.outdated = true
	m.retryAt = time.Time{}
}

// Refresh reads the desktop's shortcuts if they may have changed.
// It waits for other programs, so it must not be called while a screenshot is being taken.
func (m *Manager) Refresh(ctx context.Context, requests []hotkey.Request) {
	m.surveyMu.Lock()
	defer m.surveyMu.Unlock()
	isDue := m.takeDueSurvey(requests)
	if !isDue {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, surveyTimeout)
	defer cancel()
	survey, err := m.desktop.Survey(ctx, requests)
	if ctx.Err() != nil {
		m.retryLater()
		return
	}
	m.backOff = 0
	m.surveyed = requests
	if err != nil {
		// "snapfall doctor" names the cause.
		survey = m.lastOrPortal()
	}
	if m.kde != nil {
		m.kde.activate(ctx, survey.Holders)
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	isSame := m.known && maps.Equal(survey.Holders, m.survey.Holders) && survey.AskPortal == m.survey.AskPortal
	m.changed = m.changed || !isSame
	m.survey = survey
	m.known = true
}

// takeDueSurvey reports whether a survey is due now, and if so clears outdated.
func (m *Manager) takeDueSurvey(requests []hotkey.Request) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	if time.Now().Before(m.retryAt) {
		return false
	}
	due := m.outdated || !m.desktop.CanHandOver() || !slices.Equal(requests, m.surveyed)
	m.outdated = false
	return due
}

func (m *Manager) retryLater() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.outdated = true
	m.retryAt = time.Now().Add(m.backOff)
	m.backOff = min(2*m.backOff+time.Second, time.Minute)
}

// lastOrPortal replaces a survey that has failed: with the last one, or if there is none, with one that
// says to use the portal.
func (m *Manager) lastOrPortal() shortcuts.Survey {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known {
		return m.survey
	}
	return shortcuts.Survey{AskPortal: true}
}

// Survey returns what Refresh has found last.
func (m *Manager) Survey() shortcuts.Survey {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.survey
}

// NeedsRefresh reports that the desktop's shortcuts may have changed.
func (m *Manager) NeedsRefresh() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.outdated && !time.Now().Before(m.retryAt)
}

// Stale reports that the same requests would now give other bindings.
func (m *Manager) Stale() bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.changed || m.keys.Stale()
}

// Bind replaces the hotkeys. A chord fires once both its keys have been down for hold.
// It also reports whether the desktop has taken back a key that was Snapfall's.
func (m *Manager) Bind(requests []hotkey.Request, hold time.Duration) (bindings []hotkey.Binding, takenBack bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	lost := m.takeLostKeys()
	takenBack = len(lost) > 0 && !m.guessed
	bindings = m.bind(requests, hold)
	m.rememberKeys(bindings)
	m.changed = false
	m.guessed = !m.known
	if len(lost) > 0 && !m.keys.KeptByDesktop() {
		m.wg.Go(func() { m.regrabInDesktop(lost) })
	}
	return bindings, takenBack
}

func (m *Manager) bind(requests []hotkey.Request, hold time.Duration) []hotkey.Binding {
	holders := m.survey.Holders
	if !m.keys.KeptByDesktop() {
		return m.keys.Bind(requests, hold, holders)
	}
	if m.survey.UsesPortal() {
		return m.bindInPortal(requests, hold)
	}
	m.keys.Bind(nil, hold, nil)
	if !m.known {
		return waitingBindings(requests)
	}
	return holders.Bindings(requests)
}

// bindInPortal leaves the keys for windows and commands to the setup window, where that can add shortcuts. GNOME's
// portal has only the keys of an earlier release. Asked for one more, it opens its dialog, and no key works meanwhile.
func (m *Manager) bindInPortal(requests []hotkey.Request, hold time.Duration) []hotkey.Binding {
	holders := m.survey.Holders
	var forPortal, forSetup []hotkey.Request
	for _, request := range requests {
		isNewer := request.Action == hotkey.Action(kinds.Window) || request.Action.IsCommand()
		if isNewer && m.desktop.CanAdd() {
			forSetup = append(forSetup, request)
		} else {
			forPortal = append(forPortal, request)
		}
	}
	return slices.Concat(m.keys.Bind(forPortal, hold, holders), holders.Bindings(forSetup))
}

func waitingBindings(requests []hotkey.Request) []hotkey.Binding {
	var bindings []hotkey.Binding
	for _, request := range requests {
		bindings = append(bindings, hotkey.Binding{
			Action:  request.Action,
			Wanted:  request.Combo,
			Waiting: !request.Combo.Off(),
		})
	}
	return bindings
}

// takeLostKeys returns and forgets the last keys that now belong to other shortcuts of the desktop's.
func (m *Manager) takeLostKeys() []hotkey.Combo {
	var lost []hotkey.Combo
	for action, key := range m.lastKeys {
		if m.survey.Holders.Other(key).Exists() {
			lost = append(lost, key)
			delete(m.lastKeys, action)
		}
	}
	return lost
}

// rememberKeys updates lastKeys. An action whose hotkey is turned off is dropped.
func (m *Manager) rememberKeys(bindings []hotkey.Binding) {
	keys := map[hotkey.Action]hotkey.Combo{}
	for _, b := range bindings {
		key := b.Key
		if key.Off() && !b.Wanted.Off() {
			key = m.lastKeys[b.Action]
		}
		if !key.Off() {
			keys[b.Action] = key
		}
	}
	m.lastKeys = keys
}

// regrabInDesktop makes the desktop grab keys that we have just released, which would otherwise do nothing.
func (m *Manager) regrabInDesktop(keys []hotkey.Combo) {
	m.surveyMu.Lock()
	defer m.surveyMu.Unlock()
	if err := m.desktop.Regrab(context.Background(), keys); err != nil {
		slog.Warn("the desktop did not take its keys back", "keys", keys, "error", err)
	}
}

// KeptByDesktop reports whether the desktop manages the hotkeys, so that none can be recorded.
func (m *Manager) KeptByDesktop() bool { return m.keys.KeptByDesktop() }

// MayRunCommands reports whether a key may reach Snapfall as a command that the desktop runs.
func (m *Manager) MayRunCommands() bool {
	// Where Snapfall can add its shortcuts, the survey finds them all.
	mayHaveUnknownShortcuts := m.keys.KeptByDesktop() && !m.desktop.CanAdd()
	return mayHaveUnknownShortcuts || m.Survey().Holders.HasOwn()
}

// Record waits for the user to press a hotkey.
func (m *Manager) Record(ctx context.Context) (hotkey.Combo, error) { return m.keys.Record(ctx) }

// SessionEnded is closed when the session has ended.
func (m *Manager) SessionEnded() <-chan struct{} { return m.keys.Lost() }

// Close gives the keys back.
func (m *Manager) Close() {
	m.stop()
	m.keys.Close()
	if m.kde != nil {
		m.kde.close(m.Survey().Holders)
	}
	m.wg.Wait()
}

package keys

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// kdeKeys listens for the keys that Plasma has stored for Snapfall.
type kdeKeys struct {
	stop context.CancelFunc
	wg   sync.WaitGroup
}

func listenToKDE(pressed func(hotkey.Binding)) *kdeKeys {
	ctx, stop := context.WithCancel(context.Background())
	k := &kdeKeys{stop: stop}
	k.wg.Go(func() {
		shortcuts.ListenToKDE(ctx, func(action hotkey.Action) { pressed(hotkey.Binding{Action: action}) })
	})
	return k
}

// activate makes Plasma send the keys of our actions. It does so only for a program that has announced itself.
func (*kdeKeys) activate(ctx context.Context, holders hotkey.Holders) {
	for _, holder := range holders {
		if holder.Action == "" {
			continue
		}
		if err := shortcuts.ActivateInKDE(ctx, holder.Action, true); err != nil {
			slog.Warn("KDE did not activate a key", "action", holder.Action, "error", err)
		}
	}
}

// close lets the keys reach other programs again.
func (k *kdeKeys) close(holders hotkey.Holders) {
	k.stop()
	k.wg.Wait()
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	actions := kinds.Actions()
	for _, holder := range holders {
		if holder.Action.IsCommand() {
			actions = append(actions, holder.Action)
		}
	}
	for _, action := range actions {
		_ = shortcuts.ActivateInKDE(ctx, action, false) // the session may be over
	}
}

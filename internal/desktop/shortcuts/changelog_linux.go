package shortcuts

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/atomicfile"
)

const logVersion = 1

// logRecord is the content of a book. One home folder may serve several desktops.
type logRecord struct {
	Version int `json:"version"`
	// GSettings holds the shortcuts of GNOME, Cinnamon and MATE.
	GSettings []gsetting    `json:"gnome,omitempty"`
	KDE       []kdeSetting  `json:"kde,omitempty"`
	Xfce      []xfceSetting `json:"xfce,omitempty"`
	// Added holds the keys of our custom shortcuts in GNOME.
	Added map[hotkey.Action]hotkey.Combo `json:"gnome_added,omitempty"`
}

func (r logRecord) changes() Changes {
	changes := Changes{Keys: r.Added, Labels: map[string]string{}}
	addTaken(&changes, r.GSettings)
	addTaken(&changes, r.KDE)
	addTaken(&changes, r.Xfce)
	return changes
}

func addTaken[S setting](changes *Changes, list []S) {
	for _, s := range list {
		changes.Taken = append(changes.Taken, s.name())
		changes.Labels[s.name()] = s.label()
	}
}

func (b Book) read() (r logRecord, err error) {
	data, err := os.ReadFile(string(b))
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	} else if err == nil {
		err = json.Unmarshal(data, &r)
	}
	if r.Version > logVersion {
		return logRecord{}, fmt.Errorf("%s was written by a newer Snapfall; use that one", b)
	} else if err != nil {
		return logRecord{}, fmt.Errorf("cannot read the earlier shortcuts in %s (%w); mend or delete that file", b, err)
	}
	return r, nil
}

func (b Book) write(ctx context.Context, r logRecord) error {
	r.Version = logVersion
	data, err := json.MarshalIndent(r, "", "  ")
	if len(r.changes().Taken)+len(r.Added) == 0 {
		err = os.Remove(string(b))
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
	} else if err == nil {
		err = atomicfile.Replace(context.WithoutCancel(ctx), string(b), 0o600, data)
	}
	if err != nil {
		return fmt.Errorf("cannot remember the desktop's shortcuts: %w", err)
	}
	return nil
}

// edit keeps other processes out while it changes the desktop and the book.
func (b Book) edit(change func(logRecord) error) error {
	folder := filepath.Dir(string(b))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return fmt.Errorf("cannot remember the desktop's shortcuts: %w", err)
	}
	defer atomicfile.LockFolder(folder)()
	r, err := b.read()
	if err != nil {
		return err
	}
	return change(r)
}

// Changes returns what Restore would undo.
func (b Book) Changes() (Changes, error) {
	r, err := b.read()
	return r.changes(), err
}

// Take frees keys, and names the shortcuts that had them.
func (b Book) Take(ctx context.Context, desktop Desktop, keys []hotkey.Combo) (taken []string, err error) {
	err = b.edit(func(r logRecord) error {
		conflicts, err := desktop.conflicts(ctx, keys)
		if err != nil {
			return err
		}
		// The book is written first, so that nothing is lost if we are interrupted.
		for _, conflict := range conflicts {
			conflict.setting.addTo(&r)
		}
		if err := b.write(ctx, r); err != nil {
			return err
		}
		for _, conflict := range conflicts {
			if err := conflict.setting.free(ctx, keys); err != nil {
				return err
			}
			taken = append(taken, conflict.setting.name())
		}
		return nil
	})
	return taken, err
}

// Add makes these, and no others, Snapfall's shortcuts in GNOME or KDE.
func (b Book) Add(ctx context.Context, desktop Desktop, shortcuts []Shortcut) error {
	return b.edit(func(r logRecord) error {
		if desktop == KDE {
			return addToKDE(ctx, shortcuts)
		}
		r.Added = map[hotkey.Action]hotkey.Combo{}
		for _, s := range shortcuts {
			r.Added[s.Action] = s.Key
		}
		if err := b.write(ctx, r); err != nil {
			return err
		}
		return addToGNOME(ctx, shortcuts)
	})
}

// Restore removes Snapfall's shortcuts, gives back all that the book holds, and returns both.
// What fails stays in the book.
func (b Book) Restore(ctx context.Context, desktop Desktop) (undone Changes, err error) {
	err = b.edit(func(r logRecord) error {
		undone = r.changes()
		var gnomeErr, kdeErr, gsettingsErr, xfceErr error
		if len(r.Added) > 0 {
			gnomeErr = removeFromGNOME(ctx)
		}
		if gnomeErr == nil {
			r.Added = nil
		}
		if desktop == KDE || len(r.KDE) > 0 {
			var removed map[hotkey.Action]hotkey.Combo
			removed, kdeErr = removeFromKDE(ctx)
			if len(removed) > 0 {
				undone.Keys = removed
			}
		}
		if kdeErr == nil {
			r.KDE, kdeErr = restoreAll(ctx, r.KDE)
		}
		r.GSettings, gsettingsErr = restoreAll(ctx, r.GSettings)
		r.Xfce, xfceErr = restoreAll(ctx, r.Xfce)
		return cmp.Or(b.write(ctx, r), gnomeErr, kdeErr, gsettingsErr, xfceErr)
	})
	return undone, err
}

// restoreAll returns the settings that could not be restored, and the first reason.
func restoreAll[S setting](ctx context.Context, list []S) (left []S, firstErr error) {
	for _, s := range list {
		if err := s.restore(ctx); err != nil {
			left = append(left, s)
			firstErr = cmp.Or(firstErr, fmt.Errorf("cannot restore %s: %w", s.label(), err))
		}
	}
	return left, firstErr
}

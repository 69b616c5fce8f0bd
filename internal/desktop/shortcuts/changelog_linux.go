package shortcuts

import (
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

// logRecord is the content of a change log. One home folder may serve several desktops.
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

func (b ChangeLog) read() (logRecord, error) {
	var r logRecord
	data, err := os.ReadFile(string(b))
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	}
	if err == nil {
		err = json.Unmarshal(data, &r)
	}
	if r.Version > logVersion {
		return logRecord{}, fmt.Errorf("%s was written by a newer Snapfall; use that one", b)
	}
	if err != nil {
		return logRecord{}, fmt.Errorf("cannot read the earlier shortcuts in %s (%w); fix or delete that file", b, err)
	}
	return r, nil
}

func (b ChangeLog) write(ctx context.Context, r logRecord) error {
	if err := b.replaceOrRemove(ctx, r); err != nil {
		return fmt.Errorf("cannot remember the desktop's shortcuts: %w", err)
	}
	return nil
}

// replaceOrRemove removes the file if there is nothing to undo.
func (b ChangeLog) replaceOrRemove(ctx context.Context, r logRecord) error {
	if len(r.changes().Taken) == 0 && len(r.Added) == 0 {
		err := os.Remove(string(b))
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return err
	}
	r.Version = logVersion
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Replace(context.WithoutCancel(ctx), string(b), 0o600, data)
}

// edit calls change with the log's content, under a lock that keeps other processes out.
func (b ChangeLog) edit(change func(logRecord) error) error {
	folder := filepath.Dir(string(b))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return fmt.Errorf("cannot remember the desktop's shortcuts: %w", err)
	}
	unlock := atomicfile.LockFolder(folder)
	defer unlock()
	r, err := b.read()
	if err != nil {
		return err
	}
	return change(r)
}

// Changes returns what Restore would undo.
func (b ChangeLog) Changes() (Changes, error) {
	r, err := b.read()
	return r.changes(), err
}

package shortcuts

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"snapfall/internal/atomicfile"
	"snapfall/internal/desktop/hotkey"
)

const bookVersion = 1

// holder is a shortcut of the desktop's, with the value that it had.
type holder interface {
	name() string
	// free takes Print from it, and leaves its other keys.
	free(ctx context.Context) error
	restore(ctx context.Context) error
}

// record is the content of a book. One home folder may serve several desktops.
type record struct {
	Version int           `json:"version"`
	GNOME   []gnomeHolder `json:"gnome,omitempty"`
	KDE     []kdeHolder   `json:"kde,omitempty"`
	Xfce    []xfceHolder  `json:"xfce,omitempty"`
	// Added holds the keys of our custom shortcuts in GNOME.
	Added map[hotkey.Action]hotkey.Combo `json:"gnome_added,omitempty"`
}

func (r record) holders() []holder {
	return slices.Concat(asHolders(r.GNOME), asHolders(r.KDE), asHolders(r.Xfce))
}

func asHolders[H holder](list []H) (holders []holder) {
	for _, h := range list {
		holders = append(holders, h)
	}
	return holders
}

func (r record) changes() Changes {
	changes := Changes{Keys: r.Added}
	for _, h := range r.holders() {
		changes.Taken = append(changes.Taken, h.name())
	}
	return changes
}

func (b Book) read() (r record, err error) {
	data, err := os.ReadFile(string(b))
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	} else if err == nil {
		err = json.Unmarshal(data, &r)
	}
	if r.Version > bookVersion {
		return record{}, fmt.Errorf("%s was written by a newer Snapfall; use that one", b)
	} else if err != nil {
		return record{}, fmt.Errorf("cannot read the earlier shortcuts in %s (%w); mend or delete that file", b, err)
	}
	return r, nil
}

func (b Book) write(ctx context.Context, r record) error {
	r.Version = bookVersion
	data, err := json.MarshalIndent(r, "", "  ")
	if len(r.holders())+len(r.Added) == 0 {
		if err = os.Remove(string(b)); errors.Is(err, fs.ErrNotExist) {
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
func (b Book) edit(change func(record) error) error {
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

// Take frees Print, Shift+Print and Alt+Print, and names the shortcuts that had them.
func (b Book) Take(ctx context.Context, desktop Desktop) (taken []string, err error) {
	err = b.edit(func(r record) error {
		found, err := desktop.holders(ctx)
		if err != nil {
			return err
		}
		// The book is written first, so that nothing is lost if we are interrupted.
		r.GNOME, r.KDE, r.Xfce = merge(r.GNOME, found.GNOME), merge(r.KDE, found.KDE), merge(r.Xfce, found.Xfce)
		if err := b.write(ctx, r); err != nil {
			return err
		}
		for _, h := range found.holders() {
			if err := h.free(ctx); err != nil {
				return err
			}
		}
		taken = found.changes().Taken
		return nil
	})
	return taken, err
}

// merge prefers what was found: a shortcut that has Print again has been set by the user since.
func merge[H holder](known, found []H) []H {
	return append(slices.DeleteFunc(known, func(k H) bool {
		return slices.ContainsFunc(found, func(f H) bool { return f.name() == k.name() })
	}), found...)
}

// AddToGNOME makes these, and no others, our custom shortcuts.
func (b Book) AddToGNOME(ctx context.Context, shortcuts []Shortcut) error {
	return b.edit(func(r record) error {
		before := r
		r.Added = map[hotkey.Action]hotkey.Combo{}
		for _, s := range shortcuts {
			r.Added[s.Action] = s.Key
		}
		if err := b.write(ctx, r); err != nil {
			return err
		}
		err := setCustom(ctx, shortcuts)
		if err != nil {
			// The book must not claim keys that do not work.
			_ = b.write(ctx, before)
		}
		return err
	})
}

// Restore undoes all that the book holds, and returns that. What fails stays in the book.
func (b Book) Restore(ctx context.Context) (undone Changes, err error) {
	err = b.edit(func(r record) (failure error) {
		undone = r.changes()
		if len(r.Added) > 0 {
			if failure = setCustom(ctx, nil); failure == nil {
				r.Added = nil
			}
		}
		r.GNOME, r.KDE, r.Xfce = restore(ctx, r.GNOME, &failure), restore(ctx, r.KDE, &failure), restore(ctx, r.Xfce, &failure)
		if err := b.write(ctx, r); err != nil {
			return err
		}
		return failure
	})
	return undone, err
}

// restore returns the holders that are left: the first that fails, and those after it.
func restore[H holder](ctx context.Context, holders []H, failure *error) []H {
	for i, h := range holders {
		if err := h.restore(ctx); err != nil {
			*failure = fmt.Errorf("cannot restore %s: %w", h.name(), err)
			return holders[i:]
		}
	}
	return nil
}

// Package textindex keeps the words of pictures on disk, and searches them.
//
// The records are spread over a few files, each of which is replaced whole, so a word that is removed is in no file
// afterwards. Nothing stays in memory between calls. Several processes may use one index: writers take a lock, and
// readers need none.
package textindex

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"snapfall/internal/store/filelock"
)

const (
	folderPerm fs.FileMode = 0o700
	filePerm   fs.FileMode = 0o600

	lockName = "lock"
	// lockTimeout ends the wait for a process that was stopped while it held the lock.
	lockTimeout = 5 * time.Second
)

// ErrNotAllowed says that Index.Allowed has refused a change. The change may have been made all the same, if the answer
// turned meanwhile, so the caller erases the index unless it is still wanted.
var ErrNotAllowed = errors.New("the search settings have changed")

// Index is the index in one folder, which is made when it is first written to.
type Index struct {
	Dir string
	// Allowed is asked before and after each change. Nil allows all.
	Allowed func() bool
}

func (x Index) path(name string) string { return filepath.Join(x.Dir, name) }

func (x Index) isAllowed() bool { return x.Allowed == nil || x.Allowed() }

// Exists reports whether there is anything to erase.
func (x Index) Exists() bool {
	_, err := os.Lstat(x.Dir)
	return err == nil
}

// Lookup returns the record of this version of a file, if there is one.
func (x Index) Lookup(file File) (Record, bool) {
	records, _ := x.load(shardOf(file.Path), new(bytes.Buffer)) // Sync mends a damaged shard
	i := slices.IndexFunc(records, func(r Record) bool { return r.File == file })
	if i < 0 {
		return Record{}, false
	}
	return records[i], true
}

// Put stores records in place of earlier ones of their paths. It leaves out those whose files have changed or gone, and
// then returns ErrChanged.
func (x Index) Put(ctx context.Context, records ...Record) error {
	byShard := map[shard][]Record{}
	for _, record := range records {
		s := shardOf(record.Path)
		byShard[s] = append(byShard[s], record)
	}
	var changed error
	err := x.change(ctx, func() error {
		var buffer bytes.Buffer
		for s, added := range byShard {
			kept, err := x.loadOrRemove(s, &buffer)
			if err != nil {
				return err
			}
			for _, record := range added {
				// This is checked under the lock, so that the Sync which follows any later change finds the record.
				if !record.IsCurrent() {
					changed = ErrChanged
					continue
				}
				kept = slices.DeleteFunc(kept, func(old Record) bool { return old.Path == record.Path })
				kept = append(kept, record)
			}
			if err := x.store(ctx, s, kept); err != nil {
				return err
			}
		}
		return nil
	})
	return cmp.Or(err, changed)
}

// Erase removes the index. Allowed must refuse changes by then, in every process.
func (x Index) Erase() error {
	const (
		timeout    = time.Second
		retryDelay = 100 * time.Millisecond
	)
	if !x.Exists() {
		return nil
	}
	// Let a writer finish. One that takes longer is refused afterwards, and erases what it has written.
	if unlock, err := x.lock(context.Background(), timeout); err == nil {
		unlock()
	}
	err := x.removeFolder()
	if err != nil {
		// Another process may have been erasing too, or on Windows, reading.
		time.Sleep(retryDelay)
		err = x.removeFolder()
	}
	if err != nil {
		return fmt.Errorf("cannot delete the search index: %w", err)
	}
	return nil
}

// removeFolder removes the files by name first, since os.RemoveAll fails on a folder with files under Wine.
func (x Index) removeFolder() error {
	for name := range fileNames() {
		_ = os.Remove(x.path(name)) // RemoveAll reports what stays
	}
	return os.RemoveAll(x.Dir)
}

// fileNames returns the set of the files that an index can have.
func fileNames() map[string]bool {
	names := map[string]bool{lockName: true, volumeName: true}
	for s := range shard(shardCount) {
		names[s.name()] = true
	}
	return names
}

// change runs a change to the files under the lock.
func (x Index) change(ctx context.Context, do func() error) error {
	if !x.isAllowed() {
		return ErrNotAllowed
	}
	unlock, err := x.lock(ctx, lockTimeout)
	if err == nil {
		defer unlock()
		if !x.isAllowed() {
			return ErrNotAllowed
		}
		x.removeStrays()
		err = do()
	}
	switch {
	case !x.isAllowed():
		return ErrNotAllowed
	case err != nil:
		return fmt.Errorf("cannot write the search index: %w", err)
	default:
		return nil
	}
}

func (x Index) lock(ctx context.Context, timeout time.Duration) (unlock func(), err error) {
	const pause = 5 * time.Millisecond
	deadline := time.After(timeout)
	for {
		if err := x.makeFolder(); err != nil {
			return nil, err
		}
		unlock, err := filelock.Try(x.path(lockName), filelock.Exclusive)
		if !errors.Is(err, filelock.ErrLocked) {
			return unlock, err
		}
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-deadline:
			return nil, fmt.Errorf("another Snapfall process keeps %s locked", x.Dir)
		case <-time.After(pause):
		}
	}
}

// makeFolder also mends what would keep the folder from being private, or from being locked.
func (x Index) makeFolder() error {
	// A link goes too: removeStrays must not reach another folder, and Erase would leave the words behind.
	if info, err := os.Lstat(x.Dir); err == nil && !info.IsDir() {
		if err := os.Remove(x.Dir); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(x.Dir, folderPerm); err != nil {
		return err
	}
	restrict(x.Dir, folderPerm)
	if info, err := os.Lstat(x.path(lockName)); err == nil && !info.Mode().IsRegular() {
		return os.RemoveAll(x.path(lockName))
	}
	restrict(x.path(lockName), filePerm)
	return nil
}

// restrict sets permissions, where the file system has them.
func restrict(path string, perm fs.FileMode) {
	if info, err := os.Stat(path); err == nil && info.Mode().Perm() != perm {
		_ = os.Chmod(path, perm)
	}
}

// removeStrays removes the temporary file of a writer that has crashed, and the files of other versions. It needs the
// lock.
func (x Index) removeStrays() {
	known := fileNames()
	entries, _ := os.ReadDir(x.Dir) // the change that follows reports a folder that cannot be used
	for _, entry := range entries {
		if known[entry.Name()] && entry.Type().IsRegular() {
			restrict(x.path(entry.Name()), filePerm)
		} else {
			_ = os.RemoveAll(x.path(entry.Name()))
		}
	}
}

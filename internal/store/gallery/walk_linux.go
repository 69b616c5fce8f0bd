package gallery

import (
	"context"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

// listingBytes holds some 600 names, which make one batch.
const listingBytes = 32 << 10

// walker reads names on one goroutine, while others ask for their times and sizes.
type walker struct {
	entering func(dir string)
	// rootLength is where an entry's name starts in its path.
	rootLength     int
	listing, paths []byte
	batches        [][]Entry

	slots   chan struct{}
	helpers sync.WaitGroup
}

// walk returns the pictures under root in no order. Those that turned out not to be files have no path.
func walk(ctx context.Context, root string, entering func(dir string)) ([][]Entry, error) {
	prefix := strings.TrimSuffix(root, "/") + "/"
	w := walker{entering: entering, rootLength: len(prefix), listing: make([]byte, listingBytes), slots: make(chan struct{}, 2*runtime.GOMAXPROCS(0))}
	err := w.folder(ctx, prefix, 0)
	w.helpers.Wait()
	return w.batches, err
}

// folder takes a path that ends in a slash.
func (w *walker) folder(ctx context.Context, dir string, depth int) error {
	w.entering(dir)
	subfolders, err := w.read(ctx, dir)
	for _, name := range subfolders {
		if depth < maxDepth && ctx.Err() == nil {
			_ = w.folder(ctx, dir+name+"/", depth+1) // one that is closed to us must not hide the rest
		}
	}
	return err
}

func (w *walker) read(ctx context.Context, dir string) (subfolders []string, err error) {
	fd, err := retry(func() (int, error) { return unix.Open(dir, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0) })
	if err != nil {
		return nil, err
	}
	var users sync.WaitGroup
	defer w.helpers.Go(func() {
		users.Wait()
		_ = unix.Close(fd)
	})
	for ctx.Err() == nil {
		n, err := retry(func() (int, error) { return unix.Getdents(fd, w.listing) })
		if err != nil || n == 0 {
			return subfolders, err
		}
		count := 0
		w.paths = w.paths[:0]
		for name, kind := range records(w.listing[:n]) {
			switch {
			case name[0] == '.':
			case kind == unix.DT_DIR || kind == unix.DT_UNKNOWN && isFolder(fd, string(name)):
				subfolders = append(subfolders, string(name))
			case isPicture(name):
				w.paths = append(append(append(w.paths, dir...), name...), 0)
				count++
			}
		}
		// One string holds all the batch's paths, each with the zero after it that the kernel needs.
		paths := string(w.paths)
		batch := make([]Entry, count)
		w.batches = append(w.batches, batch)
		w.slots <- struct{}{}
		users.Go(func() {
			defer func() { <-w.slots }()
			for i := range batch {
				end := strings.IndexByte(paths, 0)
				if written, size, ok := statFile(fd, paths[len(dir):end+1]); ok {
					batch[i] = Entry{paths[:end], paths[w.rootLength:end], written, size}
				}
				paths = paths[end+1:]
			}
		})
	}
	return nil, nil
}

package gallery

import (
	"context"
	"runtime"
	"strings"
	"sync"

	"golang.org/x/sys/unix"
)

// listingBytes is the size of the buffer for getdents. It holds about 600 names, which make one batch.
const listingBytes = 32 << 10

// walker reads names on one goroutine, while others ask for their times and sizes.
type walker struct {
	onFolder func(dir string)
	// rootLength is where an entry's name starts in its path.
	rootLength     int
	listing, paths []byte
	batches        [][]Entry

	// slots limits the goroutines that fill batches.
	slots      chan struct{}
	background sync.WaitGroup
}

// walk returns the pictures under root in no order. Those that turned out not to be files have no path.
func walk(ctx context.Context, root string, onFolder func(dir string)) ([][]Entry, error) {
	prefix := strings.TrimSuffix(root, "/") + "/"
	w := walker{
		onFolder:   onFolder,
		rootLength: len(prefix),
		listing:    make([]byte, listingBytes),
		slots:      make(chan struct{}, 2*runtime.GOMAXPROCS(0)),
	}
	err := w.walkFolder(ctx, prefix, 0)
	w.background.Wait()
	return w.batches, err
}

// walkFolder reads a folder and its subfolders. dir must end in a slash.
func (w *walker) walkFolder(ctx context.Context, dir string, depth int) error {
	w.onFolder(dir)
	subfolders, err := w.read(ctx, dir)
	for _, name := range subfolders {
		if depth < maxDepth && ctx.Err() == nil {
			_ = w.walkFolder(ctx, dir+name+"/", depth+1) // an unreadable subfolder must not hide the rest
		}
	}
	return err
}

// read adds the batches for one folder, which are filled in the background, and returns its subfolders.
func (w *walker) read(ctx context.Context, dir string) (subfolders []string, err error) {
	fd, err := retry(func() (int, error) { return unix.Open(dir, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0) })
	if err != nil {
		return nil, err
	}
	var readers sync.WaitGroup
	defer w.background.Go(func() {
		readers.Wait()
		_ = unix.Close(fd)
	})
	for ctx.Err() == nil {
		n, err := retry(func() (int, error) { return unix.Getdents(fd, w.listing) })
		if err != nil || n == 0 {
			return subfolders, err
		}
		count := 0
		w.paths = w.paths[:0]
		for name, kind := range dirents(w.listing[:n]) {
			switch {
			case name[0] == '.':
			case kind == unix.DT_DIR || kind == unix.DT_UNKNOWN && isFolder(fd, string(name)):
				subfolders = append(subfolders, string(name))
			case isListed(name):
				w.paths = append(w.paths, dir...)
				w.paths = append(w.paths, name...)
				w.paths = append(w.paths, 0)
				count++
			}
		}
		// One string holds all the batch's paths, each with the zero after it that the kernel needs.
		paths := string(w.paths)
		batch := make([]Entry, count)
		w.batches = append(w.batches, batch)
		w.slots <- struct{}{}
		readers.Go(func() {
			defer func() { <-w.slots }()
			w.fill(batch, fd, len(dir), paths)
		})
	}
	return nil, nil
}

// fill sets the entries of a batch from their zero-terminated paths. fd is the open folder that holds the files, and
// dirLength the length of its path.
func (w *walker) fill(batch []Entry, fd, dirLength int, paths string) {
	for i := range batch {
		end := strings.IndexByte(paths, 0)
		if written, size, ok := statFile(fd, paths[dirLength:end+1]); ok {
			batch[i] = Entry{Path: paths[:end], Name: paths[w.rootLength:end], Time: written, Size: size}
		}
		paths = paths[end+1:]
	}
}

// Package library saves screenshots: it names the files, writes them in the background, and rescues a picture to
// another folder if its own cannot be written.
package library

import (
	"context"
	"sync"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/store/atomicfile"
)

// Shot is a picture to save.
type Shot struct {
	Frame picture.Frame
	Taken time.Time
	// Title and App are those of a captured window. They go into the name only.
	Title, App string
	Format     Format
	// Quality, from 1 to 100, applies to JPEG and to lossy WebP.
	Quality int
	// Lossy lets WebP give up detail. Without it every pixel is kept.
	Lossy  bool
	Target Target
	// WantPNG asks for the picture as a PNG file in the result, whatever the format.
	WantPNG bool
	// Failed, if not nil, is closed when the target has failed, before the rescue begins.
	Failed chan<- struct{}
}

// Result is the outcome of a save. For a rescued picture, Err is a *SaveError.
type Result struct {
	Path string
	Err  error
	PNG  [][]byte
}

// Options configures a Worker.
type Options struct {
	// Software is written into each file.
	Software string
	// Rescue lists folders to try, in order, when a target fails.
	Rescue []string
	// Journal records the temporary files, for Sweep.
	Journal atomicfile.Journal
	// Budget is how many bytes of pixels may wait before Room blocks.
	Budget int
	// Timeout is the time limit for writing one file to a folder.
	Timeout time.Duration
}

// Backlog counts the shots that are not saved yet, including the one being written.
type Backlog struct {
	Shots int `json:"shots"`
	Bytes int `json:"bytes"`
}

type job struct {
	shot Shot
	done chan<- Result
}

// Worker saves shots one after another, in the order they were taken.
type Worker struct {
	saver

	mu      sync.Mutex
	changed *sync.Cond
	queue   []job
	bytes   int
}

// NewWorker returns an idle worker. Its goroutine runs only while shots are queued, so a caller that has received the
// result of every Save has nothing left to wait for.
func NewWorker(opts Options) *Worker {
	w := &Worker{saver: saver{opts: opts, stuck: map[string]<-chan Result{}}}
	w.changed = sync.NewCond(&w.mu)
	return w
}

// Room waits until the backlog is within its budget. Calling it before each capture bounds memory without ever dropping
// a picture that was taken.
func (w *Worker) Room(ctx context.Context) error {
	stop := context.AfterFunc(ctx, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.changed.Broadcast()
	})
	defer stop()
	w.mu.Lock()
	defer w.mu.Unlock()
	for w.bytes >= w.opts.Budget && ctx.Err() == nil {
		w.changed.Wait()
	}
	return context.Cause(ctx)
}

// Save queues a shot. The channel gets exactly one result.
func (w *Worker) Save(shot Shot) <-chan Result {
	done := make(chan Result, 1)
	w.mu.Lock()
	defer w.mu.Unlock()
	w.queue = append(w.queue, job{shot, done})
	w.bytes += len(shot.Frame.Pix)
	if len(w.queue) == 1 {
		go w.drain()
	}
	return done
}

func (w *Worker) drain() {
	w.mu.Lock()
	defer w.mu.Unlock()
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.mu.Unlock()
		result := w.save(next.shot)
		w.mu.Lock()
		w.queue[0] = job{}
		w.queue = w.queue[1:]
		w.bytes -= len(next.shot.Frame.Pix)
		w.changed.Broadcast()
		next.done <- result
	}
}

// Backlog reports what is not yet on disk.
func (w *Worker) Backlog() Backlog {
	w.mu.Lock()
	defer w.mu.Unlock()
	return Backlog{Shots: len(w.queue), Bytes: w.bytes}
}

// Sweep removes the temporary files of killed processes in the background, and closes the channel when it is done. That
// may be never, if a folder blocks.
func (w *Worker) Sweep() <-chan struct{} {
	swept := make(chan struct{})
	go func() {
		defer close(swept)
		for _, dir := range w.opts.Rescue {
			atomicfile.Sweep(dir, 0)
		}
		w.opts.Journal.Sweep()
	}()
	return swept
}

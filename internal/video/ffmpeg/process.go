// Package ffmpeg runs the ffmpeg program: to encode a stream, to put a file in its final form, and to read one.
// It is only ever allowed the protocols pipe and file, and is told each format, so it opens no network address.
package ffmpeg

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// ErrMissing is returned when the program is not installed. It says how to install it.
var ErrMissing = errors.New("MP4 and WebM need the ffmpeg program, though GIF does not; " + installProgram)

// Program is the path of ffmpeg.
type Program string

// Find looks for the program.
func Find() (Program, error) {
	for _, name := range append([]string{"ffmpeg"}, usualPlaces()...) {
		if path, err := exec.LookPath(name); err == nil {
			return Program(path), nil
		}
	}
	return "", ErrMissing
}

// process is a running ffmpeg.
type process struct {
	// log is what it has written to its standard error. It and err may be read once ended is closed.
	log   *stderrLog
	err   error
	ended chan struct{}
}

// start runs the program until ctx ends, or our own process does. The terminal's signals do not reach it.
func (p Program) start(ctx context.Context, input io.Reader, output io.Writer, args ...string) (*process, error) {
	running := &process{log: newStderrLog(), ended: make(chan struct{})}
	cmd := exec.CommandContext(ctx, string(p), args...)
	cmd.Stdin = input
	cmd.Stdout = output
	cmd.Stderr = running.log
	// FFREPORT would make it write a log file, and the other would put colours in its messages.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return strings.HasPrefix(entry, "FFREPORT=") || strings.HasPrefix(entry, "AV_LOG_FORCE_COLOR=")
	})
	cmd.WaitDelay = 2 * time.Second
	started := make(chan error)
	go func() {
		// Linux kills the child when the thread that started it ends, so no other goroutine may have that thread.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		defer close(running.ended)
		release, err := startTied(cmd)
		started <- err
		if err == nil {
			defer release()
			running.err = running.explain(ctx, cmd.Wait())
		}
	}()
	if err := <-started; err != nil {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		return nil, fmt.Errorf("cannot start ffmpeg (%w); check that it works, or install it again", err)
	}
	return running, nil
}

func (p *process) explain(ctx context.Context, err error) error {
	switch said := p.log.complaint(); {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case said == "":
		return fmt.Errorf("ffmpeg ended unexpectedly (%w)", err)
	default:
		return fmt.Errorf("ffmpeg failed (%w) and said %q", err, said)
	}
}

// run runs the program to its end, and returns its log. It is killed once it has printed nothing for the timeout.
func (p Program) run(ctx context.Context, timeout time.Duration, output io.Writer, args ...string) (string, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	timer := time.AfterFunc(timeout, func() { cancel(hungError(timeout)) })
	defer timer.Stop()
	watched := watchedWriter{Writer: output, onWrite: func() { timer.Reset(timeout) }}
	running, err := p.start(ctx, nil, watched, args...)
	if err != nil {
		return "", err
	}
	<-running.ended
	return running.log.String(), running.err
}

func hungError(timeout time.Duration) error {
	return fmt.Errorf("ffmpeg gave no answer in %v; check that it works, or install it again", timeout)
}

// fileURL keeps a path from being taken for an option or another protocol.
func fileURL(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return "file:" + path
}

type watchedWriter struct {
	io.Writer
	onWrite func()
}

func (w watchedWriter) Write(data []byte) (int, error) {
	w.onWrite()
	return w.Writer.Write(data)
}

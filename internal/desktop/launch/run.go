package launch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"
)

const maxOutput = 64 << 10

// Run runs one of the user's commands, with the file in place of each {path},
// and returns the last 64 KiB of its output. When ctx ends first, the program
// and its children are killed. Children that it leaves behind run on.
func (l Launcher) Run(ctx context.Context, command []string, path string) (output string, err error) {
	if len(command) == 0 || command[0] == "" {
		return "", errors.New("the command names no program; correct it in the settings")
	}
	if path, err = existing(path); err != nil {
		return "", err
	}
	args := make([]string, len(command))
	for i, arg := range command {
		args[i] = strings.ReplaceAll(arg, "{path}", path)
	}
	stdout, err := newTail(maxOutput)
	if err != nil {
		return "", err
	}
	stderr, err := newTail(maxComplaint)
	if err != nil {
		return stdout.finish(), err
	}
	cmd := l.detach(exec.CommandContext(ctx, args[0], args[1:]...))
	cmd.Stdout, cmd.Stderr = stdout.in, stderr.in
	err = runAsGroup(cmd)
	output, complaint := stdout.finish(), stderr.finish()
	if err != nil && ctx.Err() != nil {
		return output, fmt.Errorf("%s was stopped: %w", args[0], context.Cause(ctx))
	}
	return output, failure(cmd, err, complaint)
}

// tail is a pipe that keeps the end of what is written to it.
type tail struct {
	in, out *os.File
	limit   int
	kept    []byte
	text    chan string
}

func newTail(limit int) (*tail, error) {
	out, in, err := newPipe()
	if err != nil {
		return nil, err
	}
	t := &tail{in: in, out: out, limit: limit, text: make(chan string, 1)}
	go t.read()
	return t, nil
}

func (t *tail) Write(data []byte) (int, error) {
	t.kept = append(t.kept, data...)
	t.kept = t.kept[max(0, len(t.kept)-t.limit):]
	return len(data), nil
}

// read ends with the last process that holds the pipe. Closing it sooner would
// kill a child that was left running, such as an editor, when it next prints.
func (t *tail) read() {
	defer t.out.Close()
	_, _ = io.Copy(t, t.out)
	_ = t.out.SetReadDeadline(time.Time{})
	_, _ = io.CopyN(t, t.out, unread(t.out))
	t.text <- string(t.kept)
	_, _ = io.Copy(io.Discard, t.out)
}

// finish returns what has been written so far, without waiting for the pipe's other holders.
func (t *tail) finish() string {
	_ = t.out.SetReadDeadline(time.Now())
	_ = t.in.Close()
	return <-t.text
}

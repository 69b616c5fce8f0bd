// Package subprocess runs a helper that never outlives its parent, nor do the programs that it starts. It can give
// them all the lowest priority for the processor and the disk.
package subprocess

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"time"
)

// ErrStart says that the helper could not be started, as opposed to its having failed.
var ErrStart = errors.New("cannot start a helper process")

// Priority is how much of the computer a helper may take from other programs.
type Priority int

// The values of Priority.
const (
	Normal Priority = iota
	// Lowest also keeps a Go program to one core.
	Lowest
)

// Run starts a program that calls Attach, sends it a request, and returns what it prints. Ending ctx kills it.
func Run(ctx context.Context, priority Priority, request []byte, program string, args ...string) ([]byte, error) {
	var output bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout = &output
	cmd.WaitDelay = time.Second
	if priority == Lowest {
		cmd.Env = append(os.Environ(), "GOMAXPROCS=1")
	}
	// The pipe stays open for as long as we wait, which is how the helper knows that we are there.
	input, err := cmd.StdinPipe()
	if err == nil {
		err = start(cmd, priority)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrStart, err)
	}
	_, _ = input.Write(request) // Wait reports a helper that has gone
	err = cmd.Wait()
	if err != nil {
		killDescendants(cmd.Process)
	}
	return output.Bytes(), err
}

// Attach is called by the helper once it has read its request, and before it starts any program. From then on, they all
// end when input does.
func Attach(input io.Reader, priority Priority) {
	adopt(priority)
	go func() {
		_, _ = io.Copy(io.Discard, input)
		exitWithDescendants()
	}()
}

package clipboard

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"time"
)

// MATE's clipboard manager takes content of any size, but cannot give back more than maxBytesForMATE:
// it starts to send, and the program that pastes waits in vain. Such content is left with a keeper
// instead, which is a copy of this program that ends when something else is copied.
const maxBytesForMATE = 256 << 10

// keeperInput is the content as it is sent to a keeper.
type keeperInput struct {
	Picture  Picture
	Text     string
	Unlinked bool
}

func needsKeeper(c content) bool {
	size := len(c.text)
	for _, chunk := range c.PNG {
		size += len(chunk)
	}
	desktops := strings.Split(strings.ToUpper(os.Getenv("XDG_CURRENT_DESKTOP")), ":")
	return size > maxBytesForMATE && slices.Contains(desktops, "MATE")
}

// startKeeper returns once the keeper has been given the content.
func startKeeper(c content) error {
	cmd := exec.Command("/proc/self/exe", KeeperCommand)
	cmd.Args[0] = os.Args[0]
	cmd.Dir = "/"
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	input, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	err = cmd.Start()
	if err != nil {
		return err
	}
	err = gob.NewEncoder(input).Encode(keeperInput{Picture: c.Picture, Text: c.text, Unlinked: c.unlinked})
	return errors.Join(err, input.Close(), cmd.Process.Release())
}

// Keep reads the content from a process that is quitting.
// It offers that until something else is copied or the session ends.
func Keep(ctx context.Context, from io.Reader) error {
	var input keeperInput
	err := gob.NewDecoder(from).Decode(&input)
	if err != nil {
		return fmt.Errorf("%s is only for Snapfall's own use: %w", KeeperCommand, err)
	}
	s, err := openX11Selection(func(*offered) {})
	if err != nil {
		return err
	}
	defer s.conn.Close()
	received := content{Picture: input.Picture, text: input.Text, unlinked: input.Unlinked}
	err = s.offer(ctx, &offered{content: received})
	if err != nil {
		return err
	}
	s.awaitEvery(ctx, time.Second, s.isTaken)
	return nil
}

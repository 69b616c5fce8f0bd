package service

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"snapfall/app/flow"
	"snapfall/internal/store/library"
)

// readCall reads and checks a call and its picture. It allocates memory only for what has arrived.
func readCall(r io.Reader) (call, error) {
	limited := &io.LimitedReader{R: r, N: maxCallBytes}
	in := bufio.NewReader(limited)
	var c call
	line, err := in.ReadBytes('\n')
	if err == nil {
		err = json.Unmarshal(line, &c)
	} else if limited.N == 0 {
		return call{}, fmt.Errorf("the call is over the limit of %d KiB", maxCallBytes>>10)
	}
	if err != nil {
		return call{}, fmt.Errorf("the call cannot be read: %w", err)
	}
	// Quit works across versions, since it is the way out of this error.
	isKnown := c.Protocol >= protocol && c.Protocol <= newestProtocol
	if !isKnown && c.Verb != verbQuit {
		return call{}, errors.New(`another version of Snapfall is running; end it with "snapfall quit" and try again`)
	}
	// The format ends up in a file's name.
	if c.Request.Format != "" {
		c.Request.Format, err = library.ParseFormat(string(c.Request.Format))
		if err != nil {
			return call{}, err
		}
	}
	if c.Request.Kind != flow.Provided && c.Width == 0 {
		return c, nil
	}
	// The pixels start in the buffer, and the rest of them does not count against the limit.
	buffered := io.LimitReader(in, int64(in.Buffered()))
	c.Request.Picture, err = c.readPixels(io.MultiReader(buffered, r))
	c.Opening.Picture = c.Request.Picture
	return c, err
}

func (c call) unknownError() error { return fmt.Errorf("there is no call %q", c.Verb) }

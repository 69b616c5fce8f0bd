package clipboard

import (
	"context"
	"errors"
	"strings"
	"time"
)

// ReadText returns the text on the clipboard, which is empty if that holds none.
func (c *Clipboard) ReadText(ctx context.Context) (string, error) {
	const timeout = 2 * time.Second
	errHangs := errors.New("cannot paste: the program that holds the clipboard does not answer")
	ctx, cancel := context.WithTimeoutCause(ctx, timeout, errHangs)
	defer cancel()
	text, err := c.fetchText(ctx)
	return strings.ToValidUTF8(text, ""), err
}

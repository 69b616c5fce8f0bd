package clipboard

import (
	"bytes"
	"context"
	"errors"
	"time"

	"snapfall/internal/cocoa"
)

// Clipboard is the general pasteboard, which keeps its content when Snapfall quits.
type Clipboard struct {
	// These belong to the main thread.
	order order
	held  *content
	// change is the pasteboard's count of owners when it took held.
	change int
}

// Open cannot fail.
func Open() (*Clipboard, error) { return &Clipboard{}, nil }

// Close leaves what was copied.
func (*Clipboard) Close() {}

func pasteboard() cocoa.Object { return cocoa.Class("NSPasteboard").Send("generalPasteboard") }

// ours returns what we have copied, unless another program has copied since.
func (c *Clipboard) ours() *content {
	if cocoa.Get[int](pasteboard(), "changeCount") != c.change {
		c.held = nil
	}
	return c.held
}

// Forget empties the clipboard if it holds a picture of ours that matches, or text from one.
func (c *Clipboard) Forget(matches func(Picture) bool) {
	var held *content
	if cocoa.OnMain(context.Background(), func() { held = c.ours() }) != nil || held == nil || !matches(held.Picture) { // which may wait on a disk
		return
	}
	_ = cocoa.OnMain(context.Background(), func() { // fails only while quitting
		if c.ours() == held {
			c.held = nil
			pasteboard().Send("clearContents")
		}
	})
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	cocoa.Later(func() {
		if held := c.ours(); held != nil && held.Path == path && held.PNG != nil {
			held.unlinked = true
			c.write(held)
		}
	})
}

func (c *Clipboard) hold(ctx context.Context, next content, since time.Time) error {
	refused := false
	if err := cocoa.OnMain(ctx, func() { refused = c.order.admits(since) && !c.write(&next) }); err != nil {
		return err
	}
	if refused {
		return errors.New("another program took the clipboard at the same moment; copy again")
	}
	return nil
}

func (c *Clipboard) write(next *content) bool {
	board := pasteboard()
	c.held, c.change = next, cocoa.Get[int](board, "clearContents")
	if next.PNG == nil {
		return cocoa.Get[bool](board, "setString:forType:", cocoa.String(next.text), cocoa.String("public.utf8-plain-text"))
	}
	png := bytes.Join(next.PNG, nil)
	if !cocoa.Get[bool](board, "setData:forType:", cocoa.Class("NSData").Send("dataWithBytes:length:", png, len(png)), cocoa.String("public.png")) {
		return false
	}
	return next.Path == "" || next.unlinked ||
		cocoa.Get[bool](board, "setString:forType:", cocoa.FileURL(next.Path).Send("absoluteString"), cocoa.String("public.file-url"))
}

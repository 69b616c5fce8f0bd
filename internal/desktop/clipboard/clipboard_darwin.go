package clipboard

import (
	"bytes"
	"context"
	"errors"
	"time"

	"snapfall/internal/system/cocoa"
)

// Clipboard is the general pasteboard, which keeps its content when Snapfall quits.
type Clipboard struct {
	// These belong to the main thread.
	order copyOrder
	held  *content
	// change is the pasteboard's change count when held was copied.
	change int
}

// Open cannot fail.
func Open() (*Clipboard, error) { return &Clipboard{}, nil }

// Close leaves what was copied.
func (*Clipboard) Close() {}

func pasteboard() cocoa.Object { return cocoa.Class("NSPasteboard").Send("generalPasteboard") }

// current returns what we have copied, unless another program has copied since.
func (c *Clipboard) current() *content {
	if cocoa.Get[int](pasteboard(), "changeCount") != c.change {
		c.held = nil
	}
	return c.held
}

// sourceType holds the content's source note.
const sourceType = "snapfall.source"

// Forget empties the clipboard if it holds a picture of ours that matches, or text from one.
func (c *Clipboard) Forget(matches func(Picture) bool) {
	var note string
	var change int
	_ = cocoa.OnMain(context.Background(), func() { // fails only while quitting
		change = cocoa.Get[int](pasteboard(), "changeCount")
		// Newer versions of macOS may ask the user before another program's content is read, but not for its types.
		if cocoa.Get[bool](pasteboard().Send("types"), "containsObject:", cocoa.String(sourceType)) {
			note = string(pasteboard().Send("dataForType:", cocoa.String(sourceType)).Bytes())
		}
	})
	source, ours := parseSourceNote(note)
	if !ours || !matches(source) { // matches may wait for a disk, so it is not run on the main thread
		return
	}
	_ = cocoa.OnMain(context.Background(), func() { // fails only while quitting
		if cocoa.Get[int](pasteboard(), "changeCount") == change {
			c.held = nil
			pasteboard().Send("clearContents")
		}
	})
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	cocoa.OnMainAsync(func() {
		if held := c.current(); held != nil && held.Path == path && held.hasFile() {
			held.unlinked = true
			c.write(held)
		}
	})
}

func (c *Clipboard) setContent(ctx context.Context, next content, since time.Time) error {
	refused := false
	err := cocoa.OnMain(ctx, func() {
		if c.order.admit(since) {
			refused = !c.write(&next)
		}
	})
	if err != nil {
		return err
	}
	if refused {
		return errors.New("another program took the clipboard at the same moment; copy again")
	}
	return nil
}

// write fills the pasteboard and reports whether that worked. It hides the content from the user's other devices
// and from clipboard managers, where no redaction could reach it.
func (c *Clipboard) write(next *content) bool {
	const currentHostOnly = 1
	board := pasteboard()
	c.held = next
	c.change = cocoa.Get[int](board, "prepareForNewContentsWithOptions:", currentHostOnly)
	put := func(kind string, data []byte) bool {
		return cocoa.Get[bool](board, "setData:forType:", cocoa.Data(data), cocoa.String(kind))
	}
	putText := func(kind string, text cocoa.Object) bool {
		return cocoa.Get[bool](board, "setString:forType:", text, cocoa.String(kind))
	}

	put("org.nspasteboard.TransientType", nil)
	if note := next.sourceNote(); note != nil {
		put(sourceType, note)
	}
	if next.PNG == nil && !next.fileOnly {
		return putText("public.utf8-plain-text", cocoa.String(next.text))
	}
	written := next.fileOnly || put("public.png", bytes.Join(next.PNG, nil))
	if !written || !next.hasFile() {
		return written
	}
	return putText("public.file-url", cocoa.FileURL(next.Path).Send("absoluteString"))
}

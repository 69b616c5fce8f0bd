// Package clipboard copies pictures, files and text, takes them off the clipboard after a redaction, and reads
// pictures.
//
// On Linux this process sends the data to each program that pastes, so a copy lasts only as long as the process,
// unless a clipboard manager keeps it.
package clipboard

import (
	"context"
	"time"
)

// KeeperCommand is the argument with which this program is started to run Keep.
const KeeperCommand = "keep-clipboard"

// Offer copies a new screenshot automatically, unless something has been copied since it was taken.
// Like Copy and CopyText, it returns once the content can be pasted.
func (c *Clipboard) Offer(ctx context.Context, shot Picture) error {
	return c.setContent(ctx, content{Picture: shot}, shot.Taken)
}

// Copy copies a picture.
func (c *Clipboard) Copy(ctx context.Context, picture Picture) error {
	return c.setContent(ctx, content{Picture: picture}, time.Now())
}

// CopyFile copies a file, as a file manager does.
func (c *Clipboard) CopyFile(ctx context.Context, path string) error {
	return c.setContent(ctx, content{Picture: Picture{Path: path}, fileOnly: true}, time.Now())
}

// CopyText copies text. If it was read from a picture, from identifies that picture and needs no PNG.
func (c *Clipboard) CopyText(ctx context.Context, text string, from Picture) error {
	return c.setContent(ctx, content{Picture: from, text: text}, time.Now())
}

// copyOrder keeps a screenshot that was slow to encode from replacing what was copied after it was taken.
type copyOrder struct{ newest time.Time }

// admit reports whether content from that time may go on the clipboard. If so, it becomes the newest.
func (o *copyOrder) admit(since time.Time) bool {
	if since.Before(o.newest) {
		return false
	}
	o.newest = since
	return true
}

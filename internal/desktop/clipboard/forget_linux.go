package clipboard

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"net/url"
	"strings"
	"time"
)

const (
	// placeholder takes the place of what must not be pasted again. A clipboard manager fills an empty
	// clipboard with the newest entry of its history, so it has to be given a newer one first.
	placeholder = "████"
	// placeholderDuration is how long a manager has to notice that.
	placeholderDuration = 2 * time.Second
)

// Forget empties the clipboard if it holds a picture of ours that matches, or text from one.
// It does so too if a clipboard manager has taken that over.
func (c *Clipboard) Forget(matches func(Picture) bool) {
	held := c.backend.current()
	if held == nil {
		c.clearIf(func(ctx context.Context, last *offered) bool {
			return c.managerHolds(ctx, last, matches)
		})
		return
	}
	if held.isPlaceholder || !matches(held.Picture) {
		return
	}
	if !held.pasted.Load() {
		c.backend.release(held)
	}
	// This is not an else, because a paste may have begun between the check and the release.
	if held.pasted.Load() {
		placeholderOffer := c.offerPlaceholder(held)
		c.backend.release(held)
		c.background.Go(func() { c.releaseLater(placeholderOffer) })
	}
}

// ForgetPixels empties the clipboard if another program offers a picture with the same pixels.
// Some clipboard managers keep nothing else that would identify a copy from an earlier run.
func (c *Clipboard) ForgetPixels(picture image.Image) {
	if c.backend.current() == nil {
		c.clearIf(func(ctx context.Context, _ *offered) bool {
			return isPNGOf(c.read(ctx, pngType), picture)
		})
	}
}

// clearIf empties the clipboard if isSecret, which reads what another program offers, reports true.
// It continues in the background if that program is slow.
func (c *Clipboard) clearIf(isSecret func(ctx context.Context, last *offered) bool) {
	last := c.latest()
	ctx, cancel := context.WithTimeout(context.Background(), peerTimeout)
	c.background.Go(func() {
		defer cancel()
		if isSecret(ctx, last) {
			placeholderOffer := c.offerPlaceholder(last)
			cancel()
			c.releaseLater(placeholderOffer)
		}
	})
	select {
	case <-ctx.Done():
	case <-time.After(peerTimeout / 4):
	}
}

// managerHolds reports whether another program offers content of ours that matches. last may be nil.
func (c *Clipboard) managerHolds(ctx context.Context, last *offered, matches func(Picture) bool) bool {
	source, isOurs := parseSourceNote(string(c.read(ctx, sourceType)))
	if isOurs {
		return matches(source)
	}
	// Klipper drops the note. A file without a picture is a file manager's copy, and shows nothing by itself.
	file, err := url.Parse(strings.TrimSpace(string(c.read(ctx, uriListType))))
	if err == nil && file.Scheme == "file" && matches(Picture{Path: file.Path}) {
		return c.read(ctx, pngType) != nil
	}
	if last == nil || last.isPlaceholder || last.fileOnly {
		return false
	}
	return matches(last.Picture) && c.pastesAs(ctx, last.content)
}

// pastesAs reports whether a paste gives the same text or the same pixels as ours.
func (c *Clipboard) pastesAs(ctx context.Context, ours content) bool {
	if ours.PNG == nil {
		return string(c.read(ctx, textType)) == ours.text ||
			string(c.read(ctx, xTextType)) == ours.text
	}
	theirs := c.read(ctx, pngType)
	if theirs == nil {
		return false
	}
	picture, err := png.Decode(bytes.NewReader(bytes.Join(ours.PNG, nil)))
	return err == nil && isPNGOf(theirs, picture)
}

// offerPlaceholder offers the placeholder, unless we have offered anything since old.
func (c *Clipboard) offerPlaceholder(old *offered) *offered {
	placeholderOffer := &offered{content: content{text: placeholder}, isPlaceholder: true}
	c.replace(old, placeholderOffer)
	return placeholderOffer
}

// releaseLater takes the placeholder off the clipboard once a manager has had time to notice it.
// Close does not interrupt it, since the end of the process would empty the clipboard too soon.
func (c *Clipboard) releaseLater(placeholderOffer *offered) {
	const step = 50 * time.Millisecond
	for left := placeholderDuration; left > 0 && c.backend.current() == placeholderOffer; left -= step {
		time.Sleep(step)
	}
	c.backend.release(placeholderOffer)
}

package clipboard

import (
	"context"
	"os"
	"sync"
	"time"

	"snapfall/internal/jobs"
	"snapfall/internal/system/wayland"
)

// backend is the clipboard of one kind of display.
type backend interface {
	// offer returns once the content can be pasted.
	offer(ctx context.Context, next *offered) error
	// current returns what we offer, or nil if the clipboard is not ours.
	current() *offered
	// release aborts any pastes of old that are under way, and empties the clipboard if it still holds old.
	release(old *offered)
	// types lists what the clipboard can be pasted as, whoever has it.
	types(ctx context.Context) ([]string, error)
	// receive pastes one type. It returns nil if there is none of that type.
	receive(ctx context.Context, mimeType string) ([]byte, error)
	// close hands the content to a clipboard manager, if there is time before ctx ends, and disconnects.
	close(ctx context.Context)
}

// Clipboard is the CLIPBOARD selection of an X display, which XWayland passes on, or that of a Wayland compositor.
type Clipboard struct {
	backend backend
	// ctx ends with Close, which stops the background jobs.
	ctx        context.Context
	cancel     context.CancelFunc
	background jobs.Group

	mu    sync.Mutex
	order copyOrder
	// last is what we offered last, even if a clipboard manager or another program has the clipboard by now.
	last *offered
}

// peerTimeout limits each wait for another program.
const peerTimeout = 4 * time.Second

// Open connects to the display.
func Open() (*Clipboard, error) {
	c := &Clipboard{}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	if usesDataControl() {
		c.backend = newDataControl()
		return c, nil
	}
	var err error
	c.backend, err = openX11Selection(func(lost *offered) { c.background.Go(func() { c.reclaim(lost) }) })
	if err != nil {
		c.cancel()
		return nil, err
	}
	return c, nil
}

// usesDataControl reports whether to talk to a Wayland compositor directly, rather than to an X server or XWayland.
func usesDataControl() bool {
	if !wayland.Active() {
		return false
	}
	return os.Getenv("DISPLAY") == "" || wayland.Offers(extDataControl, wlrDataControl)
}

// Close gives the clipboard up. A clipboard manager is asked to keep the content.
func (c *Clipboard) Close() {
	c.cancel()
	c.background.Close()
	ctx, cancel := context.WithTimeout(context.Background(), peerTimeout)
	defer cancel()
	c.backend.close(ctx)
}

func (c *Clipboard) setContent(ctx context.Context, next content, since time.Time) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.order.admit(since) {
		return nil
	}
	c.last = &offered{content: next}
	return c.backend.offer(ctx, c.last)
}

func (c *Clipboard) latest() *offered {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.last
}

// replace offers next, unless we have offered anything since old.
func (c *Clipboard) replace(old, next *offered) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.last != old {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), peerTimeout)
	defer cancel()
	next.pasted.Store(true) // a clipboard manager may know it from the offer before
	c.last = next
	_ = c.backend.offer(ctx, next) // fails only if the display is gone, and its clipboard with it
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	last := c.latest()
	var picture Picture
	held := c.backend.current()
	switch {
	case held == nil:
		picture = c.readFromManager(path)
	case held.fileOnly && held.Path == path:
		c.backend.release(held)
	default:
		picture = held.Picture
	}
	if picture.Path == path && picture.PNG != nil {
		c.replace(last, &offered{content: content{Picture: picture, unlinked: true}})
	}
}

// read pastes one type. It returns nil if there is none of that type, or if the paste fails.
func (c *Clipboard) read(ctx context.Context, mimeType string) []byte {
	data, _ := c.backend.receive(ctx, mimeType)
	return data
}

// readFromManager returns the picture that was copied from a path, if a clipboard manager now holds it.
func (c *Clipboard) readFromManager(path string) Picture {
	ctx, cancel := context.WithTimeout(c.ctx, peerTimeout)
	defer cancel()
	picture, isOurs := parseSourceNote(string(c.read(ctx, sourceType)))
	if !isOurs || picture.Path != path {
		return Picture{}
	}
	if file := c.read(ctx, pngType); file != nil {
		picture.PNG = [][]byte{file}
	}
	return picture
}

// reclaim offers a picture again if the clipboard manager has taken it over without its file, as some
// versions of Xfce's do with every picture. They leave the same picture alone the second time.
func (c *Clipboard) reclaim(lost *offered) {
	if !lost.hasFile() || lost.fileOnly || lost.reclaimed {
		return
	}
	ctx, cancel := context.WithTimeout(c.ctx, peerTimeout)
	defer cancel()
	if c.read(ctx, uriListType) == nil && c.pastesAs(ctx, lost.content) {
		c.replace(lost, &offered{content: lost.content, reclaimed: true})
	}
}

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
	// release cuts off the pastes of some content that are under way, and empties the clipboard if it has that.
	release(old *offered)
	// read pastes one type from whoever has the clipboard. It returns nil if there is none of that type.
	read(ctx context.Context, kind string) []byte
	// close lets a clipboard manager have the content, as far as ctx allows, and disconnects.
	close(ctx context.Context)
}

// Clipboard is the CLIPBOARD selection of an X display, which XWayland passes on, or that of a Wayland compositor.
type Clipboard struct {
	backend backend
	// open ends with Close, and with it what runs in the background.
	open       context.Context
	end        context.CancelFunc
	background jobs.Group

	mu    sync.Mutex
	order order
	// last is what we offered last, even if a clipboard manager or another program has the clipboard by now.
	last *offered
}

// peerTimeout limits each wait for another program.
const peerTimeout = 4 * time.Second

// Open connects to the display.
func Open() (*Clipboard, error) {
	c := &Clipboard{}
	c.open, c.end = context.WithCancel(context.Background())
	if wayland.Active() && (os.Getenv("DISPLAY") == "" || wayland.Offers(extDataControl, wlrDataControl)) {
		c.backend = newDataControl()
		return c, nil
	}
	var err error
	c.backend, err = openSelection(func(lost *offered) { c.background.Go(func() { c.reclaim(lost) }) })
	if err != nil {
		c.end()
		return nil, err
	}
	return c, nil
}

// Close gives the clipboard up. A clipboard manager is asked to keep the content.
func (c *Clipboard) Close() {
	c.end()
	c.background.Close()
	ctx, cancel := context.WithTimeout(context.Background(), peerTimeout)
	defer cancel()
	c.backend.close(ctx)
}

func (c *Clipboard) hold(ctx context.Context, next content, since time.Time) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.order.admits(since) {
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
	_ = c.backend.offer(ctx, next) // it fails only with the display, whose clipboard is then gone too
}

// Unlink stops offering a file that is gone. Its picture can still be pasted.
func (c *Clipboard) Unlink(path string) {
	last := c.latest()
	var picture Picture
	if held := c.backend.current(); held != nil {
		picture = held.Picture
	} else {
		picture = c.readKept(path)
	}
	if picture.Path == path && picture.PNG != nil {
		c.replace(last, &offered{content: content{Picture: picture, unlinked: true}})
	}
}

// readKept returns the picture of a file, if a clipboard manager keeps that for us.
func (c *Clipboard) readKept(path string) Picture {
	ctx, cancel := context.WithTimeout(c.open, peerTimeout)
	defer cancel()
	picture, isOurs := parseSourceNote(string(c.backend.read(ctx, sourceType)))
	if !isOurs || picture.Path != path {
		return Picture{}
	}
	if file := c.backend.read(ctx, pngType); file != nil {
		picture.PNG = [][]byte{file}
	}
	return picture
}

// reclaim offers a picture again if the clipboard manager has taken it over without its file, as some
// versions of Xfce's do with every picture. They leave the same picture alone the second time.
func (c *Clipboard) reclaim(lost *offered) {
	if !lost.hasFile() || lost.reclaimed {
		return
	}
	ctx, cancel := context.WithTimeout(c.open, peerTimeout)
	defer cancel()
	if c.backend.read(ctx, uriListType) == nil && c.shows(ctx, lost.content) {
		c.replace(lost, &offered{content: lost.content, reclaimed: true})
	}
}

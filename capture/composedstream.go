package capture

import (
	"context"
	"errors"
	"image"
	"slices"
	"time"

	"snapfall/capture/internal/live"
)

// windowFeed is the source of a back end's stream, if that can also follow windows.
type windowFeed interface {
	live.Source
	// Watch makes Wait return for changes of the windows too. Unless withScreen is set, Read then reads nothing.
	// The back end may have the system keep our overlay, which lies at overlay, out of what Read reads.
	Watch(ctx context.Context, withScreen bool, overlay image.Rectangle) error
	// Survey accounts for everything up to the end of the last Read. After an error, the next call makes up for it.
	Survey(ctx context.Context) (live.Survey, error)
	// ReadWindows is GrabWindows, and also returns what has changed in the parts since the last call. The pictures
	// belong to the feed, and are opaque unless the desktop is blended. Wait returns when one of the parts changes.
	// From then on the windows of kept, like those of parts, keep their pixels where they are covered.
	ReadWindows(ctx context.Context, parts []Part, kept Windows) ([]*image.RGBA, Region, error)
	// Wallpaper returns a picture that holds an area, and belongs to the feed.
	Wallpaper(ctx context.Context, area image.Rectangle) (Frame, error)
}

// overlayExcluder is a back end that knows by itself whether its streams can leave our overlays out.
type overlayExcluder interface {
	ExcludesOverlays(ctx context.Context) bool
}

var errOverlayShows = errors.New("this desktop cannot show what lies beneath Snapfall's control; choose a region")

// retryDelay is how soon a stream tries again to read windows that were changing.
const retryDelay = 30 * time.Millisecond

// openComposedStream opens the back end's stream. If the request needs more, it puts another source in front of it.
func openComposedStream(ctx context.Context, screen Screen, streamer Streamer, req StreamRequest) (Stream, error) {
	hasOverlay := req.Window == 0 && req.Overlay.Overlaps(req.Area)
	if req.Window == 0 && len(req.Protected) == 0 && !hasOverlay {
		return streamer.Stream(ctx, req.Area, req.Pointer)
	}
	if hasOverlay && !composesBeneath(ctx, screen) {
		return nil, errOverlayShows
	}
	displays, err := screen.Displays(ctx)
	if err != nil {
		return nil, err
	}
	if req.Window != 0 {
		req.Area = displays.Bounds()
		req.Overlay = image.Rectangle{}
	}
	plain, err := streamer.Stream(ctx, req.Area, req.Pointer)
	if err != nil {
		return nil, err
	}
	if err := composeStream(ctx, plain, req, displays); err != nil {
		plain.Close()
		return nil, err
	}
	return plain, nil
}

func composeStream(ctx context.Context, plain Stream, req StreamRequest, displays Displays) error {
	stream, ok := plain.(*live.Stream)
	var feed windowFeed
	if ok {
		feed, ok = stream.Source.(windowFeed)
	}
	switch {
	case !ok && len(req.Protected) > 0:
		return View{Protected: req.Protected}.refusal(errWindowsUnknown)
	case !ok:
		return ErrNoWindows
	}
	if err := feed.Watch(ctx, req.Window == 0, req.Overlay); err != nil {
		return err
	}
	if req.Window == 0 {
		stream.Source = newAreaSource(feed, req, displays)
		return nil
	}
	source, err := openWindowSource(ctx, feed, req)
	if err != nil {
		return err
	}
	stream.Source = source
	stream.Area = source.frame
	return nil
}

func composesBeneath(ctx context.Context, screen Screen) bool {
	backend := backendOf(screen)
	if _, streams := backend.(Streamer); !streams {
		return false
	}
	if excluder, ok := backend.(overlayExcluder); ok {
		return excluder.ExcludesOverlays(ctx)
	}
	abilities, err := screen.Abilities(ctx)
	return err == nil && abilities.Windows && abilities.Covered
}

// waitUntil is the feed's Wait, which also returns at a time, unless that is zero.
func waitUntil(ctx context.Context, feed windowFeed, due time.Time) error {
	if due.IsZero() {
		return feed.Wait(ctx, nil)
	}
	timer := time.NewTimer(time.Until(due))
	defer timer.Stop()
	return feed.Wait(ctx, timer.C)
}

// earlier returns the earlier of two times, of which a zero one stands for never.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// untilSettled repeats the reading of a stream's first frame, which has no frame before it to fall back on.
func untilSettled(ctx context.Context, read func() error) error {
	const attempts = 30
	err := read()
	for i := 1; i < attempts && errors.Is(err, ErrChanged) && ctx.Err() == nil; i++ {
		time.Sleep(retryDelay)
		err = read()
	}
	return err
}

// composition is the layers that show in a region, with the pictures of those that are not protected.
type composition struct {
	shown    layerStack
	pictures []*image.RGBA
	// uncovered is where the background shows, and changed where a picture has changed.
	uncovered, changed Region
}

func readComposition(
	ctx context.Context, feed windowFeed, s layerStack, region Region, kept Windows,
) (composition, error) {
	var c composition
	var err error
	if len(region) > 0 {
		c.shown, c.uncovered = s.within(region)
	}
	c.pictures, c.changed, err = feed.ReadWindows(ctx, c.shown.parts(), kept)
	return c, err
}

// paint repaints a part of the composition's region.
func (c composition) paint(dst *image.RGBA, background image.Image, region Region) {
	copyRegion(dst, background, c.uncovered.Within(region...))
	layers := slices.Clone(c.shown)
	for i := range layers {
		l := &layers[i]
		l.Region = l.Region.Within(region...)
		l.Window.Alpha = l.Window.Alpha && l.translucent // or else the feed has made its picture opaque already
	}
	layers.paint(dst, c.pictures)
}

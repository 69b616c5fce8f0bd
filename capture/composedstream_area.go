package capture

import (
	"context"
	"errors"
	"hash/crc32"
	"image"
	"slices"
	"time"

	"snapfall/capture/internal/live"
)

// areaSource shows an area of the screen without the protected windows and our overlay.
type areaSource struct {
	windowFeed
	guard guard
	area  image.Rectangle
	// shown is the part of the area that a monitor shows.
	shown   Region
	overlay image.Rectangle

	// screen is the screen as it is, and pending the part of it that has yet to be passed on.
	screen  *image.RGBA
	pending Region
	// secrets holds what the protected windows last showed, to recognise its remains. It may be nil.
	secrets *image.RGBA
	// remembered is where secrets was up to date with the last frame.
	remembered Region
	// animated is what has changed on the screen while the guard is animating.
	animated Region
	// suspectSum is a checksum of the screen where the guard suspects it.
	suspectSum uint32
	// fadeCheckIsDue is set until a survey's gap has been made up for.
	fadeCheckIsDue bool

	// composed is where the picture is up to date with the composition, and replaced where it is not the screen's.
	composed, replaced Region
	scratch            image.RGBA
	retryAt            time.Time
	begun              bool
}

func newAreaSource(feed windowFeed, req StreamRequest, displays Displays) *areaSource {
	return &areaSource{
		windowFeed: feed,
		guard:      guard{classes: req.Protected},
		area:       req.Area,
		shown:      live.Shown(req.Area, displays),
		overlay:    req.Overlay,
		screen:     image.NewRGBA(req.Area),
	}
}

func (s *areaSource) Wait(ctx context.Context, _ <-chan time.Time) error {
	return waitUntil(ctx, s.windowFeed, earlier(s.guard.due(), s.retryAt))
}

// areaPlan says how the next frame is made. Outside its regions, which do not overlap, the frame is the screen.
type areaPlan struct {
	composed, held, cards Region
	layers                composition
	wallpaper             image.Image
}

func (s *areaSource) Read(ctx context.Context, dst *image.RGBA) (Region, error) {
	var plan areaPlan
	var composeErr error
	prepare := func() error {
		composeErr = nil
		if err := s.look(ctx, dst); err != nil {
			return err
		}
		plan = s.plan()
		composeErr = s.fetchComposition(ctx, &plan)
		return composeErr
	}
	var err error
	s.retryAt = time.Now().Add(retryDelay)
	if s.begun {
		err = prepare()
	} else {
		err = untilSettled(ctx, prepare)
	}
	switch {
	case err == nil:
		s.retryAt = time.Time{}
	case composeErr == nil || ctx.Err() != nil:
		s.composed = nil
		return nil, err
	case errors.Is(err, ErrChanged):
		plan.holdComposed(s.guard.visible)
	default:
		// A window that gives no picture must not end a recording. A lost screen ends the next read.
		plan.cards = append(plan.cards, plan.composed...)
		plan.composed = nil
		s.retryAt = time.Now().Add(paintTime)
	}
	s.begun = true
	return s.show(dst, plan), nil
}

// look reads the screen, and then the windows, so that the guard knows of all that the screen may show.
func (s *areaSource) look(ctx context.Context, dst *image.RGBA) error {
	now := time.Now()
	if err := s.readScreen(ctx); err != nil {
		return err
	}
	if s.fadeCheckIsDue {
		if err := s.checkForFades(ctx); err != nil {
			return err
		}
	}
	g := &s.guard
	if g.animating && s.suspectHasChanged() {
		g.suspectAtLeastUntil(now.Add(quietTime))
	}
	g.expire(now, s.remains)
	if !g.animating {
		s.animated = nil
		return nil
	}
	// Pixels that the stream shows already are safe.
	moving := live.Differences(s.screen, dst, s.pending.Without(s.replaced...))
	s.animated = live.Merge(append(moving, s.animated...))
	return nil
}

// suspectHasChanged compares pixels, since some compositors report the whole screen as changed with every frame.
func (s *areaSource) suspectHasChanged() bool {
	suspect := s.guard.suspect.Within(s.area)
	if len(s.pending.Within(suspect...)) == 0 {
		return false
	}
	var sum uint32
	for _, r := range suspect {
		for y := r.Min.Y; y < r.Max.Y; y++ {
			sum = crc32.Update(sum, crc32.IEEETable, s.screen.Pix[s.screen.PixOffset(r.Min.X, y):][:4*r.Dx()])
		}
	}
	changed := sum != s.suspectSum
	s.suspectSum = sum
	return changed
}

func (s *areaSource) readScreen(ctx context.Context) error {
	changed, err := s.windowFeed.Read(ctx, s.screen)
	if err != nil {
		return err
	}
	s.pending = s.pending.With(changed)
	survey, err := s.Survey(ctx)
	if err != nil {
		return err
	}
	if survey.Changed {
		s.composed = nil
	}
	s.fadeCheckIsDue = s.fadeCheckIsDue || survey.Gap && survey.Blended && len(s.guard.classes) > 0
	for _, move := range s.guard.update(survey, time.Now()) {
		// An unpainted window may hold our overlay's pixels too.
		if move.Unpainted && !survey.OverlayExcluded {
			s.guard.hold(Region{s.overlay}.Within(move.Path), move.At, paintTime/2)
		}
	}
	return nil
}

// checkForFades suspects whatever is changing, since a protected window that is in no list may be fading out.
func (s *areaSource) checkForFades(ctx context.Context) error {
	first := &image.RGBA{Pix: slices.Clone(s.screen.Pix), Stride: s.screen.Stride, Rect: s.area}
	time.Sleep(fadeCheckDelay)
	if err := s.readScreen(ctx); err != nil {
		return err
	}
	s.fadeCheckIsDue = false
	s.guard.suspectTrail(live.Differences(first, s.screen, s.shown), time.Now())
	return nil
}

// remains returns the tiles of a region in which the screen still shows what a protected window did.
func (s *areaSource) remains(region Region) (found Region) {
	const size = 32
	if s.secrets == nil {
		return nil
	}
	for _, r := range region.Within(s.shown...).Without(s.guard.visible...) {
		for y := r.Min.Y; y < r.Max.Y; y += size {
			for x := r.Min.X; x < r.Max.X; x += size {
				tile := image.Rect(x, y, x+size, y+size).Intersect(r)
				if live.Equal(s.screen, s.secrets, tile) && !isOneColour(s.screen, tile) {
					found = append(found, tile)
				}
			}
		}
	}
	return live.Merge(found)
}

func isOneColour(picture *image.RGBA, area image.Rectangle) bool {
	first := picture.RGBAAt(area.Min.X, area.Min.Y)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if picture.RGBAAt(x, y) != first {
				return false
			}
		}
	}
	return true
}

func (s *areaSource) plan() areaPlan {
	g := &s.guard
	visible := g.visible.Within(s.area)
	unsettled := g.suspect.With(s.animated)
	s.rememberSecrets(visible.Without(unsettled...))

	held := g.held()
	composed := visible.With(unsettled)
	if g.survey.SeeThrough {
		composed = composed.With(g.stack.protectedAll(s.area))
	}
	if !g.survey.OverlayExcluded {
		composed = composed.With(Region{s.overlay})
	}
	if len(unsettled) > 0 {
		// A decoration has no own pixels, and without Covered nothing has.
		held = held.With(unsettled.Within(g.stack.decorations(s.area)...))
		if !g.survey.Covered {
			held = held.With(unsettled)
		}
	}
	held = held.Within(s.shown...)
	return areaPlan{
		composed: composed.Within(s.shown...).Without(held...),
		held:     held.Without(visible...),
		cards:    held.Within(visible...),
	}
}

func (s *areaSource) rememberSecrets(region Region) {
	stale := region.Without(s.remembered.Without(s.pending...)...)
	s.remembered = region
	if len(stale) == 0 {
		return
	}
	if s.secrets == nil {
		s.secrets = image.NewRGBA(s.area)
	}
	copyRegion(s.secrets, s.screen, stale)
}

func (s *areaSource) fetchComposition(ctx context.Context, plan *areaPlan) (err error) {
	plan.layers, err = readComposition(ctx, s.windowFeed, s.guard.stack, plan.composed, s.guard.kept())
	if err != nil || len(plan.layers.uncovered) == 0 {
		return err
	}
	wallpaper, err := s.Wallpaper(ctx, plan.layers.uncovered.Bounds())
	if err == nil {
		plan.wallpaper = wallpaper.Premultiplied()
	}
	return err
}

// holdComposed gives up composing for this frame, but for the cards of the protected windows.
func (plan *areaPlan) holdComposed(protected Region) {
	plan.cards = append(plan.cards, plan.composed.Within(protected...)...)
	plan.held = append(plan.held, plan.composed.Without(protected...)...)
	plan.composed = nil
}

// show carries out a plan, and returns what has changed.
func (s *areaSource) show(dst *image.RGBA, plan areaPlan) Region {
	replaced := slices.Concat(plan.composed, plan.held, plan.cards)
	changed := s.pending.With(s.replaced).Without(replaced...)
	copyRegion(dst, s.screen, changed)

	var stale Region
	if len(plan.composed) > 0 {
		current := s.composed.Without(plan.layers.changed...).Without(plan.layers.uncovered...)
		stale = plan.composed.Without(current...)
	}
	live.Reshape(&s.scratch, stale.Bounds().Union(plan.cards.Bounds()))
	if len(stale) > 0 {
		plan.layers.paint(&s.scratch, plan.wallpaper, stale)
	}
	copyRegion(&s.scratch, image.NewUniform(CardColour), plan.cards)
	repainted := live.Differences(&s.scratch, dst, append(stale, plan.cards...))
	copyRegion(dst, &s.scratch, repainted)

	s.pending = nil
	s.composed = plan.composed
	s.replaced = replaced
	return live.Merge(append(changed, repainted...))
}

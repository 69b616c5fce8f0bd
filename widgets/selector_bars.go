package widgets

import (
	"image"
	"slices"
)

const (
	// screenMarginDP is between a bar and the edge of its display, and regionGapDP between the tools and the region.
	screenMarginDP = 6
	regionGapDP    = 12
	// modesTopDP is above the bar of modes, and pillGapDP between a bar and a text that belongs to it.
	modesTopDP = 12
	pillGapDP  = 8
)

func (s *Selector) drawBars(w Workbench) {
	margin := s.view.pixels(screenMarginDP)
	toolsAt := func(width int) image.Point { return s.tools.arrange(w.Tools, width).size }
	tools, width := placeTools(w.Region, w.ToolDisplay.Inset(margin), s.view.pixels(regionGapDP), toolsAt)
	s.tools.draw(w.Tools, width, tools.Min, w.Pointer)

	// What lies at the top hides when it might cover what the user has selected.
	isInTheWay := func(r image.Rectangle) bool {
		return w.hasOwnRegion() && (!w.Handles || r.Overlaps(w.Region)) || r.Overlaps(s.tools.bounds)
	}
	width = w.Display.Dx() - 2*margin
	buttons := s.modes.fitted(w.Modes, width)
	modes := centredBelow(s.modes.arrange(buttons, width).size, w.Display, w.Display.Min.Y+s.view.pixels(modesTopDP))
	if isInTheWay(modes) {
		buttons = nil
	}
	s.modes.draw(buttons, width, modes.Min, w.Pointer)

	hasTooltip := s.drawTooltip(w)
	top := modes.Max.Y + s.view.pixels(pillGapDP)
	s.drawNotice(w, top)
	hint := centredBelow(s.hint.setText(w.Hint), w.Display, top)
	isAimedAt := w.Pointer.In(hint.Inset(-s.view.pixels(40)))
	if w.Notice != "" || isInTheWay(hint) || isAimedAt || hasTooltip || !hint.In(w.Display) {
		hint = image.Rectangle{}
	}
	s.hint.place(hint)
}

// drawNotice shows the notice from a height down, in as many lines as the display needs, and clear of the tools.
func (s *Selector) drawNotice(w Workbench, top int) {
	var lines []string
	if w.Notice != "" {
		room := float64(w.Display.Dx())/s.view.Scale - 2*(screenMarginDP+pillPadDP)
		lines = wrap(w.Notice, pillTextDP, float32(room), len(s.notice))
	}
	var size image.Point
	for i, line := range lines {
		pill := s.notice[i].setText(line)
		size = image.Pt(max(size.X, pill.X), size.Y+pill.Y)
	}
	if centredBelow(size, w.Display, top).Overlaps(s.tools.bounds) {
		gap := s.view.pixels(pillGapDP)
		top = s.tools.bounds.Min.Y - gap - size.Y
		if top < w.Display.Min.Y {
			top = s.tools.bounds.Max.Y + gap
		}
	}
	for i, pill := range s.notice {
		var place image.Rectangle
		if i < len(lines) {
			place = centredBelow(pill.setText(lines[i]), w.Display, top)
			top = place.Max.Y
		}
		pill.place(place)
	}
}

func centredBelow(size image.Point, display image.Rectangle, top int) image.Rectangle {
	return image.Rectangle{Max: size}.Add(image.Pt(display.Min.X+(display.Dx()-size.X)/2, top))
}

// drawTooltip explains the button that is being typed into or pointed at, and reports whether there is one.
func (s *Selector) drawTooltip(w Workbench) bool {
	s.tooltip.place(image.Rectangle{})
	if w.Notice != "" {
		return false
	}
	for _, bar := range []*buttonBar{s.tools, s.modes} {
		places := bar.places()
		index := slices.IndexFunc(bar.buttons, func(button SelectorButton) bool { return button.Editing })
		if index < 0 {
			index = slices.IndexFunc(places, w.Pointer.In)
		}
		if index < 0 || bar.buttons[index].Hint == "" {
			continue
		}
		display := w.Display
		if bar == s.tools {
			display = w.ToolDisplay
		}
		size := s.tooltip.setText(bar.buttons[index].Hint)
		gap := s.view.pixels(pillGapDP)
		tooltip := centredBelow(size, places[index], bar.bounds.Max.Y+gap)
		above := centredBelow(size, places[index], bar.bounds.Min.Y-gap-size.Y)
		if tooltip.Max.Y > display.Max.Y || bar.bounds.Max.Y <= w.Region.Min.Y && above.Min.Y >= display.Min.Y {
			tooltip = above
		}
		s.tooltip.place(movedInto(tooltip, display))
		return true
	}
	return false
}

// placeTools finds room in an area for a bar that wraps: below a region, above it, at its side, or else over it.
// sizeAt returns the size of the bar when it may be as wide as a limit. placeTools also returns the limit to use.
func placeTools(
	region, area image.Rectangle, gap int, sizeAt func(limit int) image.Point,
) (bar image.Rectangle, limit int) {
	size := sizeAt(area.Dx())
	shown := region.Intersect(area)
	for _, top := range []int{max(region.Max.Y+gap, area.Min.Y), min(region.Min.Y-gap, area.Max.Y) - size.Y} {
		if top >= area.Min.Y && top+size.Y <= area.Max.Y {
			return movedInto(centredBelow(size, region, top), area), area.Dx()
		}
	}
	roomRight := area.Max.X - region.Max.X - gap
	roomLeft := region.Min.X - gap - area.Min.X
	limit = min(max(roomRight, roomLeft), area.Dx())
	if narrow := sizeAt(limit); narrow.X <= limit && narrow.Y <= area.Dy() {
		corner := image.Pt(region.Max.X+gap, shown.Min.Y)
		if roomLeft > roomRight {
			corner.X = region.Min.X - gap - narrow.X
		}
		return movedInto(image.Rectangle{Max: narrow}.Add(corner), area), limit
	}
	return movedInto(centredBelow(size, shown, shown.Max.Y-gap-size.Y), area), area.Dx()
}

// movedInto moves a rectangle the shortest way into an area. If it does not fit, its top left corner does.
func movedInto(r, area image.Rectangle) image.Rectangle {
	r = r.Add(image.Pt(min(0, area.Max.X-r.Max.X), min(0, area.Max.Y-r.Max.Y)))
	return r.Add(image.Pt(max(0, area.Min.X-r.Min.X), max(0, area.Min.Y-r.Min.Y)))
}

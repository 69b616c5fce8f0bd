package stitch

import "slices"

// step is the move that some clicks of the wheel made. steps[i] leads from views[i] to views[i+1].
type step struct {
	Move
	clicks int
}

// Step adds the frame that shows the page after clicks of the wheel. The move must not be lost or lead backwards.
// If the page is still, f replaces the current frame. Steps come before any call of Follow, and end with EndSteps.
func (s *Stitcher) Step(f *Frame, move Move, clicks int) {
	s.advance(f, move)
	if move.Shift == 0 {
		s.views[len(s.views)-1] = s.current
		return
	}
	s.views = append(s.views, s.current)
	s.steps = append(s.steps, step{move, clicks})
	s.packAround(len(s.views) - 1)
}

// EndSteps settles the steps that the frames did not prove. Such a step is exact if the wheel has moved the page
// equally far at every other click, and the page has moved on since, so that its end cannot have cut the step short.
func (s *Stitcher) EndSteps() {
	if unseen := s.unseenSteps(); unseen > 0 {
		s.steps, s.views = s.steps[:len(s.steps)-unseen], s.views[:len(s.views)-unseen]
		s.guessed = true
	}
	perClick, regular := s.pixelsPerClick()
	for i, st := range s.steps {
		if st.Kind != Proved && st.Kind != Approximate {
			full := st.clicks * perClick
			fits := regular && i < len(s.steps)-1 && s.fits(i, full)
			if fits {
				st.Shift = full
			}
			s.guessed = s.guessed || !fits
		}
		s.views[i+1].offset = s.views[i].offset + st.Shift
	}
	s.current.offset = s.views[len(s.views)-1].offset
	s.steps = nil
}

// unseenSteps counts the last steps in which nothing changed. They add nothing unless something follows them.
func (s *Stitcher) unseenSteps() int {
	count := 0
	for count < len(s.steps) && s.steps[len(s.steps)-1-count].Kind == Unseen {
		count++
	}
	return count
}

func (s *Stitcher) fits(step, shift int) bool {
	before, after := s.views[step], s.views[step+1]
	fits := shift < s.ScrollingLength() && s.pair(before.Frame, after.Frame).weigh(shift).fits()
	before.edges, after.edges = nil, nil
	return fits
}

// pixelsPerClick reports whether at least two steps are proved, and all of them agree. The last step does not count.
func (s *Stitcher) pixelsPerClick() (int, bool) {
	proved := slices.Clone(s.steps[:max(len(s.steps)-1, 0)])
	proved = slices.DeleteFunc(proved, func(st step) bool { return st.Kind != Proved })
	if len(proved) < 2 {
		return 0, false
	}
	perClick := proved[0].Shift / proved[0].clicks
	return perClick, !slices.ContainsFunc(proved, func(st step) bool { return st.Shift != st.clicks*perClick })
}

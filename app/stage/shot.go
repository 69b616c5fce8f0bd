package stage

import (
	"context"
	"image"
	"io/fs"
	"os"
	"time"

	"snapfall/animation"
	"snapfall/app/flow"
	"snapfall/widgets"
)

// showing is the feedback for one shot.
type showing struct {
	*act
	stage *Stage
	taken time.Time
	// save succeeds once path, file and savedAt are set.
	save    *flow.SaveState
	path    string
	file    fs.FileInfo
	savedAt time.Time
}

func (s *showing) Saved(path string) {
	s.stage.notePreviewed(s.act, Picture{Path: path, Taken: s.taken})
	s.path = path
	s.savedAt = time.Now()
	s.file, _ = os.Stat(path) // nil for a shot that is only copied
	s.save.Succeed()
}

func (s *showing) Withdraw() {
	s.save.Fail()
	s.end()
}

func (s *showing) isSaved() bool { return s.save.Succeeded() }

// Present sounds the shutter and drops the picture into its corner.
func (s *Stage) Present(shot flow.Shot) flow.Showing {
	show := &showing{act: s.begin(&s.shot), stage: s, taken: shot.Taken, save: flow.NewSaveState()}
	s.flyingUntil.Store(time.Now().Add(time.Second).UnixNano())
	s.helpers.Go(func() {
		if !show.save.AwaitFeedback() {
			return
		}
		if shot.Settings.Sound && !shot.Flashed {
			s.Shutter()
		}
		if !s.open(show, shot) {
			show.end()
		}
	})
	return show
}

func (s *Stage) notePreviewed(show *act, picture Picture) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.shot == show {
		s.previewed = picture
	}
}

// Flying reports whether a shot is being saved and dropped in, when other work should leave the processor alone.
func (s *Stage) Flying() bool { return time.Now().UnixNano() < s.flyingUntil.Load() }

// open starts the show, and reports whether there is one.
func (s *Stage) open(show *showing, shot flow.Shot) bool {
	if s.absent != nil {
		return false
	}
	animate := shot.Settings.Animation && !s.appearance.ReducedMotion(context.Background())
	if len(shot.Displays) == 0 || !animate && shot.Settings.Preview() == 0 {
		return false
	}
	s.followTheme()
	var look widgets.Look
	var scale float64
	asked := make(chan struct{})
	err := s.loop.do(func() {
		look = s.look()
		scale = s.scale()
		close(asked)
	})
	if err != nil {
		return false
	}
	select {
	case <-asked:
	case <-show.done:
		return false
	}

	zoom := s.zoom(shot.Displays.Bounds())
	shot = placed(shot, zoom)
	picture, flight, display := plan(shot)
	layout := animation.Place(picture.Rect.Size(), s.desk.FreeArea(display), shot.Settings.Corner, scale)
	flight.To = layout.Picture
	p := &performance{
		stage: s, show: show, card: widgets.NewCard(picture, layout, look),
		flight: flight, desktop: shot.Displays.Bounds(), animate: animate, stay: shot.Settings.Preview(),
	}
	p.picture = Picture{Frame: shot.Frame, Taken: shot.Taken, From: shot.From}
	p.picture.enlarged = zoom > 1 && animation.FitsBounds(shot.Frame.Rect.Size(), shot.From)
	p.live = !shot.Provided && shot.Window.ID == 0 && flight.From == shot.From
	s.mu.Lock()
	p.flight.Flash = p.flight.Flash && animate && !shot.Flashed && s.flashes.Allow(time.Now())
	s.mu.Unlock()
	return s.loop.do(p.start) == nil
}

// plan returns what flies, from where, and the display on which it lands.
func plan(shot flow.Shot) (*image.RGBA, animation.DropIn, image.Rectangle) {
	picture := shot.Frame.Premultiplied()
	flight := animation.DropIn{From: shot.From, Flash: true}
	display := shot.Displays.At(shot.Pointer).Bounds
	if inner := shot.Insets.Shrink(picture.Rect); !inner.Empty() {
		picture = picture.SubImage(inner).(*image.RGBA)
	}
	// A picture that was provided, turned or resized may not have the shape of its place.
	if animation.FitsBounds(picture.Rect.Size(), shot.From) && shot.From.Overlaps(shot.Displays.Bounds()) {
		flight.Flash = !shot.Provided
	} else {
		flight.From = animation.Centred(picture.Rect.Size(), display)
	}
	if !flight.From.Overlaps(display) {
		display = shot.Displays.At(flight.From.Min.Add(flight.From.Max).Div(2)).Bounds
	}
	return picture, flight, display
}

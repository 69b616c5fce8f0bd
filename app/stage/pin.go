package stage

import (
	"context"
	"image"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/widgets"
)

// pin is a picture in a window without a border, above all others. It belongs to the main thread.
type pin struct {
	*frame
	view    *widgets.Pin
	picture Picture
	// grip is where the pointer holds the window, or nil.
	grip *image.Point
	// asked is the last place asked of the window manager, and askedAt when it began to lag behind.
	asked   image.Rectangle
	askedAt time.Time
	// releaseKeys undoes claimKeys.
	releaseKeys context.CancelFunc
}

// Pin opens a pin on the user's display. It may block.
func (s *Stage) Pin(picture Picture) error {
	if s.absent != nil {
		return s.absent
	}
	picture, err := s.Actions.Load(picture)
	if err != nil {
		return err
	}
	display, err := s.Actions.Display()
	if err != nil {
		return err
	}
	ready := widgets.NewPinPicture(picture.lifeSize().Premultiplied())
	area := s.desk.FreeArea(display)
	return s.loop.do(func() { s.openPin(picture, ready, area) })
}

func (s *Stage) openPin(picture Picture, ready widgets.PinPicture, area image.Rectangle) {
	p := &pin{frame: s.frameFor(newPinWindow(s.loop.app)), picture: picture}
	p.window.SetTitle(lang.L("Pin"))
	if picture.Path != "" {
		p.window.SetTitle(lang.L("Pin") + ": " + widgets.OneLine(filepath.Base(picture.Path)))
	}
	scale := s.scale()
	p.view = widgets.NewPin(ready, area.Size(), scale, widgets.PinActions{
		Copy: p.copy, Edit: p.edit, Close: p.close, Resize: p.resize, Drag: p.hold, Shift: p.shift,
	})
	p.SetContent(p.view)
	p.OnKey = p.view.Key
	s.pins = append(s.pins, p)
	p.onClosed = func() {
		p.view.Release()
		p.picture, s.pins = Picture{}, slices.DeleteFunc(s.pins, func(other *pin) bool { return other == p })
	}

	// A shot that keeps its size comes to lie where it was taken.
	size := p.view.Window()
	middle := area.Min.Add(area.Max)
	if !p.view.Zoomed() && (picture.enlarged || picture.From.Size() == picture.Frame.Rect.Size()) && picture.From.In(area) {
		middle = picture.From.Min.Add(picture.From.Max)
	}
	corner := middle.Sub(size).Div(2)
	p.showOn(image.Rectangle{Min: corner, Max: corner.Add(size)})
	p.native.SetAttrib(glfw.Floating, glfw.True)
	p.moveTo(corner)
	p.setSize(size)
	p.claimKeys()
	s.loop.everyFrame(p.follow)
}

// change moves or resizes the window. It starts from the last place asked for while the window manager
// has yet to get there, so that no step of several quick ones is lost.
func (p *pin) change(to func(old image.Rectangle) image.Rectangle) {
	const patience = time.Second // after that, the window manager has refused
	corner := image.Pt(p.native.GetPos())
	actual := image.Rectangle{Min: corner, Max: corner.Add(image.Pt(p.native.GetSize()))}
	if actual == p.asked || time.Since(p.askedAt) > patience {
		p.asked = actual
		p.askedAt = time.Now()
	}
	old := p.asked
	p.asked = to(old)
	if p.asked.Size() != old.Size() {
		p.setSize(p.asked.Size())
	}
	p.moveTo(p.asked.Min)
}

func (p *pin) shift(by image.Point) {
	p.change(func(old image.Rectangle) image.Rectangle { return old.Add(by) })
}

func (p *pin) moveTo(corner image.Point) { p.native.SetPos(corner.X, corner.Y) }

func (p *pin) setSize(size image.Point) { p.window.Resize(sizeInDP(size, p.window.Canvas().Scale())) }

// sizeInDP gives a little less, since Fyne rounds up.
func sizeInDP(pixels image.Point, scale float32) fyne.Size {
	return fyne.NewSize((float32(pixels.X)-0.01)/scale, (float32(pixels.Y)-0.01)/scale)
}

// resize keeps in its place what is under the pointer, or else the middle.
func (p *pin) resize(size image.Point) {
	p.change(func(old image.Rectangle) image.Rectangle {
		fixed, err := p.stage.desk.Pointer()
		if err != nil || !fixed.In(old) {
			fixed = old.Min.Add(old.Max).Div(2)
		}
		inside := fixed.Sub(old.Min)
		corner := fixed.Sub(image.Pt(inside.X*size.X/old.Dx(), inside.Y*size.Y/old.Dy()))
		return image.Rectangle{Min: corner, Max: corner.Add(size)}
	})
}

func (p *pin) hold(grip image.Point) {
	p.grip = &grip
	p.claimKeys()
}

// claimKeys makes this the pin that has the keyboard, on a desktop that does not tell which of them it means.
func (p *pin) claimKeys() {
	for _, other := range p.stage.pins {
		if other.releaseKeys != nil {
			other.releaseKeys()
		}
	}
	claimed, release := context.WithCancel(p.open)
	p.releaseKeys = release
	p.stage.helpers.Go(func() { p.stage.desk.ForwardStrayKeys(claimed, p.handle.Load()) })
}

// follow asks for the pointer on the desktop, since its place in the window is stale once the window moves.
func (p *pin) follow(now time.Time) bool {
	if p.open.Err() != nil {
		return false
	}
	p.view.Tick(now, p.native.GetAttrib(glfw.Hovered) == glfw.True)
	if p.grip != nil {
		if pointer, held := p.stage.desk.DragPointer(); held && p.native.GetMouseButton(glfw.MouseButtonLeft) == glfw.Press {
			p.moveTo(pointer.Sub(*p.grip))
			p.askedAt = time.Time{} // the next step starts from wherever the drag ends
		} else {
			p.grip = nil
		}
	}
	return true
}

func (p *pin) act(do func(Picture) error, then func()) {
	picture := p.picture
	p.stage.helpers.Go(func() {
		if err := do(picture); err != nil {
			p.stage.Actions.Tell(err)
		} else {
			p.do(then)
		}
	})
}

func (p *pin) copy() { p.act(p.stage.Actions.Copy, p.view.Copied) }

// edit leaves the pin open, which may be all that is left of its picture.
func (p *pin) edit() { p.act(p.stage.Actions.Edit, func() {}) }

package stage

import (
	"image"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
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
	ready, area := widgets.NewPinPicture(picture.lifeSize().Premultiplied()), s.desk.FreeArea(display)
	return s.loop.do(func() { s.openPin(picture, ready, area) })
}

func (s *Stage) openPin(picture Picture, ready widgets.PinPicture, area image.Rectangle) {
	p := &pin{frame: s.frameFor(s.loop.app.Driver().(desktop.Driver).CreateSplashWindow()), picture: picture}
	p.window.SetTitle(lang.L("Pin"))
	if picture.Path != "" {
		p.window.SetTitle(lang.L("Pin") + ": " + widgets.OneLine(filepath.Base(picture.Path)))
	}
	scale := s.scale()
	p.view = widgets.NewPin(ready, area.Size(), scale, widgets.PinActions{
		Copy: p.copy, Edit: p.edit, Close: p.close, Resize: p.resize, Drag: p.hold,
		Shift: func(by image.Point) { p.moveTo(p.bounds().Min.Add(by)) },
	})
	p.SetContent(p.view)
	p.OnKey, s.pins = p.view.Key, append(s.pins, p)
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
	// Fyne maps the window in the middle of the screen, so it starts too small to see.
	p.floats = true
	p.show(fyne.NewSquareSize(1))
	p.native.SetAttrib(glfw.Floating, glfw.True)
	p.moveTo(corner)
	p.setSize(size)
	s.loop.everyFrame(p.follow)
}

func (p *pin) bounds() image.Rectangle {
	corner := image.Pt(p.native.GetPos())
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(p.native.GetSize()))}
}

func (p *pin) moveTo(corner image.Point) { p.native.SetPos(corner.X, corner.Y) }

// setSize asks for a little less, since Fyne rounds up.
func (p *pin) setSize(size image.Point) {
	scale := p.window.Canvas().Scale()
	p.window.Resize(fyne.NewSize((float32(size.X)-0.01)/scale, (float32(size.Y)-0.01)/scale))
}

// resize keeps in its place what is under the pointer, or else the middle.
func (p *pin) resize(size image.Point) {
	old := p.bounds()
	fixed, err := p.stage.desk.Pointer()
	if err != nil || !fixed.In(old) {
		fixed = old.Min.Add(old.Max).Div(2)
	}
	inside := fixed.Sub(old.Min)
	p.setSize(size)
	p.moveTo(fixed.Sub(image.Pt(inside.X*size.X/old.Dx(), inside.Y*size.Y/old.Dy())))
}

func (p *pin) hold(grip image.Point) { p.grip = &grip }

// follow asks for the pointer on the desktop, since its place in the window is stale once the window moves.
func (p *pin) follow(now time.Time) bool {
	if p.open.Err() != nil {
		return false
	}
	p.view.Tick(now, p.native.GetAttrib(glfw.Hovered) == glfw.True)
	if p.grip != nil {
		if pointer, held := p.stage.desk.DragPointer(); held && p.native.GetMouseButton(glfw.MouseButtonLeft) == glfw.Press {
			p.moveTo(pointer.Sub(*p.grip))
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

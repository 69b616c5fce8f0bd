// Package pin keeps pictures in windows without a border, above all others.
package pin

import (
	"context"
	"errors"
	"image"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/capture"
	"snapfall/widgets"
)

// Pins opens pins. The zero value is ready.
type Pins struct {
	// releaseKeys takes the keyboard from the pin that claimed it last. It belongs to the main thread.
	releaseKeys context.CancelFunc
}

// pin belongs to the main thread.
type pin struct {
	pins    *Pins
	manager *ui.Manager
	window  *ui.Window
	desktop ui.Desktop
	backend actions.Backend
	view    *widgets.Pin
	picture actions.Picture
	// grip is where the pointer holds the window, or nil.
	grip *image.Point
	// asked is the last place asked of the window manager, and askedAt when it began to lag behind.
	asked            image.Rectangle
	askedAt          time.Time
	toldOfCompositor bool
}

// Open opens a pin on the user's display. It may block.
func (ps *Pins) Open(manager *ui.Manager, backend actions.Backend, picture actions.Picture) error {
	return ps.OpenOn(manager, backend, picture, image.Rectangle{}, nil)
}

// OpenOn opens a pin on a display, or on the user's if that is empty. It calls closed, unless that is nil, when the
// pin has closed. It may block.
func (ps *Pins) OpenOn(
	manager *ui.Manager, backend actions.Backend, picture actions.Picture, display image.Rectangle, closed func(),
) error {
	host := manager.Host
	if err := host.DisplayErr(); err != nil {
		return err
	}
	picture, err := backend.Load(picture)
	if err != nil {
		return err
	}
	if display.Empty() {
		display, err = backend.Display()
		if err != nil {
			return err
		}
	}
	prepared := widgets.NewPinPicture(lifeSize(picture).Premultiplied())
	if surfaces := host.Surfaces(); surfaces != nil {
		zoom := surfaces.Monitor(display).Zoom
		prepared = prepared.Enlarged(float64(zoom))
		picture.Enlarged = fillsPlace(picture, zoom)
	}
	area := host.Desktop().FreeArea(display)
	do := host.DoWithWindows
	if host.Surfaces() != nil {
		do = host.Do
	}
	return do(func() {
		p := &pin{
			pins:    ps,
			manager: manager,
			window:  manager.NewBareWindow(title(picture)),
			desktop: host.Desktop(),
			backend: backend,
			picture: picture.AsStill(),
		}
		p.window.AfterClose(closed)
		p.show(prepared, display, area, pinScale(host))
	})
}

// lifeSize returns a picture as large as it was on the screen, if the compositor enlarges our windows.
func lifeSize(picture actions.Picture) capture.Frame {
	if picture.Enlarged {
		transform := capture.Transform{Size: picture.From.Size()}
		if frame, err := transform.Apply(picture.Frame); err == nil {
			return frame
		}
	}
	return picture.Frame
}

// pinScale returns the pixels to a dp in a bare window.
func pinScale(host ui.Host) float64 {
	if surfaces := host.Surfaces(); surfaces != nil {
		return surfaces.Scale()
	}
	return host.Scale()
}

// fillsPlace reports whether a picture, with each pixel enlarged by a zoom, is as large as where it was taken.
func fillsPlace(picture actions.Picture, zoom capture.Zoom) bool {
	const rounding = 1
	difference := zoom.Coarse(picture.From.Size()).Sub(picture.Frame.Rect.Size())
	return zoom > 1 && difference.In(image.Rect(-rounding, -rounding, rounding+1, rounding+1))
}

func title(picture actions.Picture) string {
	if picture.Path == "" {
		return lang.L("Pin")
	}
	return lang.L("Pin") + ": " + widgets.OneLine(filepath.Base(picture.Path))
}

// show is given the display, and the area of it that panels leave free.
func (p *pin) show(prepared widgets.PinPicture, display, area image.Rectangle, scale float64) {
	p.view = widgets.NewPin(prepared, area.Size(), scale, widgets.PinActions{
		Copy:   p.copy,
		Edit:   p.edit,
		Close:  p.window.Close,
		Resize: p.resize,
		Drag:   p.startDrag,
		Shift:  p.shift,
	})
	p.view.SetOpacityActions(p.setOpacity, p.ctrlHeld)
	p.window.Root.SetContent(p.view)
	p.window.Root.OnKey = p.view.Key
	p.window.OnForget = p.forget
	p.window.OnClosed = func() {
		p.view.Release()
		p.picture = actions.Picture{}
	}
	if p.fitsWhereTaken(display) {
		p.view.StartAtOwnSize()
		if !p.view.Zoomed() {
			area = p.picture.From
		}
	}
	p.window.ShowAt(centred(p.view.Window(), area))
	p.claimKeys()
	p.window.EveryFrame(p.tick)
}

// fitsWhereTaken reports whether the picture, at its own size, would cover just what it shows.
// One of nearly the whole display would pass for the desktop itself, and is left to start smaller.
func (p *pin) fitsWhereTaken(display image.Rectangle) bool {
	from := p.picture.From
	keepsSize := p.picture.Enlarged || from.Size() == p.picture.Frame.Rect.Size()
	const most = 0.8
	fillsDisplay := float64(from.Dx()) > most*float64(display.Dx()) && float64(from.Dy()) > most*float64(display.Dy())
	return keepsSize && from.In(display) && !fillsDisplay
}

func centred(size image.Point, area image.Rectangle) image.Rectangle {
	corner := area.Min.Add(area.Max).Sub(size).Div(2)
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

// forget closes the pin if it shows a picture that has been redacted. Comparing them reads the disk.
func (p *pin) forget(redacted actions.Picture) {
	pinned := p.picture
	p.window.Go(func() {
		if redacted.Same(pinned) {
			p.window.Do(p.window.Close)
		}
	})
}

// changeBounds moves or resizes the window. It starts from the last place asked for while the window manager
// has yet to get there, so that no step of several quick ones is lost.
func (p *pin) changeBounds(change func(old image.Rectangle) image.Rectangle) {
	const timeout = time.Second // after that, the window manager has refused
	actual := p.window.Native.Bounds()
	if actual == p.asked || time.Since(p.askedAt) > timeout {
		p.asked = actual
		p.askedAt = time.Now()
	}
	old := p.asked
	p.asked = change(old)
	if p.asked.Size() != old.Size() {
		p.window.Native.Resize(p.asked.Size())
	}
	p.window.Native.Move(p.asked.Min)
}

func (p *pin) shift(by image.Point) {
	p.changeBounds(func(old image.Rectangle) image.Rectangle { return old.Add(by) })
}

// resize keeps in its place what is under the pointer, or else the middle.
func (p *pin) resize(size image.Point) {
	p.changeBounds(func(old image.Rectangle) image.Rectangle {
		fixed, err := p.desktop.Pointer()
		if err != nil || !fixed.In(old) {
			fixed = old.Min.Add(old.Max).Div(2)
		}
		inside := fixed.Sub(old.Min)
		corner := fixed.Sub(image.Pt(inside.X*size.X/old.Dx(), inside.Y*size.Y/old.Dy()))
		return image.Rectangle{Min: corner, Max: corner.Add(size)}
	})
}

func (p *pin) startDrag(grip image.Point) {
	follower, followsExactly := p.window.Native.(ui.PointerFollower)
	switch {
	case !followsExactly:
		p.grip = &grip
		p.claimKeys()
	case p.picture.Path == "":
		follower.FollowPointer(grip, nil)
	default:
		follower.FollowPointer(grip, p.dragOut)
	}
}

// dragOut carries the picture's file to another program. The pin stays.
func (p *pin) dragOut() {
	look := p.manager.Host.Look()
	scale := pinScale(p.manager.Host)
	p.run(func(picture actions.Picture) error {
		whole := picture.Frame.Rect
		shown := picture.Frame.Crop(image.Rectangle{Max: widgets.Beginning(whole.Size())}.Add(whole.Min))
		_, err := p.manager.DragFromSurface(picture.Path, actionui.DragCard(shown.Premultiplied(), scale, look))
		if errors.Is(err, context.Canceled) {
			return nil
		}
		return err
	}, func() {})
}

// claimKeys makes this the pin that has the keyboard, on a desktop that does not tell which of them it means.
func (p *pin) claimKeys() {
	if p.pins.releaseKeys != nil {
		p.pins.releaseKeys()
	}
	claimed, release := context.WithCancel(p.window.Context())
	p.pins.releaseKeys = release
	p.window.Go(func() { p.desktop.ForwardStrayKeys(claimed, p.window.Native.Handle()) })
}

// tick follows a drag. It asks the desktop for the pointer, whose place in the window is stale once that moves.
func (p *pin) tick(now time.Time) {
	p.view.Tick(now, p.window.Native.Hovered())
	if p.grip == nil {
		return
	}
	pointer, held := p.desktop.DragPointer()
	if !held || !p.window.Native.LeftButtonDown() {
		p.grip = nil
		return
	}
	p.window.Native.Move(pointer.Sub(*p.grip))
	p.askedAt = time.Time{} // the next step starts from wherever the drag ends
}

// run does an action off the main thread, and calls then if it succeeds.
func (p *pin) run(action func(actions.Picture) error, then func()) {
	picture := p.picture
	p.window.Go(func() {
		if err := action(picture); err != nil {
			p.backend.Tell(err)
			return
		}
		p.window.Do(then)
	})
}

func (p *pin) copy() { p.run(p.backend.Copy, p.view.Copied) }

// edit leaves the pin open, which may be all that is left of its picture.
func (p *pin) edit() { p.run(p.backend.Edit, func() {}) }

package layershell

import (
	"image"
	"slices"

	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
	"snapfall/internal/system/xkb"
)

// PointerAction is what the pointer has done.
type PointerAction int

// The actions. After Leave, no Release follows for a button that is down.
const (
	Move PointerAction = iota
	Press
	Release
	Scroll
	Leave
)

// Button is one of the pointer's buttons, by the kernel's code.
type Button uint32

// The buttons that have a meaning. The compositor swaps them for a left-handed user.
const (
	Primary   Button = 0x110
	Secondary Button = 0x111
)

// PointerEvent is something that the pointer, or a finger, has done on a layer.
type PointerEvent struct {
	Layer  Layer
	Action PointerAction
	// At is on the desktop.
	At     image.Point
	Button Button
	// Notches is how far the wheel has turned away from the user.
	Notches float64
	// Modifiers are known only while a layer has the keyboard.
	Modifiers xkb.Modifiers
}

// pointer follows the seat's pointer, and takes the first finger on a touch screen for one.
type pointer struct {
	client *client
	device protocol.Pointer
	// entered is the surface that the mouse is on, and sheet the one that it or the finger is on, or nil.
	entered protocol.Surface
	sheet   *sheet
	at      image.Point
	pressed []Button
	// pressSerial names the latest press to the compositor.
	pressSerial uint32
	// notches is what a wheel has said of the scrolling that is reported next.
	notches int
	finger  *int
}

func (p *pointer) use(device protocol.Pointer) {
	if p.device != (protocol.Pointer{}) {
		p.device.SetHandlers(protocol.PointerHandlers{})
	}
	p.device = device
	p.client.cursor.use(device)
	device.SetHandlers(protocol.PointerHandlers{
		Enter: func(e protocol.PointerEnterEvent) {
			p.entered = e.Surface
			p.enter(e.Surface, e.SurfaceX, e.SurfaceY)
			p.client.cursor.entered(e.Serial)
		},
		Leave: func(protocol.PointerLeaveEvent) {
			p.entered = protocol.Surface{}
			p.leave()
		},
		Motion: func(e protocol.PointerMotionEvent) {
			if p.sheet == nil { // a finger has come and gone
				p.sheet = p.client.sheetOf(p.entered)
			}
			p.move(e.SurfaceX, e.SurfaceY)
		},
		Button: func(e protocol.PointerButtonEvent) {
			p.button(Button(e.Button), e.State == protocol.PointerButtonStatePressed, e.Serial)
		},
		AxisDiscrete: func(e protocol.PointerAxisDiscreteEvent) { p.notches = e.Discrete },
		Axis:         p.scroll,
	})
}

func (p *pointer) useTouch(device protocol.Touch) {
	isFirst := func(id int) bool { return p.finger != nil && *p.finger == id }
	device.SetHandlers(protocol.TouchHandlers{
		Down: func(e protocol.TouchDownEvent) {
			if p.finger == nil && len(p.pressed) == 0 {
				p.enter(e.Surface, e.X, e.Y)
				p.finger = &e.ID
				p.button(Primary, true, e.Serial)
			}
		},
		Motion: func(e protocol.TouchMotionEvent) {
			if isFirst(e.ID) {
				p.move(e.X, e.Y)
			}
		},
		Up: func(e protocol.TouchUpEvent) {
			if isFirst(e.ID) {
				p.button(Primary, false, e.Serial)
				p.leave()
			}
		},
		Cancel: func(protocol.TouchCancelEvent) { p.leave() },
	})
}

func (p *pointer) send(e PointerEvent) {
	if p.sheet == nil {
		return
	}
	e.Layer = p.sheet.layer
	e.At = p.at
	e.Modifiers = p.client.keyboard.state.Modifiers()
	p.client.shell.options.OnPointer(e)
}

func (p *pointer) enter(surface protocol.Surface, x, y transport.Fixed) {
	p.leave()
	p.sheet = p.client.sheetOf(surface)
	p.move(x, y)
}

func (p *pointer) leave() {
	p.send(PointerEvent{Action: Leave})
	p.sheet = nil
	p.pressed = nil
	p.finger = nil
	p.client.changed = true
}

func (p *pointer) move(x, y transport.Fixed) {
	if p.sheet != nil {
		const unit = transport.FixedScale
		p.at = p.client.monitors.onDesktop(p.sheet.monitor, float64(x)/unit, float64(y)/unit)
		p.send(PointerEvent{Action: Move})
	}
}

// button also reports a release whose press went to another surface, since a drag may cross monitors.
func (p *pointer) button(button Button, down bool, serial uint32) {
	p.client.changed = true
	p.pressed = slices.DeleteFunc(p.pressed, func(other Button) bool { return other == button })
	if !down {
		p.send(PointerEvent{Action: Release, Button: button})
		return
	}
	p.pressed = append(p.pressed, button)
	p.pressSerial = serial
	p.send(PointerEvent{Action: Press, Button: button})
}

func (p *pointer) scroll(e protocol.PointerAxisEvent) {
	// A touchpad has no notches. This is the distance that libinput reports for one.
	const notchDistance = 15
	notches := float64(p.notches)
	p.notches = 0
	if notches == 0 {
		notches = float64(e.Value) / transport.FixedScale / notchDistance
	}
	if e.Axis == protocol.PointerAxisVerticalScroll {
		p.send(PointerEvent{Action: Scroll, Notches: -notches})
	}
}

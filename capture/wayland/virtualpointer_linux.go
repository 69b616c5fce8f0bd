package wayland

import (
	"context"
	"math"
	"time"

	"golang.org/x/sys/unix"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
)

// virtualPointer is an input device, which lasts as long as its connection.
type virtualPointer struct {
	session
	device protocol.WlrVirtualPointer
}

func newVirtualPointer(ctx context.Context) (virtualPointer, error) {
	s, err := connect(ctx)
	if err != nil {
		return virtualPointer{}, err
	}
	global, offered := s.Find(protocol.WlrVirtualPointerManagerInterface)
	if !offered {
		s.Close()
		return virtualPointer{}, capture.ErrNoWheel
	}
	device := wire.Bind[protocol.WlrVirtualPointerManager](s.Conn, global, 1).CreateVirtualPointer(protocol.Seat{})
	if err := s.Sync(ctx); err != nil {
		s.Close()
		return virtualPointer{}, err
	}
	return virtualPointer{session: s, device: device}, nil
}

// eventTime counts milliseconds on the clock of real devices.
func eventTime() uint32 {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_MONOTONIC, &now) // that clock always exists
	return uint32(now.Nano() / int64(time.Millisecond))
}

// nudge makes the compositor look for what lies under the pointer, without moving it.
func (p virtualPointer) nudge() {
	p.device.Motion(eventTime(), 0, 0)
	p.device.Frame()
}

func (p virtualPointer) moveTo(at compositor.Point) {
	all := p.logical()
	steps := func(length float64) uint32 { return uint32(math.Round(max(0, length) * transport.FixedScale)) }
	p.device.MotionAbsolute(eventTime(), steps(at.X-float64(all.Min.X)), steps(at.Y-float64(all.Min.Y)),
		steps(float64(all.Dx())), steps(float64(all.Dy())))
	p.device.Frame()
}

// scroll sends each click by itself, as a mouse does.
func (p virtualPointer) scroll(axis protocol.PointerAxis, clicks int) {
	const degreesPerClick = 15
	direction := 1
	if clicks < 0 {
		direction = -1
	}
	angle := transport.Fixed(direction * degreesPerClick * transport.FixedScale)
	for range clicks * direction {
		p.device.AxisDiscrete(eventTime(), axis, angle, direction)
		p.device.AxisSource(protocol.PointerAxisSourceWheel)
		p.device.Frame()
	}
}

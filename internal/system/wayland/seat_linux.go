package wayland

import "snapfall/internal/system/wayland/protocol"

// ListenToPointer handles the events of the seat's pointer whenever there is one. present reports whether there is.
func (c *Conn) ListenToPointer(handlers protocol.PointerHandlers) (present func() bool) {
	return c.watchSeat(protocol.SeatCapabilityPointer, func(seat protocol.Seat) {
		seat.GetPointer().SetHandlers(handlers)
	})
}

// ListenToKeyboard is ListenToPointer for the keyboard.
func (c *Conn) ListenToKeyboard(handlers protocol.KeyboardHandlers) (present func() bool) {
	return c.watchSeat(protocol.SeatCapabilityKeyboard, func(seat protocol.Seat) {
		seat.GetKeyboard().SetHandlers(handlers)
	})
}

// watchSeat calls onAdded each time the seat gains a kind of device.
func (c *Conn) watchSeat(device protocol.SeatCapability, onAdded func(protocol.Seat)) (present func() bool) {
	isPresent := false
	if global, offered := c.Find(protocol.SeatInterface); offered {
		seat := Bind[protocol.Seat](c, global, 1)
		seat.SetHandlers(protocol.SeatHandlers{
			Capabilities: func(e protocol.SeatCapabilitiesEvent) {
				wasPresent := isPresent
				isPresent = e.Capabilities&device != 0
				if isPresent && !wasPresent {
					onAdded(seat)
				}
			},
		})
	}
	return func() bool { return isPresent }
}

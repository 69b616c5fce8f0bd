package layershell

import (
	"context"
	"errors"
	"image"
	"io"
	"slices"
	"time"

	"snapfall/internal/desktop/dnd"
	"snapfall/internal/system/wayland/protocol"
)

// dataDeviceVersion is the first that tells how a drag has ended.
const dataDeviceVersion = 3

// Cargo is what is dragged to another program.
type Cargo struct {
	Offers []dnd.Offer
	// Icon follows the pointer, which lies at its 0,0. It has Scale pixels to a logical one.
	Icon  *image.RGBA
	Scale float64
}

// Drag carries something for as long as the primary button, which went down on a layer, stays down. It reports
// whether another program took it. Without such a button it does nothing.
//
// released is called when the button is up. From then on ctx is ignored, and the other program has some seconds to
// fetch what it was given.
func (s *Shell) Drag(ctx context.Context, cargo Cargo, released func()) (dropped bool, err error) {
	const fetchTimeout = 10 * time.Second
	d := &drag{cargo: cargo, released: make(chan struct{}), ended: make(chan struct{})}
	s.post(d.start)
	defer s.post(func(*client) { d.end(false) })
	select {
	case <-d.released:
	case <-d.ended:
		return d.dropped, d.err
	case <-s.done:
		return false, errClosed
	case <-ctx.Done():
		return false, context.Cause(ctx)
	}
	released()
	select {
	case <-d.ended:
		return d.dropped, d.err
	case <-s.done:
		return false, errClosed
	case <-time.After(fetchTimeout):
		return false, errors.New("the other program did not take the image; copy and paste it instead")
	}
}

// drag belongs to the shell's goroutine. dropped and err may be read once ended is closed.
type drag struct {
	cargo           Cargo
	released, ended chan struct{}
	dropped         bool
	err             error

	client *client
	device protocol.DataDevice
	source protocol.DataSource
	icon   *icon
	// offers are what the compositor has shown us in turn. Destroying that of the drag would cancel it.
	offers   []protocol.DataOffer
	hasEnded bool
}

func (d *drag) start(c *client) {
	global, _ := c.conn.Find(protocol.DataDeviceManagerInterface)
	if global.Version() < dataDeviceVersion {
		d.err = errors.New("this Wayland compositor does not let programs drag files; copy the image instead")
	}
	if d.err != nil || c.pointer.sheet == nil || !slices.Contains(c.pointer.pressed, Primary) {
		d.end(false)
		return
	}
	d.icon = newIcon(c, d.cargo.Icon, d.cargo.Scale)
	if d.icon == nil {
		d.end(false)
		return
	}
	if c.drag != nil {
		c.drag.end(false)
	}
	c.drag = d
	d.client = c
	manager := bind[protocol.DataDeviceManager](c.conn, protocol.DataDeviceManagerInterface, dataDeviceVersion)
	d.device = manager.GetDataDevice(c.seat)
	d.device.SetHandlers(protocol.DataDeviceHandlers{
		DataOffer: func(e protocol.DataDeviceDataOfferEvent) { d.offers = append(d.offers, e.ID) },
	})
	d.source = manager.CreateDataSource()
	d.source.SetHandlers(protocol.DataSourceHandlers{
		Send:             d.send,
		DndDropPerformed: func(protocol.DataSourceDndDropPerformedEvent) { d.release() },
		DndFinished:      func(protocol.DataSourceDndFinishedEvent) { d.end(true) },
		Cancelled:        func(protocol.DataSourceCancelledEvent) { d.end(false) },
	})
	for _, offer := range d.cargo.Offers {
		d.source.Offer(offer.Type)
	}
	d.source.SetActions(protocol.DataDeviceManagerDndActionCopy)
	d.device.StartDrag(d.source, c.pointer.sheet.surface, d.icon.surface, c.pointer.pressSerial)
	d.icon.show(d.icon.corner)
}

// send does not wait for the other program, since a file's name fits in a pipe.
func (d *drag) send(e protocol.DataSourceSendEvent) {
	defer e.FD.Close()
	if i := slices.IndexFunc(d.cargo.Offers, func(o dnd.Offer) bool { return o.Type == e.MimeType }); i >= 0 {
		_ = e.FD.SetWriteDeadline(time.Now().Add(100 * time.Millisecond)) // a plain file has none, and needs none
		_, _ = io.WriteString(e.FD, d.cargo.Offers[i].Data)               // a program that does not read gets nothing
	}
}

func (d *drag) release() {
	if d.icon != nil {
		d.icon.destroy()
		d.icon = nil
		close(d.released)
	}
}

func (d *drag) end(dropped bool) {
	if d.hasEnded {
		return
	}
	d.hasEnded = true
	d.dropped = dropped
	defer close(d.ended)
	if d.client == nil {
		return
	}
	d.client.drag = nil
	d.source.Destroy()
	for _, offer := range d.offers {
		offer.Destroy()
	}
	d.device.Release()
	if d.icon != nil {
		d.icon.destroy()
		d.icon = nil
	}
}

// cancelDrag ends a drag whose icon still shows.
func (c *client) cancelDrag() {
	if c.drag != nil && c.drag.icon != nil {
		c.drag.end(false)
	}
}

package wayland

import (
	"context"
	"image"
	"slices"

	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// sharedPicture is a picture that the compositor copies into shared memory.
type sharedPicture struct {
	conn *wire.Conn
	// keepsAlpha is set for a window. On a screen, alpha means nothing.
	keepsAlpha bool
	format     raster.Format
	buffer     *wire.Buffer
	picture    *image.RGBA
	ready      bool
	err        error
	// inverted and transform say how the compositor has turned the picture.
	inverted  bool
	transform protocol.OutputTransform
}

// awaitPictures waits for the compositor to copy them all, and returns them upright.
func awaitPictures(ctx context.Context, conn *wire.Conn, shared []*sharedPicture) ([]*image.RGBA, error) {
	for _, p := range shared {
		defer p.close()
	}
	err := conn.DispatchUntil(ctx, func() bool { return !slices.ContainsFunc(shared, (*sharedPicture).isPending) })
	if err != nil {
		return nil, err
	}
	pictures := make([]*image.RGBA, len(shared))
	for i, p := range shared {
		if err := p.decode(); err != nil {
			return nil, err
		}
		pictures[i] = upright(p.picture, p.inverted, p.transform)
	}
	return pictures, nil
}

func (p *sharedPicture) isPending() bool { return !p.ready && p.err == nil }

// start makes a buffer, and calls request to have the compositor copy into it.
func (p *sharedPicture) start(bufferLayout wire.BufferLayout, request func(protocol.Buffer)) {
	p.format, p.err = formatOf(bufferLayout)
	if p.err != nil {
		return
	}
	p.buffer, p.err = p.conn.NewBuffer(bufferLayout)
	if p.err != nil {
		return
	}
	request(p.buffer.Object)
	p.picture = raster.NewPicture(image.Rectangle{Max: bufferLayout.Size}) // while the compositor draws
}

// decode reads the buffer into the picture, or returns why the copy failed.
// It converts in place if their layouts are the same.
func (p *sharedPicture) decode() error {
	if p.err != nil {
		return p.err
	}
	if p.keepsAlpha && p.buffer.Format == protocol.ShmFormatAbgr8888 {
		return p.buffer.Read(p.picture.Pix) // these are a picture's own bytes
	}
	data := p.picture.Pix
	if p.format.BytesPerPixel != 4 || p.buffer.Stride != p.picture.Stride {
		data = make([]byte, p.buffer.Stride*p.buffer.Size.Y)
	}
	err := p.buffer.Read(data)
	p.format.Alpha = p.keepsAlpha && p.buffer.Format == protocol.ShmFormatArgb8888
	p.format.Decode(p.picture, data)
	return err
}

func (p *sharedPicture) close() {
	if p.buffer != nil {
		p.buffer.Close()
	}
}

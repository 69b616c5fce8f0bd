package gnome

import (
	"context"
	"fmt"
	"image"
	"io"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
)

// monitorRequest is an area of the layout, and the scale at which to paint it.
type monitorRequest struct {
	X, Y, Width, Height int32
	Scale               float64
}

// header describes a picture whose pixels follow on the socket.
type header struct {
	Width, Height int32
	Area          compositor.Rect
}

// GrabScreen returns a picture of each monitor.
func (s Shell) GrabScreen(ctx context.Context, request compositor.ScreenRequest) ([]*image.RGBA, error) {
	return s.GrabScreenWithout(ctx, request, nil)
}

// GrabScreenWithout is GrabScreen less some windows. It fails with compositor.ErrWindowGone if one of them has closed
// and may still be fading away.
func (s Shell) GrabScreenWithout(
	ctx context.Context, request compositor.ScreenRequest, hidden []compositor.Window,
) ([]*image.RGBA, error) {
	monitors := make([]monitorRequest, len(request.Monitors))
	for i, m := range request.Monitors {
		if m.Logical.Empty() {
			return nil, fmt.Errorf("the monitor %s has no size", m.Name)
		}
		monitors[i] = requestFor(m)
	}
	pictures, err := s.grab(ctx, "GrabScreen", monitors, request.Pointer, handlesOf(hidden))
	if err != nil {
		return nil, err
	}
	if len(pictures) != len(monitors) {
		return nil, fmt.Errorf("the GNOME extension sent %d images for %d monitors", len(pictures), len(monitors))
	}
	images := make([]*image.RGBA, len(pictures))
	for i, m := range request.Monitors {
		images[i] = pictures[i].Image
		if size := images[i].Rect.Size(); size != m.Pixels {
			return nil, fmt.Errorf("the GNOME extension sent %v pixels for %s, which has %v", size, m.Name, m.Pixels)
		}
		makeOpaque(images[i].Pix)
	}
	return images, nil
}

func handlesOf(windows []compositor.Window) []string {
	handles := make([]string, len(windows))
	for i, window := range windows {
		handles[i] = window.Handle
	}
	return handles
}

func requestFor(m compositor.Monitor) monitorRequest {
	return monitorRequest{
		X:      int32(m.Logical.Min.X),
		Y:      int32(m.Logical.Min.Y),
		Width:  int32(m.Logical.Dx()),
		Height: int32(m.Logical.Dy()),
		Scale:  float64(m.Pixels.X) / float64(m.Logical.Dx()),
	}
}

// GrabWindow returns a window's own pixels, with its shadow.
func (s Shell) GrabWindow(ctx context.Context, window compositor.Window) (compositor.Picture, error) {
	pictures, err := s.grab(ctx, "GrabWindow", window.Handle)
	if err != nil {
		return compositor.Picture{}, err
	}
	if len(pictures) != 1 {
		return compositor.Picture{}, fmt.Errorf("the GNOME extension sent %d images of one window", len(pictures))
	}
	return pictures[0], nil
}

// GrabCursor returns the pointer at its place, or an empty image while it is hidden.
func (s Shell) GrabCursor(ctx context.Context) (compositor.Picture, error) {
	pictures, err := s.grab(ctx, "GrabCursor")
	if err != nil {
		return compositor.Picture{}, err
	}
	if len(pictures) == 0 {
		return compositor.Picture{Image: &image.RGBA{}}, nil
	}
	return pictures[0], nil
}

func (s Shell) grab(ctx context.Context, method string, args ...any) ([]compositor.Picture, error) {
	var pictures []compositor.Picture
	err := s.stream(ctx, method, args, func(reply *dbus.Call, socket io.Reader) error {
		var headers []header
		if err := reply.Store(&headers); err != nil {
			return err
		}
		for _, h := range headers {
			picture, err := readPicture(h, socket)
			if err != nil {
				return err
			}
			pictures = append(pictures, picture)
		}
		return nil
	})
	return pictures, err
}

func readPicture(h header, socket io.Reader) (compositor.Picture, error) {
	const maxPixels = 1 << 28
	if h.Width <= 0 || h.Height <= 0 || int64(h.Width)*int64(h.Height) > maxPixels {
		return compositor.Picture{}, fmt.Errorf("an image cannot have %dx%d pixels", h.Width, h.Height)
	}
	picture := image.NewRGBA(image.Rect(0, 0, int(h.Width), int(h.Height)))
	if _, err := io.ReadFull(socket, picture.Pix); err != nil {
		return compositor.Picture{}, fmt.Errorf("the image is incomplete (%w)", err)
	}
	premultiply(picture.Pix)
	return compositor.Picture{Image: picture, Area: h.Area}, nil
}

// premultiply rounds to the nearest value, which exactly undoes the Shell's division by alpha.
func premultiply(pixels []byte) {
	for p := pixels; len(p) >= 4; p = p[4:] {
		alpha := uint32(p[3])
		if alpha == 0xff {
			continue
		}
		for i := range 3 {
			p[i] = byte((uint32(p[i])*alpha + 0x7f) / 0xff)
		}
	}
}

func makeOpaque(pixels []byte) {
	for i := 3; i < len(pixels); i += 4 {
		pixels[i] = 0xff
	}
}

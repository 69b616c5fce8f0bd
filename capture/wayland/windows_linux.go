package wayland

import (
	"context"
	"crypto/sha256"
	"encoding/base32"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"os"
	"slices"
	"strings"
	"time"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/sleep"
	wire "snapfall/internal/system/wayland"
)

// scene is the compositor's list of windows, with the monitors at that moment.
type scene struct {
	compositor.Scene
	monitors layout
	// ownPixels is set if the compositor gives whole windows, and contentOnly if it gives them without their frames.
	ownPixels, contentOnly bool
}

func (d direct) scene(ctx context.Context) (scene, error) {
	// A compositor may list its windows and yet give no picture of them.
	if err := d.compositor.Check(ctx); err != nil {
		return scene{}, err
	}
	s, err := connect(ctx)
	if err != nil {
		return scene{}, err
	}
	defer s.Close()
	listed, err := d.compositor.Scene(ctx)
	_, grabsWindows := d.compositor.(compositor.WindowGrabber)
	_, copiesToplevels := s.Find(toplevelSources)
	return scene{
		Scene:       listed,
		monitors:    s.layout,
		ownPixels:   grabsWindows,
		contentOnly: !grabsWindows && copiesToplevels,
	}, err
}

func (s scene) find(id capture.WindowID) (compositor.Window, bool) {
	i := slices.IndexFunc(s.Windows, func(w compositor.Window) bool { return w.ID == id })
	if i < 0 {
		return compositor.Window{}, false
	}
	return s.Windows[i], true
}

// windows describes the windows in the desktop's pixels.
func (s scene) windows() capture.Windows {
	login := loginName()
	windows := make(capture.Windows, len(s.Windows))
	for i, w := range s.Windows {
		windows[i] = s.describe(w)
		windows[i].Z = i + 1
		windows[i].Token = tokenOf(login, w.Handle)
	}
	return windows
}

func (s scene) describe(w compositor.Window) capture.Window {
	home := s.monitors.home(w.Frame)
	bounds := home.place(w.Frame)
	extent := s.monitors.cover(w.Extent).Union(bounds)
	described := capture.Window{
		ID:             w.ID,
		Outer:          w.ID,
		Title:          w.Title,
		Class:          w.Class,
		Instance:       w.Instance,
		Kind:           w.Kind,
		State:          w.State,
		Active:         w.Active,
		Extent:         extent,
		Bounds:         bounds,
		Content:        home.place(w.Content),
		Shape:          capture.Region{extent},
		Alpha:          s.ownPixels || s.contentOnly,
		Opacity:        w.Opacity,
		Detached:       w.Detached,
		Mirrored:       w.Mirrored,
		UnlistedPopups: !s.ListsPopups,
		Owner:          w.Owner,
		Program:        w.PID,
	}
	if w.PID == 0 {
		// Windows of unknown programs must not count as those of one program. No process has such a number.
		described.Program = 1<<31 | uint32(w.ID)
	}
	if w.Kind == capture.Popup {
		// A menu's shadow would lie as a dark fringe around a window's picture.
		described.Shape = capture.Region{bounds}
	}
	if s.contentOnly {
		described.Decoration = capture.Region{bounds}.Without(described.Content)
	}
	return described
}

// loginName differs from one login to the next, since the compositor makes its socket anew.
func loginName() string {
	socket := wire.Socket()
	info, err := os.Stat(socket)
	if err != nil {
		return socket
	}
	return fmt.Sprint(socket, " ", info.ModTime().UnixNano())
}

// tokenOf returns a window's name for its snapshot. It is the same in every process.
func tokenOf(login, handle string) string {
	const length = 9
	sum := sha256.Sum256([]byte(login + " " + handle))
	return "w" + strings.ToLower(base32.StdEncoding.EncodeToString(sum[:])[:length])
}

// Windows implements capture.WindowLister.
func (d direct) Windows(ctx context.Context) (capture.Windows, error) {
	s, err := d.scene(ctx)
	if err != nil {
		return nil, err
	}
	return s.windows(), nil
}

// SettledWindows implements capture.SceneReader.
func (d direct) SettledWindows(ctx context.Context) (capture.Windows, error) {
	const (
		longestAnimation = 3 * time.Second
		pollInterval     = 30 * time.Millisecond
	)
	deadline := time.Now().Add(longestAnimation)
	for time.Now().Before(deadline) {
		s, err := d.scene(ctx)
		if err != nil {
			return nil, err
		}
		if !s.Animating {
			return s.windows(), sleep.For(ctx, s.Lag)
		}
		if err := sleep.For(ctx, pollInterval); err != nil {
			return nil, err
		}
	}
	return nil, errors.New("the desktop keeps animating its windows; try again when they stand still")
}

// GrabWindows implements capture.WindowGrabber.
func (d direct) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	if len(parts) == 0 {
		return nil, nil
	}
	s, err := d.scene(ctx)
	if err != nil {
		return nil, err
	}
	pictures := make([]*image.RGBA, len(parts))
	for i, part := range parts {
		w, open := s.find(part.Window.ID)
		if !open || s.describe(w).Bounds != part.Window.Bounds {
			return nil, capture.ErrChanged
		}
		picture, err := d.grabWindow(ctx, w)
		if err != nil {
			return nil, asChanged(err)
		}
		home := s.monitors.home(w.Frame)
		if !s.ownPixels && !home.fits(picture) {
			// sway gives a window at scale 1, and does not tell where it lies among its shadow and menus.
			return nil, capture.ErrScreenOnly
		}
		pictures[i] = padded(home.placePicture(picture), part.Region.Bounds())
	}
	return pictures, nil
}

func (d direct) grabWindow(ctx context.Context, w compositor.Window) (compositor.Picture, error) {
	if grabber, ok := d.compositor.(compositor.WindowGrabber); ok {
		return grabber.GrabWindow(ctx, w)
	}
	pixels, err := copyToplevel(ctx, w)
	return compositor.Picture{Image: pixels, Area: w.Content}, err
}

// padded returns a picture that holds an area, and is transparent where the given one has no pixels.
func padded(picture *image.RGBA, area image.Rectangle) *image.RGBA {
	if area.In(picture.Rect) {
		return picture
	}
	out := image.NewRGBA(area)
	draw.Draw(out, area, picture, area.Min, draw.Src)
	return out
}

// Wallpaper returns a plain colour. Where the wallpaper can be read, it is a window or is left by GrabWithout.
func (direct) Wallpaper(_ context.Context, area image.Rectangle) (capture.Frame, error) {
	plain := image.NewRGBA(area)
	draw.Draw(plain, area, image.NewUniform(color.Black), image.Point{}, draw.Src)
	return capture.Opaque(plain), nil
}

// Activate implements capture.WindowActivator.
func (d direct) Activate(ctx context.Context, id capture.WindowID) error {
	s, err := d.scene(ctx)
	if err != nil {
		return err
	}
	w, open := s.find(id)
	if !open {
		return compositor.ErrWindowGone
	}
	return d.compositor.Activate(ctx, w)
}

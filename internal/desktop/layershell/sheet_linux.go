package layershell

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/system/wayland/protocol"
)

const (
	allEdges = protocol.WlrLayerSurfaceAnchorTop | protocol.WlrLayerSurfaceAnchorBottom |
		protocol.WlrLayerSurfaceAnchorLeft | protocol.WlrLayerSurfaceAnchorRight
	// coverPanels is the exclusive zone of a surface that does not make way for panels.
	coverPanels = -1

	// leaveTimeout ends Settle's wait for a monitor that draws no frame, such as one that sleeps. The blank surface
	// stays until it does.
	leaveTimeout = time.Second
	// openTimeout is how long the sheets of a layer wait for one that has not been given its size.
	openTimeout = 250 * time.Millisecond
	// reopenDelay is how long a surface that the compositor has closed stays away.
	reopenDelay = 250 * time.Millisecond
	// idleTime is how long a sheet that does not change keeps more than one buffer.
	idleTime = time.Second
)

type sheetState int

const (
	// opening waits for the compositor to give the surface its size.
	opening sheetState = iota
	showing
	// leaving waits for the compositor to draw the surface blank.
	leaving
	// closed waits for reopenDelay, after the compositor has taken the surface away.
	closed
	gone
)

// sheet is a layer's surface on one monitor.
type sheet struct {
	client  *client
	layer   Layer
	monitor monitor
	state   sheetState
	isSpare bool
	// since is when the sheet last changed its state or its pixels.
	since time.Time

	surface  protocol.Surface
	role     protocol.WlrLayerSurface
	viewport protocol.WpViewport
	scale    protocol.WpFractionalScale

	// logical and preferred are the size and the scale that the compositor wants.
	logical   image.Point
	preferred picture.Zoom
	buffers   []*buffer
	// current is the buffer that was attached last, and awaitsFrame is set until the compositor has drawn that.
	current     *buffer
	awaitsFrame bool
	// input and keys are as last sent. uncommitted is set while the compositor has yet to be told to apply them.
	input       []image.Rectangle
	keys        protocol.WlrLayerSurfaceKeyboardInteractivity
	uncommitted bool
}

func newSheet(c *client, layer Layer, m monitor) *sheet {
	s := newSurface(c, layer, m, protocol.WlrLayerShellLayerOverlay)
	s.role.SetAnchor(allEdges)
	s.surface.Commit()
	return s
}

// newSurface returns a sheet that has yet to be given a size, and to be committed.
func newSurface(c *client, layer Layer, m monitor, depth protocol.WlrLayerShellLayer) *sheet {
	s := &sheet{client: c, layer: layer, monitor: m, since: time.Now(), surface: c.compositor.CreateSurface()}
	s.viewport = c.viewporter.GetViewport(s.surface)
	if c.scales != (protocol.WpFractionalScaleManager{}) {
		s.scale = c.scales.GetFractionalScale(s.surface)
		s.scale.SetHandlers(protocol.WpFractionalScaleHandlers{
			PreferredScale: func(e protocol.WpFractionalScalePreferredScaleEvent) {
				s.preferred = picture.Zoom(e.Scale) / 120
				c.changed = true
			},
		})
	}
	s.role = c.layerShell.GetLayerSurface(s.surface, m.output, depth, layer.namespace())
	s.role.SetHandlers(protocol.WlrLayerSurfaceHandlers{Configure: s.configure, Closed: s.onClosed})
	s.role.SetExclusiveZone(coverPanels)
	s.sendInput(nil)
	return s
}

func (s *sheet) configure(e protocol.WlrLayerSurfaceConfigureEvent) {
	if s.state >= closed {
		return
	}
	s.role.AckConfigure(e.Serial)
	size := image.Pt(int(e.Width), int(e.Height))
	if isSpareSize(size) && !s.isSpare {
		return
	}
	s.logical = size
	if s.logical.X == 0 || s.logical.Y == 0 {
		s.logical = s.monitor.logical.Size()
	}
	s.state = max(s.state, showing)
	s.client.changed = true
}

func (s *sheet) onClosed(protocol.WlrLayerSurfaceClosedEvent) {
	if s.state < closed {
		s.destroy()
		s.state = closed
		s.since = time.Now()
		s.client.changed = true
	}
}

func (s *sheet) hasMonitor() bool { return slices.ContainsFunc(s.client.monitors, s.monitor.equals) }

func (s *sheet) isNeeded() bool {
	c := s.client
	scene := c.scenes[s.layer]
	// KWin gives the keyboard back only when the surface that has it goes.
	if s.layer == Overlays && s.keys != protocol.WlrLayerSurfaceKeyboardInteractivityNone && !scene.TakesKeyboard {
		return false
	}
	// The surface on which a button went down gets the rest of the drag, also from other monitors.
	isDraggedFrom := c.pointer.sheet == s && len(c.pointer.pressed) > 0 && len(scene.Input) > 0
	return s.hasMonitor() && (scene.uses(s.monitor) || isDraggedFrom || s.isSpare)
}

func (s *sheet) update(now time.Time) {
	if s.state <= showing && !s.isNeeded() {
		s.leave(now)
	}
	switch s.state {
	case showing:
		if s.isSpare && s.current == nil {
			s.showBlank()
		}
		if !s.isSpare && !s.awaitsOthers(now) {
			s.show(s.client.scenes[s.layer], now)
		}
	case leaving:
		if !s.awaitsFrame || !s.hasMonitor() {
			s.destroy()
		}
	case closed:
		if s.client.isDue(s.since.Add(reopenDelay), now) {
			s.state = gone
			s.client.changed = true
		}
	case opening, gone:
	}
}

func (s *sheet) show(scene Scene, now time.Time) {
	var input []image.Rectangle
	for _, part := range scene.Input {
		if part.Overlaps(s.monitor.Bounds) {
			input = append(input, s.monitor.onSurface(part))
		}
	}
	if !slices.Equal(input, s.input) {
		s.sendInput(input)
	}
	s.client.keyboard.assign(s, scene)
	if !s.awaitsFrame {
		s.paint(scene.Frames[s.monitor.Display], now)
	}
	if len(s.buffers) > 1 && s.client.isDue(s.since.Add(idleTime), now) {
		s.dropBuffers(func(b *buffer) bool { return b != s.current && !b.busy })
	}
}

func (s *sheet) commit() {
	if s.uncommitted && s.state == showing {
		s.uncommitted = false
		s.surface.Commit()
	}
}

// awaitsOthers reports whether the layer is about to appear on another monitor too. The selector must not show on one
// while clicks on the next still reach the windows.
func (s *sheet) awaitsOthers(now time.Time) bool {
	return slices.ContainsFunc(s.client.sheets, func(other *sheet) bool {
		isOpening := other.layer == s.layer && other.state == opening && !other.isSpare
		return isOpening && !s.client.isDue(other.since.Add(openTimeout), now)
	})
}

func (s *sheet) sendInput(input []image.Rectangle) {
	region := s.client.compositor.CreateRegion()
	defer region.Destroy()
	for _, part := range input {
		region.Add(part.Min.X, part.Min.Y, part.Dx(), part.Dy())
	}
	s.surface.SetInputRegion(region)
	s.input = input
	s.uncommitted = true
}

func (s *sheet) sendKeys(keys protocol.WlrLayerSurfaceKeyboardInteractivity) {
	if keys != s.keys {
		s.role.SetKeyboardInteractivity(keys)
		s.keys = keys
		s.uncommitted = true
	}
}

// leave makes the surface blank before it goes. KWin and Hyprland fade out whatever a surface last showed,
// and that would be in the next screenshot.
func (s *sheet) leave(now time.Time) {
	if s.current == nil || s.isSpare {
		s.destroy()
		return
	}
	s.state = leaving
	s.since = now
	s.client.changed = true // another may have to take its place
	s.dropInput()
	s.sendInput(nil)
	s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityNone)
	s.showBlank()
}

func (s *sheet) showBlank() {
	pixel := image.Rect(0, 0, 1, 1)
	if blank := s.addBuffer("snapfall-blank", pixel.Max); blank != nil {
		s.attach(blank, picture.Region{pixel})
	}
	s.surface.Damage(0, 0, s.logical.X, s.logical.Y)
	s.surface.Commit()
}

func (s *sheet) dropInput() {
	if s.client.pointer.sheet == s {
		s.client.pointer.leave()
	}
	if s.client.keyboard.sheet == s {
		s.client.keyboard.leave()
	}
}

func (s *sheet) destroy() {
	if s.state >= closed {
		return
	}
	s.state = gone
	s.dropInput()
	if s.scale != (protocol.WpFractionalScale{}) {
		s.scale.Destroy()
	}
	s.role.Destroy()
	s.viewport.Destroy()
	s.surface.Destroy()
	s.dropBuffers(func(*buffer) bool { return true })
	s.current = nil
}

package fynehost

import "snapfall/app/internal/ui"

// overlayKind also holds translucency, which is fixed when a window is made.
type overlayKind struct {
	role        ui.Role
	translucent bool
}

func (k overlayKind) title() string { return "Snapfall " + string(k.role) }

// Overlay implements ui.Host.
func (h *Host) Overlay(role ui.Role, translucent bool) ui.Overlay {
	kind := overlayKind{role, translucent}
	if h.overlays[kind] == nil {
		h.overlays[kind] = h.newOverlay(kind)
	}
	return h.overlays[kind]
}

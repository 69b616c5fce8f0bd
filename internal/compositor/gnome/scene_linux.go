package gnome

import (
	"context"
	"encoding/json"
	"io"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
)

// maxSceneBytes is room for thousands of windows.
const maxSceneBytes = 16 << 20

// Scene lists the windows.
func (s Shell) Scene(ctx context.Context) (compositor.Scene, error) {
	// To Mutter every menu and tooltip is a window.
	scene := compositor.Scene{ListsPopups: true}
	err := s.stream(ctx, "Scene", nil, func(_ *dbus.Call, socket io.Reader) error {
		// scene.js names its fields as package compositor does.
		return json.NewDecoder(io.LimitReader(socket, maxSceneBytes)).Decode(&scene)
	})
	if err != nil {
		return compositor.Scene{}, err
	}
	return scene, nil
}

package fynehost

import (
	"bytes"
	"os"
	"strconv"

	"snapfall/internal/desktop/appearance"
)

// rescale tells Fyne of the desktop's scale, and reports whether that has changed.
// Fyne applies it with the next change of its theme. A scale that the user has set for Fyne stays.
func rescale(preferences *appearance.Desktop, scale float64) bool {
	wanted := strconv.FormatFloat(scale, 'f', 1, 64)
	if !preferences.HasDisplay() || os.Getenv("FYNE_SCALE") == wanted {
		return false
	}
	// This is the environment that the process started with, before useScale added to it.
	initial, err := os.ReadFile("/proc/self/environ")
	if err != nil || bytes.Contains(append([]byte{0}, initial...), []byte("\x00FYNE_SCALE=")) {
		return false
	}
	return os.Setenv("FYNE_SCALE", wanted) == nil
}

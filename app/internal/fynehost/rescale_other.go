//go:build !linux

package fynehost

import "snapfall/internal/desktop/appearance"

// rescale has nothing to do where Fyne follows the system's scale by itself.
func rescale(*appearance.Desktop, float64) bool { return false }

//go:build !linux

package fynehost

// rescale has nothing to do where Fyne follows the system's scale by itself.
func rescale(float64) bool { return false }

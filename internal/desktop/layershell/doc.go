// Package layershell shows sprites above all windows of a Wayland desktop, and reports the input that they get.
// It needs the compositor's layer shell and viewporter, and neither XWayland nor OpenGL.
//
// Each layer has one surface on each monitor that it shows anything on. The surface covers the monitor, is
// transparent where nothing is drawn, and never moves. So its pixels are the monitor's at any scale, and the
// pointer's position is exact also while something is dragged.
package layershell

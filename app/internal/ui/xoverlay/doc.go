// Package xoverlay shows overlays on X11 and XWayland without OpenGL. Package softcanvas turns their widgets into
// sprites, and an overlay surface paints those.
package xoverlay

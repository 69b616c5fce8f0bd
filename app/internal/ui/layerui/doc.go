// Package layerui shows overlays and pins on a Wayland compositor's layer shell. It joins the widgets, which package
// softcanvas turns into sprites, with package layershell, which puts those on the screen.
package layerui

package main

import (
	"fmt"
	"image"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// client holds what all surfaces need.
type client struct {
	conn    *wayland.Conn
	outputs []wayland.Output
	shell   protocol.XdgWmBase
}

func newClient(conn *wayland.Conn, outputs []wayland.Output) client {
	global, _ := conn.Find(protocol.XdgWmBaseInterface)
	shell := wayland.Bind[protocol.XdgWmBase](conn, global, 1)
	shell.SetHandlers(protocol.XdgWmBaseHandlers{
		Ping: func(e protocol.XdgWmBasePingEvent) { shell.Pong(e.Serial) },
	})
	return client{conn: conn, outputs: outputs, shell: shell}
}

func (c client) openWindow(opts options) *canvas {
	window := c.newCanvas(opts.seed, opts.size)
	if opts.page > 0 {
		window.showPage(opts.page)
	}
	hasMenu := false
	window.drawn = func(pixels image.Point) {
		fmt.Printf("%dx%d\n", pixels.X, pixels.Y)
		if opts.menu && !hasMenu {
			hasMenu = true
			// A program opens a menu only once its window shows.
			window.surface.Frame().SetHandlers(protocol.CallbackHandlers{
				Done: func(protocol.CallbackDoneEvent) { c.openMenu(window) },
			})
			window.surface.Commit()
		}
	}
	toplevel := window.role.GetToplevel()
	toplevel.SetAppID(opts.appID)
	toplevel.SetTitle(opts.title)
	toplevel.SetHandlers(protocol.XdgToplevelHandlers{
		Configure: func(e protocol.XdgToplevelConfigureEvent) {
			if e.Width > 0 && e.Height > 0 {
				window.size = image.Pt(e.Width, e.Height)
			}
		},
	})
	if global, offered := c.conn.Find(protocol.XdgDecorationManagerInterface); offered {
		manager := wayland.Bind[protocol.XdgDecorationManager](c.conn, global, 1)
		manager.GetToplevelDecoration(toplevel).SetMode(protocol.XdgToplevelDecorationModeServerSide)
	}
	if opts.fullscreen == "" {
		// A tiling compositor lets a window of a fixed size float.
		toplevel.SetMinSize(opts.size.X, opts.size.Y)
		toplevel.SetMaxSize(opts.size.X, opts.size.Y)
	}
	for _, output := range c.outputs {
		if output.Name == opts.fullscreen {
			toplevel.SetFullscreen(output.Object)
		}
	}
	window.surface.Commit()
	return window
}

func (c client) openMenu(parent *canvas) {
	const overlap = 20
	menu := c.newCanvas(parent.seed+1, image.Pt(80, 60))
	positioner := c.shell.CreatePositioner()
	positioner.SetSize(menu.size.X, menu.size.Y)
	positioner.SetAnchorRect(0, 0, parent.size.X-overlap, parent.size.Y-overlap)
	positioner.SetAnchor(protocol.XdgPositionerAnchorBottomRight)
	positioner.SetGravity(protocol.XdgPositionerGravityBottomRight)
	menu.role.GetPopup(parent.role, positioner)
	menu.surface.Commit()
}

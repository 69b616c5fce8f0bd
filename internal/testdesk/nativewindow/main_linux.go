// Nativewindow is a Wayland program for tests. It shows a pattern, one pixel to each of its monitor's, until its
// input ends. It prints the size in pixels each time that it draws the window.
//
//	nativewindow -app-id ID -title TITLE -seed N -width W -height H [-menu] [-fullscreen OUTPUT] [-page ROWS]
package main

import (
	"context"
	"flag"
	"fmt"
	"image"
	"io"
	"os"

	"snapfall/internal/system/wayland"
	"snapfall/internal/testdesk/pattern"
)

// options describes the window. Its size is logical.
type options struct {
	appID, title string
	seed         pattern.Seed
	size         image.Point
	// menu opens a popup that reaches beyond the window's lower right corner. It has the next seed.
	menu bool
	// fullscreen names the output to fill.
	fullscreen string
	// page is the length in pixels of a page that the wheel scrolls, in place of the pattern.
	page int
}

func main() {
	var opts options
	flag.StringVar(&opts.appID, "app-id", "nativewindow", "the application's ID")
	flag.StringVar(&opts.title, "title", "Native window", "the title")
	seed := flag.Uint("seed", 1, "the pattern's seed, from 0 to 15")
	flag.IntVar(&opts.size.X, "width", 300, "the logical width")
	flag.IntVar(&opts.size.Y, "height", 200, "the logical height")
	flag.BoolVar(&opts.menu, "menu", false, "open a menu, which has the next seed")
	flag.StringVar(&opts.fullscreen, "fullscreen", "", "the name of an output to fill")
	flag.IntVar(&opts.page, "page", 0, "show a page of this many rows of pixels, which the wheel scrolls")
	flag.Parse()
	opts.seed = pattern.Seed(*seed)

	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin) // an error ends the input too
		cancel()
	}()
	err := run(ctx, opts)
	if ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "nativewindow:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, opts options) error {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	outputs, err := conn.Outputs(ctx)
	if err != nil {
		return err
	}
	newClient(conn, outputs).openWindow(opts)
	return conn.DispatchUntil(ctx, func() bool { return false })
}

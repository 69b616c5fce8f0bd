// Nativewindow is a Wayland program for tests. It shows a pattern, one pixel to each of its monitor's, until its
// input ends. It prints the size in pixels each time that it draws the window. A number in its input scrolls a
// page by that many clicks of the wheel.
//
//	nativewindow -app-id ID -title TITLE -seed N -width W -height H [-menu] [-fullscreen OUTPUT] [-page ROWS]
package main

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"image"
	"os"
	"strconv"
	"sync/atomic"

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
	err := run(ctx, cancel, opts)
	if ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "nativewindow:", err)
		os.Exit(1)
	}
}

// run calls end when the input ends.
func run(ctx context.Context, end func(), opts options) error {
	conn, err := wayland.Dial(ctx)
	if err != nil {
		return err
	}
	defer conn.Close()
	var asked atomic.Int64
	go func() {
		defer end()
		for input := bufio.NewScanner(os.Stdin); input.Scan(); {
			clicks, _ := strconv.Atoi(input.Text()) // anything else is no click
			asked.Add(int64(clicks))
			conn.Wake()
		}
	}()
	outputs, err := conn.Outputs(ctx)
	if err != nil {
		return err
	}
	window := newClient(conn, outputs).openWindow(opts)
	return conn.DispatchUntil(ctx, func() bool {
		window.scroll(int(asked.Swap(0)))
		return false
	})
}

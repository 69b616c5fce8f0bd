package gnome

import (
	"context"
	"errors"
	"image"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
)

// feedingShell is a fakeShell whose extension has feeds.
type feedingShell struct {
	*fakeShell
	sockets chan *os.File
	pieces  []pieceHeader
}

func (f feedingShell) CheckFeeds() *dbus.Error { return f.Check() }

func (f feedingShell) OpenFeed(fd dbus.UnixFD, _ []partRequest, _ bool, _ []string) (string, *dbus.Error) {
	f.sockets <- os.NewFile(uintptr(fd), "socket")
	return "feed", nil
}

func (f feedingShell) ReadFeed(fd dbus.UnixFD, _ string) ([]pieceHeader, *dbus.Error) {
	socket := os.NewFile(uintptr(fd), "socket")
	defer socket.Close()
	_, _ = socket.Write(f.pixels)
	return f.pieces, nil
}

// openFeed follows two pixels. It also returns the extension's end of the feed's socket.
func openFeed(t *testing.T, piece pieceHeader) (compositor.Feed, *os.File) {
	t.Helper()
	shell, fake := startShell(t, session{version: "48.7", state: active, pixels: []byte{1, 2, 3, 0xff}})
	feeding := feedingShell{fakeShell: fake, sockets: make(chan *os.File, 1), pieces: []pieceHeader{piece}}
	check(t, fake.server.Export(feeding, servicePath, serviceName))
	whole := image.Rect(0, 0, 2, 1)
	part := compositor.MonitorPart{Monitor: compositor.Monitor{Logical: whole, Pixels: whole.Max}, Own: whole}
	feed, err := shell.OpenFeed(t.Context(), compositor.FeedRequest{Parts: []compositor.MonitorPart{part}})
	check(t, err)
	t.Cleanup(feed.Close)
	socket := <-feeding.sockets
	t.Cleanup(func() { _ = socket.Close() })
	return feed, socket
}

func TestFeedIsReadOnlyWhenTheExtensionWakesIt(t *testing.T) {
	feed, socket := openFeed(t, pieceHeader{Own: pixelRect{X: 1, Width: 1, Height: 1}})
	for range 2 {
		pieces, err := feed.Read(t.Context())
		check(t, err)
		if len(pieces) != 1 || pieces[0].Image.RGBAAt(1, 0).B != 3 {
			t.Fatalf("the pieces are %v", pieces)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		_, err = feed.Read(ctx)
		cancel()
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("without a change: %v", err)
		}
		_, err = socket.Write([]byte{0})
		check(t, err)
	}
}

func TestPieceThatWasNotAskedForIsRefused(t *testing.T) {
	one := pixelRect{Width: 1, Height: 1}
	for _, piece := range []pieceHeader{{Part: 1, Own: one}, {Part: -1, Own: one}, {}, {Own: pixelRect{0, 0, 9, 9}}} {
		feed, _ := openFeed(t, piece)
		if _, err := feed.Read(t.Context()); err == nil || !strings.Contains(err.Error(), "not asked for") {
			t.Errorf("%v gives %v", piece, err)
		}
	}
}

func TestExtensionFromBeforeTheUpgradeServesAllButFeedsAndTheWheel(t *testing.T) {
	shell, _ := startShell(t, session{version: "48.7", state: active})
	check(t, shell.Check(t.Context()))
	_, wheelErr := shell.OpenWheel(t.Context(), image.Point{})
	for _, err := range []error{shell.CheckFeeds(t.Context()), wheelErr} {
		if !errors.Is(err, compositor.ErrUnavailable) || !strings.Contains(err.Error(), "upgrade") {
			t.Errorf("got %v", err)
		}
	}
}

package e2e

import (
	"context"
	"image"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

func TestTwoHundredPressesEachGetAFileInBoundedMemory(t *testing.T) {
	t.Parallel() // it mostly waits
	// All the pictures together have 780 MiB. Go lets the heap grow to twice what is in use.
	const (
		presses  = 200
		budgetMB = 256
		mostMB   = 2*256 + 170
	)
	s := desktop(t)
	// The folder stalls at first, so that a backlog builds up on any machine.
	stall, end := context.WithCancel(t.Context())
	defer end()
	daemon := s.spawnOn(inPictures(func() syscall.Errno {
		select {
		case <-stall.Done():
		case <-time.After(time.Second):
		}
		return 0
	}))
	s.awaitDaemon()
	s.awaitWindows()
	before := daemon.anonymousMB()
	peak := 0
	backlog := 0

	// xdotool's own delay lies between press and release.
	burst := s.Command("xdotool", "key", "--delay", "0", "--repeat", "200", "--repeat-delay", "50", "Print")
	pressing := s.launch(burst)
	for saved := 0; saved < presses; saved = len(s.files()) {
		s.await("another file", func() bool {
			time.Sleep(200 * time.Millisecond)
			peak = max(peak, daemon.anonymousMB()-before)
			backlog = max(backlog, s.awaitDaemon().Unsaved.Bytes>>20)
			if backlog >= budgetMB || isClosed(pressing.Ended) {
				end()
			}
			return len(s.files()) > saved
		})
	}
	pressing.succeeds()
	s.snap("quit")
	t.Logf("the backlog reached %d MiB, and memory grew by %d MiB", backlog, peak)
	if len(s.files()) != presses || backlog > budgetMB+4 || peak > mostMB {
		t.Errorf("there are %d files, or that is too much", len(s.files()))
	}
	s.expectWallpapers(s.files())
}

// expectWallpapers spares decoding a PNG file whose pixel data it has seen before.
func (s *session) expectWallpapers(paths []string) {
	s.t.Helper()
	seen := map[string]bool{}
	for _, path := range paths {
		file, err := os.ReadFile(path)
		s.check(err)
		if _, pixels, _ := strings.Cut(string(file), "IDAT"); !seen[pixels] {
			seen[pixels] = true
			s.expect(path, s.wallpaper)
		}
	}
}

func TestTwentyCommandsAtOnceEachGetTheirOwnPicture(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	daemon := s.startDaemon()
	s.awaitWindows()
	before := daemon.anonymousMB()
	commands := map[image.Rectangle]*running{}
	for i := range 20 {
		area := image.Rect(i, 0, s.Size.X, s.Size.Y)
		args := []string{"region", capture.FormatGeometry(area)}
		if i%4 == 0 {
			args = append(args, "-o", "Pictures/Screenshots/")
		}
		commands[area] = s.spawn(args...)
	}
	for area, command := range commands {
		s.expect(command.succeeds(), crop(s.wallpaper, area))
	}
	if grown := daemon.anonymousMB() - before; len(s.files()) != len(commands) || grown > 256 {
		t.Errorf("there are %d files, and memory grew by %d MiB", len(s.files()), grown)
	}
}

func TestPreviewsThatAreCutShortLeaveNoTextures(t *testing.T) {
	const (
		shots      = 40
		oneDesktop = 4
	) // MB
	s := desktop(t)
	s.configure("sound = false")
	daemon := s.startDaemon()
	s.awaitWindows()
	before := daemon.anonymousMB()
	for range shots {
		s.snap("screen")
		s.await("the flight", func() bool { return s.shows("overlay") || s.shows("preview") })
	}
	if grown := daemon.anonymousMB() - before; grown > shots*oneDesktop*2/3 {
		t.Errorf("it has grown by %d MB", grown)
	}
}

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"os"
	"strconv"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/capture/x11"
	"snapfall/internal/testdesk"
)

// openWindows opens windows of one size, ten to a row, each over a part of the one before.
func openWindows(
	desk *testdesk.Desk, content *image.RGBA, count int, step image.Point,
) (windows []*testdesk.Window, area image.Rectangle, err error) {
	for i := range count {
		placed := *content
		placed.Rect = content.Rect.Add(image.Pt(10+i%10*step.X, 40+i/10*step.Y))
		w, err := desk.Open(testdesk.WindowSpec{Content: &placed, Class: "Bench", Title: strconv.Itoa(i)})
		if err != nil {
			return nil, area, err
		}
		windows = append(windows, w)
		area = area.Union(placed.Rect)
	}
	return windows, area, nil
}

func benchComposition(runs int) error {
	fmt.Println("| Composing | 5 windows | 50 windows | Ratio |\n| --- | --: | --: | --: |")
	for _, composited := range []bool{false, true} {
		few, err := timeComposition(5, composited, runs)
		if err != nil {
			return err
		}
		many, err := timeComposition(50, composited, runs)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f ms | %.1f ms | %.1fx |\n", compositorName(composited), few, many, many/few)
	}
	fmt.Println()
	return nil
}

// timeComposition takes only the area of the windows, in this process, so that no fixed cost lowers the ratio.
func timeComposition(count int, composited bool, runs int) (float64, error) {
	desk, err := testdesk.Start(testdesk.Options{Size: desktopSize})
	if err != nil {
		return 0, err
	}
	defer desk.Close()
	screen := x11.New()
	defer screen.Close()
	err = errors.Join(
		os.Setenv("DISPLAY", desk.Display),
		screen.Warm(context.Background()),
		desk.SetWallpaper(testdesk.Document(desktopSize, true)),
		desk.StartOpenbox(false),
	)
	if err != nil {
		return 0, err
	}
	if composited {
		if _, err := desk.StartPicom(); err != nil {
			return 0, err
		}
	}
	_, area, err := openWindows(desk, testdesk.Mixed(image.Pt(400, 300)), count, image.Pt(230, 260))
	if err != nil {
		return 0, err
	}
	time.Sleep(time.Second) // for fades
	ms, err := medians(runs, timed(func() error {
		view := capture.View{Filter: capture.Filter{MinZ: new(0)}}
		_, err := capture.Photograph(context.Background(), screen, area, view)
		return err
	}))
	if err != nil {
		return 0, err
	}
	return ms[0], nil
}

// benchSnapshots reports the figures during 1,000 focus changes over 100 windows.
func benchSnapshots(binary string, picture *image.RGBA) error {
	const (
		changes = 1000
		count   = 100
		keep    = 50
	)
	desk, err := testdesk.Start(testdesk.Options{Size: desktopSize})
	if err != nil {
		return err
	}
	defer desk.Close()
	err = errors.Join(
		desk.StartOpenbox(false),
		desk.SkipWelcome(),
		desk.WriteFile(".config/snapfall/config.toml", "snapshots.enabled = true"),
	)
	if err != nil {
		return err
	}
	windows, _, err := openWindows(desk, testdesk.Tile(picture, image.Pt(800, 600)), count, image.Pt(180, 80))
	if err != nil {
		return err
	}
	daemon, err := desk.Launch(desk.Command(binary))
	if err != nil {
		return err
	}
	var status service.Status
	refreshStatus := func() bool {
		out, err := desk.Command(binary, "status", "--json").Output()
		return err == nil && json.Unmarshal(out, &status) == nil && status.Snapshots.Enabled
	}
	if err := testdesk.Await("the background process", refreshStatus); err != nil {
		return err
	}
	time.Sleep(2 * time.Second) // for its windows

	fmt.Println("| Focus changes | Cache | Its bound | On disk | Bound | Queue | Process memory |")
	fmt.Println("| --: | --: | --: | --: | --: | --: | --: |")
	defer fmt.Println()
	for i := 0; i <= changes; i++ {
		if i > 0 {
			next := windows[i*37%count]
			xproto.SetInputFocus(desk.Conn, xproto.InputFocusPointerRoot, next.ID, xproto.TimeCurrentTime)
			time.Sleep(20 * time.Millisecond)
		}
		if i != 0 && i != changes/4 && i != changes {
			continue
		}
		memory, err := daemon.AnonymousMemory()
		if !refreshStatus() || err != nil {
			return errors.New("the background process has ended")
		}
		s := status.Snapshots
		fmt.Printf("| %d | %d MB | %d MB | %d (%.1f MB) | %d | %d | %d MB |\n",
			i, s.MemoryBytes/1e6, s.MemoryLimit/1e6, s.DiskCount, float64(s.DiskBytes)/1e6, keep, s.Queued, memory/1e6)
	}
	return nil
}

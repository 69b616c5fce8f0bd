package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"regexp"
	"time"

	"snapfall/internal/testdesk"
)

var historyShown = regexp.MustCompile(`"history shown" files=(\d+) thumbnails=(\d+) took=(\S+)`)

// benchHistory opens History on a folder of 100 files and on one of 10,000, in turn.
func benchHistory(binary string, picture *image.RGBA, runs int) error {
	desk, err := testdesk.Start(testdesk.Options{Size: desktopSize})
	if err != nil {
		return err
	}
	defer desk.Close()
	var file bytes.Buffer
	if err := errors.Join(desk.StartOpenbox(false), desk.SkipWelcome(), png.Encode(&file, testdesk.Tile(picture, image.Pt(1280, 720))), desk.WriteFile("shot.png", file.String())); err != nil {
		return err
	}
	defer func() { _ = desk.Run(binary, "quit") }()
	thumbnails := map[int]string{}
	opening := func(count int) measurement {
		folder := desk.Path(fmt.Sprint(count))
		err := os.Mkdir(folder, 0o700)
		for i := 0; i < count && err == nil; i++ {
			err = os.Link(desk.Path("shot.png"), fmt.Sprintf("%s/Screenshot_%05d.png", folder, i))
		}
		return func() (time.Duration, error) {
			log := desk.Path(".local/state/snapfall/snapfall.log")
			_ = os.Remove(log)
			if err := errors.Join(err, desk.Run(binary, "config", "set", "folder", folder), desk.Run(binary, "history")); err != nil {
				return 0, err
			}
			var line [][]byte
			if err := testdesk.Await("History", func() bool { text, _ := os.ReadFile(log); line = historyShown.FindSubmatch(text); return line != nil }); err != nil {
				return 0, err
			}
			thumbnails[count] = string(line[2])
			took, err := time.ParseDuration(string(line[3]))
			return took, errors.Join(err, desk.Run("xdotool", "key", "Escape", "sleep", "1"))
		}
	}
	ms, err := medians(runs, opening(100), opening(10_000))
	if err == nil {
		fmt.Printf("| History | 100 files | 10,000 files | Ratio |\n| --- | --: | --: | --: |\n| First screen | %.0f ms | %.0f ms | %.2fx |\n| Thumbnails held | %s | %s | |\n\n",
			ms[0], ms[1], ms[1]/ms[0], thumbnails[100], thumbnails[10_000])
	}
	return err
}

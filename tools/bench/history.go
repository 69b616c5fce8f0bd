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
	return withRig(binary, desktopSize, func(r *rig) error { return r.timeHistory(picture, runs) })
}

func (r *rig) timeHistory(picture *image.RGBA, runs int) error {
	var file bytes.Buffer
	_, err := r.startDaemon()
	shot := testdesk.Tile(picture, image.Pt(1280, 720))
	if err := errors.Join(err, png.Encode(&file, shot), r.WriteFile("shot.png", file.String())); err != nil {
		return err
	}
	thumbnails := map[int]string{}
	opening := func(count int) measurement {
		folder := r.Path(fmt.Sprint(count))
		err := os.Mkdir(folder, 0o700)
		for i := 0; i < count && err == nil; i++ {
			err = os.Link(r.Path("shot.png"), fmt.Sprintf("%s/Screenshot_%05d.png", folder, i))
		}
		return func() (time.Duration, error) {
			_ = os.Remove(r.logPath())
			setErr := r.Run(r.binary, "config", "set", "folder", folder)
			if err := errors.Join(err, setErr, r.Run(r.binary, "history")); err != nil {
				return 0, err
			}
			lines, err := r.awaitLog(historyShown)
			if err != nil {
				return 0, err
			}
			thumbnails[count] = lines[0][2]
			r.press(keyEscape)
			time.Sleep(time.Second)
			return time.ParseDuration(lines[0][3])
		}
	}
	ms, err := medians(runs, opening(100), opening(10_000))
	if err == nil {
		fmt.Println("| History | 100 files | 10,000 files | Ratio |\n| --- | --: | --: | --: |")
		fmt.Printf("| First screen | %.0f ms | %.0f ms | %.2fx |\n", ms[0], ms[1], ms[1]/ms[0])
		fmt.Printf("| Thumbnails held | %s | %s | |\n\n", thumbnails[100], thumbnails[10_000])
	}
	return err
}

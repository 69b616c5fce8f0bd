package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"slices"
	"time"

	"snapfall/internal/testdesk"
)

// dropIn is what an onlooker sees of one screenshot's feedback, in a row at three quarters of the screen's height.
type dropIn struct {
	// firstChange counts from the key press.
	firstChange time.Duration
	frames      int
}

// benchDropIn times the first changed pixel against the whole of scrot, and counts the frames that follow.
func benchDropIn(binary string, samples []sample, runs int) error {
	fmt.Println("| Desktop | Image | scrot | First changed pixel | Share of scrot's time | Frames | Fewest |")
	fmt.Println("| --- | --- | --: | --: | --: | --: | --: |")
	defer fmt.Println()
	for _, composited := range []bool{false, true} {
		err := withRig(binary, desktopSize, func(r *rig) error { return r.printDropIns(samples, composited, runs) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *rig) printDropIns(samples []sample, composited bool, runs int) error {
	if composited {
		if _, err := r.StartPicom(); err != nil {
			return err
		}
	}
	if _, err := r.startDaemon(); err != nil {
		return err
	}
	desktop := compositorName(composited)
	var shares []float64
	for _, s := range samples {
		if err := r.setWallpaper(s.picture); err != nil {
			return err
		}
		var frames []int
		ms, err := medians(runs, r.timeCommand("peer.png", "scrot"), func() (time.Duration, error) {
			time.Sleep(previewGone / 2)
			seen, err := r.watchDropIn()
			frames = append(frames, seen.frames)
			time.Sleep(previewGone / 2)
			return seen.firstChange, err
		})
		if err != nil {
			return err
		}
		slices.Sort(frames)
		shares = append(shares, ms[1]/ms[0])
		fmt.Printf("| %s | %s | %.0f | %.0f | %.2f | %d | %d |\n",
			desktop, s.name, ms[0], ms[1], ms[1]/ms[0], frames[runs/2], frames[0])
	}
	fmt.Printf("| **%s** | **Geometric mean** | | | **%.2f** | | |\n", desktop, geometricMean(shares))
	return nil
}

// watchDropIn presses Print, and reads the row from the X server until the picture has landed.
func (r *rig) watchDropIn() (dropIn, error) {
	const (
		pollInterval = 2 * time.Millisecond
		// Changes that lie closer than sameFrame are steps of one frame.
		sameFrame  = 8 * time.Millisecond
		flightTime = 633 * time.Millisecond
	)
	row := image.Rect(0, 0, r.Size.X, 1).Add(image.Pt(0, r.Size.Y*3/4))
	wallpaper, err := r.ReadScreen(row)
	if err != nil {
		return dropIn{}, err
	}
	var seen dropIn
	var lastFrame time.Duration
	last := wallpaper
	began := time.Now()
	r.press(keyPrint)
	for seen.frames == 0 || time.Since(began) < seen.firstChange+flightTime {
		now, err := r.ReadScreen(row)
		elapsed := time.Since(began)
		switch {
		case err != nil:
			return seen, err
		case elapsed > testdesk.Timeout:
			return seen, errors.New("the key press changed nothing on the screen")
		case bytes.Equal(now.Pix, last.Pix), bytes.Equal(now.Pix, wallpaper.Pix):
		case seen.frames == 0:
			seen = dropIn{firstChange: elapsed, frames: 1}
			lastFrame = elapsed
		case elapsed-lastFrame >= sameFrame:
			seen.frames++
			lastFrame = elapsed
		}
		last = now
		time.Sleep(pollInterval)
	}
	path, err := r.awaitFile()
	return seen, errors.Join(err, r.verify(path))
}

package main

import (
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/testdesk"
)

// benchIdle looks at the background process at rest: at first, after one shot, and after 500.
func benchIdle(binary string, picture *image.RGBA) error {
	const (
		settle = 20 * time.Second
		watch  = 20 * time.Second
	)
	return withRig(binary, desktopSize, func(r *rig) error {
		daemon, err := r.startDaemon()
		if err := errors.Join(err, r.setWallpaper(picture)); err != nil {
			return err
		}
		fmt.Println("| Screenshots taken | Of a core | Anonymous memory | Audio streams |\n| --: | --: | --: | --: |")
		defer fmt.Println()
		taken := 0
		for _, shots := range []int{0, 1, 500} {
			for ; taken < shots; taken++ {
				path, err := r.pressPrint()
				if err := errors.Join(err, os.Remove(path)); err != nil {
					return err
				}
				// Every fiftieth is left to land, and to show its action bar.
				time.Sleep(50 * time.Millisecond)
				if taken%50 == 0 {
					time.Sleep(previewGone)
				}
			}
			time.Sleep(settle)
			before := processorTime(daemon)
			time.Sleep(watch)
			share := 100 * (processorTime(daemon) - before).Seconds() / watch.Seconds()
			memory, err := daemon.AnonymousMemory()
			streams, streamsErr := r.Command("pactl", "list", "short", "sink-inputs").Output()
			if err := errors.Join(err, streamsErr); err != nil {
				return err
			}
			streamCount := strings.Count(string(streams), "\n")
			fmt.Printf("| %d | %.2f%% | %.1f MB | %d |\n", shots, share, float64(memory)/1e6, streamCount)
		}
		return nil
	})
}

// processorTime adds up the scheduler's figures, which are finer than the ticks in stat.
func processorTime(p *testdesk.Process) (total time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", p.Process.Pid))
	for _, path := range threads {
		var spent time.Duration
		text, _ := os.ReadFile(path)
		_, _ = fmt.Sscan(string(text), &spent) // a thread that has ended counts as nothing
		total += spent
	}
	return total
}

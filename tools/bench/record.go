package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"slices"
	"strings"
	"time"

	"snapfall/internal/testdesk"
	"snapfall/internal/video/ffmpeg"
)

const (
	recordFPS = 30
	// recordRuns limits the runs, since each takes its full length.
	recordRuns = 3
)

// recordRig records scenes with Snapfall and with ffmpeg.
type recordRig struct {
	*stage
	binary string
	ffmpeg ffmpeg.Build
}

func benchRecord(binary string, runs int) error {
	build, err := ffmpeg.Examine(context.Background())
	if err != nil {
		return err
	}
	desk, err := testdesk.Start(testdesk.Options{Size: image.Pt(1920, 1080)})
	if err != nil {
		return err
	}
	defer desk.Close()
	stage, err := newStage(desk)
	if err != nil {
		return err
	}
	r := recordRig{stage: stage, binary: binary, ffmpeg: build}
	if err := r.compareTimes(min(runs, recordRuns)); err != nil {
		return err
	}
	return r.compareGIFs()
}

// grabArgs has ffmpeg record the screen.
func (r recordRig) grabArgs(s scene, output ...string) []string {
	input := fmt.Sprintf("-v error -y -f x11grab -framerate %d -video_size %dx%d -t %d -i %s",
		recordFPS, r.Size.X, r.Size.Y, s.seconds, r.Display)
	return append(strings.Fields(input), output...)
}

func (r recordRig) recordArgs(s scene, path string) []string {
	command := fmt.Sprintf("record screen --fps %d --duration %d --output", recordFPS, s.seconds)
	return append(strings.Fields(command), path)
}

// processorTime measures a program, with the programs that it runs, while a scene plays.
func (r recordRig) processorTime(s scene, program string, args []string) measurement {
	return func() (time.Duration, error) {
		stop := r.play(s)
		defer stop()
		cmd := r.Command(program, args...)
		if output, err := cmd.CombinedOutput(); err != nil {
			return 0, fmt.Errorf("%s: %w: %s", program, err, output)
		}
		return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), nil
	}
}

func (r recordRig) compareTimes(runs int) error {
	codecs, err := r.ffmpeg.Choose(ffmpeg.MP4, false)
	if err != nil {
		return err
	}
	settings := codecs.VideoArgs(r.Size, recordFPS)
	ours, theirs := r.Path("ours.mp4"), r.Path("theirs.mp4")
	// Without the filter, ffmpeg would tag the colours as BT.709 and not convert them so.
	output := slices.Concat([]string{"-vf", "scale=out_color_matrix=bt709"}, settings, []string{theirs})
	fmt.Printf("| Processor time at 1920x1080, %d fps, %s | Snapfall and its ffmpeg | ffmpeg -f x11grab "+
		"| Ratio | Frames |\n", recordFPS, codecs.Video)
	fmt.Println("| --- | --: | --: | --: | --: |")
	for _, s := range []scene{r.typing(10, 30), r.typing(10, 10), r.typing(recordFPS, 10), r.panning(10)} {
		grab := r.grabArgs(s, output...)
		times, err := medians(runs,
			r.processorTime(s, r.binary, r.recordArgs(s, ours)), r.processorTime(s, string(r.ffmpeg.Program), grab))
		if err != nil {
			return err
		}
		// The counts show if one side has saved time by dropping frames.
		ourFrames, ourErr := r.ffmpeg.Program.Scan(context.Background(), ffmpeg.File{Path: ours})
		theirFrames, theirErr := r.ffmpeg.Program.Scan(context.Background(), ffmpeg.File{Path: theirs})
		if err := errors.Join(ourErr, theirErr); err != nil {
			return err
		}
		fmt.Printf("| %s, %d s | %.2f s | %.2f s | %.2fx | %d / %d |\n",
			s.name, s.seconds, times[0]/1000, times[1]/1000, times[0]/times[1], ourFrames.Count, theirFrames.Count)
	}
	fmt.Println()
	return nil
}

// compareGIFs gives ffmpeg a lossless recording of the same scene.
func (r recordRig) compareGIFs() error {
	program, s := string(r.ffmpeg.Program), r.typing(10, 10)
	ours, theirs, lossless := r.Path("ours.gif"), r.Path("theirs.gif"), r.Path("lossless.mkv")
	grab := r.grabArgs(s, "-c:v", "libx264rgb", "-qp", "0", "-preset", "ultrafast", lossless)
	_, err := medians(1, r.processorTime(s, r.binary, r.recordArgs(s, ours)), r.processorTime(s, program, grab))
	if err != nil {
		return err
	}
	fmt.Println("| GIF of typing | Snapfall | palettegen and paletteuse | Ratio |")
	fmt.Println("| --- | --: | --: | --: |")
	for _, peer := range []struct{ name, filter string }{
		{"ffmpeg's defaults", "[0]null[v];[v][1]paletteuse"},
		{"Without equal frames or dithering", "[0]mpdecimate=hi=1:lo=1[v];[v][1]paletteuse=dither=none"},
	} {
		palette := r.Path("palette.png")
		err := errors.Join(
			r.Run(program, "-y", "-i", lossless, "-vf", "palettegen", palette),
			r.Run(program, "-y", "-i", lossless, "-i", palette, "-lavfi", peer.filter, theirs),
		)
		ourFile, ourErr := os.Stat(ours)
		theirFile, theirErr := os.Stat(theirs)
		if err := errors.Join(err, ourErr, theirErr); err != nil {
			return err
		}
		fmt.Printf("| %s | %d bytes | %d bytes | %.2fx |\n",
			peer.name, ourFile.Size(), theirFile.Size(), float64(ourFile.Size())/float64(theirFile.Size()))
	}
	fmt.Println()
	return nil
}

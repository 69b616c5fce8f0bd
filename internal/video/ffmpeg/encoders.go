package ffmpeg

import (
	"context"
	"fmt"
	"image"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Container is a file format, by the name of ffmpeg's muxer.
type Container string

// The containers.
const (
	MP4  Container = "mp4"
	WebM Container = "webm"
)

// Build is what an installed ffmpeg can do.
type Build struct {
	Program  Program
	encoders []string
	// hasFPSMode is set from version 5.1 on, where -fps_mode took the place of -vsync.
	hasFPSMode bool
	// hasFrameStats is set from version 6 on, which queues frames, and can tell when each has been encoded.
	hasFrameStats bool
}

// Examine finds ffmpeg and asks for its encoders.
func Examine(ctx context.Context) (Build, error) {
	program, err := Find()
	if err != nil {
		return Build{}, err
	}
	var list strings.Builder
	banner, err := program.run(ctx, 15*time.Second, &list, "-encoders")
	if err != nil {
		return Build{}, err
	}
	build := parseBuild(banner, list.String())
	build.Program = program
	return build, nil
}

func parseBuild(banner, list string) Build {
	build := Build{hasFPSMode: true, hasFrameStats: true}
	// The library has a version number even where the program has only that of a commit.
	if version := regexp.MustCompile(`libavformat +(\d+)\. *(\d+)`).FindStringSubmatch(banner); version != nil {
		major, _ := strconv.Atoi(version[1])
		minor, _ := strconv.Atoi(version[2])
		build.hasFPSMode = major > 59 || major == 59 && minor >= 27
		build.hasFrameStats = major > 60 || major == 60 && minor >= 3
	}
	for line := range strings.Lines(list) {
		if fields := strings.Fields(line); len(fields) > 1 {
			build.encoders = append(build.encoders, fields[1])
		}
	}
	return build
}

// Codecs names the encoders for a file. Audio is empty if it has no sound.
type Codecs struct{ Video, Audio string }

// Choose returns the best encoders that the build has. Its error says what to install.
func (b Build) Choose(container Container, sound bool) (chosen Codecs, err error) {
	video, audio := []string{"libx264", "libopenh264"}, []string{"aac", "libfdk_aac"}
	if container == WebM {
		// VP8 will not do: decoders take it for BT.601, whatever the file says.
		video, audio = []string{"libvpx-vp9"}, []string{"libopus", "libvorbis"}
	}
	chosen.Video, err = b.firstOf(video, string(container))
	if err == nil && sound {
		chosen.Audio, err = b.firstOf(audio, "sound in "+string(container))
	}
	return chosen, err
}

func (b Build) firstOf(encoders []string, purpose string) (string, error) {
	for _, name := range encoders {
		if slices.Contains(b.encoders, name) {
			return name, nil
		}
	}
	return "", fmt.Errorf("this ffmpeg has no encoder for %s (%s); %s",
		purpose, strings.Join(encoders, " or "), installEncoders)
}

// VideoArgs returns the options that choose the video's encoder and set it up. No encoder may hold frames back,
// since those would be lost in a crash.
func (c Codecs) VideoArgs(size image.Point, fps int) []string {
	settings := map[string]string{
		// With a fixed quantiser, x264 does not analyse each frame first, which on a still screen is half its work.
		"libx264": "-preset ultrafast -tune zerolatency -qp 20 -coder cabac",
		// OpenH264 needs a bit rate. It gets a quarter of a bit for each pixel.
		"libopenh264": "-qmin 14 -qmax 18 -b:v " + strconv.Itoa(max(size.X*size.Y*fps/4, 1_000_000)),
		"libvpx-vp9": "-deadline realtime -cpu-used 8 -lag-in-frames 0 -auto-alt-ref 0 -row-mt 1 " +
			"-tune-content screen -crf 20 -b:v 0",
	}
	const colours = " -pix_fmt yuv420p -color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709"
	return strings.Fields(fmt.Sprintf("-c:v %s %s -g %d %s", c.Video, settings[c.Video], 10*fps, colours))
}

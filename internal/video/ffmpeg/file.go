package ffmpeg

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"
)

// File is a video's file.
type File struct {
	Path      string
	Container Container
}

// inputArgs start a command that reads the file.
func (f File) inputArgs(logLevel string, options ...string) []string {
	return append([]string{"-nostdin", "-nostats", "-hide_banner", "-v", logLevel}, f.openArgs(options...)...)
}

// openArgs name the demuxer, so that a playlist under a video's name opens nothing else.
func (f File) openArgs(options ...string) []string {
	demuxer := "mov"
	if f.Container == WebM {
		demuxer = "matroska"
	}
	return append(options,
		"-protocol_whitelist", "file", "-max_pixels", "268435456", "-threads", "1",
		"-f", demuxer, "-i", fileURL(f.Path))
}

// timeout is for how long ffmpeg may work on the file without a sign of life. It allows for a slow disk.
func (f File) timeout() time.Duration {
	const bytesPerSecond = 2 << 20
	timeout := 20 * time.Second
	if stat, err := os.Stat(f.Path); err == nil {
		timeout += time.Duration(stat.Size()/bytesPerSecond) * time.Second
	}
	return timeout
}

// listFrames are the options of an output that has a line for each frame, without decoding any.
const listFrames = "-map 0:v:0 -c copy -f framecrc pipe:1"

// Scan reads all frames of a file, without decoding them.
func (p Program) Scan(ctx context.Context, file File) (Frames, error) {
	return p.list(ctx, file, append(file.inputArgs("error"), strings.Fields(listFrames)...))
}

// Verify is Scan that also fails if the first frame cannot be decoded, or if a packet is cut off.
func (p Program) Verify(ctx context.Context, file File) (Frames, error) {
	// A second input is decoded, since ffmpeg would go on decoding one that another output still reads.
	const decodeFirst = " -xerror -abort_on empty_output_stream -map 1:v:0 -frames:v 1 -f null -"
	// The header says enough. To learn more, ffmpeg would decode a frame of each input.
	const headerOnly = "-nofind_stream_info"
	return p.list(ctx, file, slices.Concat(
		file.inputArgs("error", headerOnly),
		file.openArgs(headerOnly, "-t", "0.1"),
		strings.Fields(listFrames+decodeFirst),
	))
}

// Remux copies a file to one that has a duration and an index in front. It returns the frames that it has read.
func (p Program) Remux(ctx context.Context, from File, to string) (Frames, error) {
	args := strings.Fields(listFrames + " -map 0 -c copy -map_metadata -1 -y -f " + string(from.Container))
	if from.Container == MP4 {
		args = append(args, "-movflags", "+faststart")
	}
	return p.list(ctx, from, slices.Concat(from.inputArgs("error"), args, []string{fileURL(to)}))
}

func (p Program) list(ctx context.Context, file File, args []string) (Frames, error) {
	var list frameList
	if _, err := p.run(ctx, file.timeout(), &list, args...); err != nil {
		return Frames{}, err
	}
	if list.frames.Count == 0 {
		return Frames{}, errNoFrame
	}
	return list.frames, nil
}

var errNoFrame = errors.New("the file has no frame that ffmpeg can read")

// FirstFrame decodes a file's first frame. It also returns the duration in the header, or zero if there is none.
func (p Program) FirstFrame(ctx context.Context, file File) (image.Image, time.Duration, error) {
	const output = "-map 0:v:0 -frames:v 1 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 " +
		"-c:v png -compression_level 0 -pred none -threads 1 -f image2pipe pipe:1"
	var encoded bytes.Buffer
	args := append(file.inputArgs("level+info"), strings.Fields(output)...)
	log, err := p.run(ctx, file.timeout(), &encoded, args...)
	if err != nil {
		return nil, 0, err
	}
	if encoded.Len() == 0 {
		return nil, 0, errNoFrame
	}
	first, err := png.Decode(&encoded)
	return first, parseDuration(log), err
}

func parseDuration(log string) time.Duration {
	found := regexp.MustCompile(`(?m)^\[info\]   Duration: (\d+):(\d+):([\d.]+),`).FindStringSubmatch(log)
	if found == nil {
		return 0
	}
	duration, _ := time.ParseDuration(fmt.Sprintf("%sh%sm%ss", found[1], found[2], found[3])) // zero if it is absurd
	return duration
}

package ffmpeg

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"image"
	"strconv"
	"strings"
	"time"
)

// Frames sums up the frames of a file.
type Frames struct {
	Size     image.Point
	Count    int
	Duration time.Duration
	// Checksum covers their content, and not their times.
	Checksum uint32
}

// frameList reads the output of ffmpeg's muxer framecrc as it comes.
type frameList struct {
	frames Frames
	// unit is that of the times, in seconds.
	unit    float64
	partial []byte
}

func (l *frameList) Write(data []byte) (int, error) {
	l.partial = append(l.partial, data...)
	for {
		line, rest, whole := bytes.Cut(l.partial, []byte("\n"))
		if !whole {
			return len(data), nil
		}
		l.readLine(strings.TrimSpace(string(line)))
		l.partial = rest
	}
}

func (l *frameList) readLine(line string) {
	var a, b int
	if _, err := fmt.Sscanf(line, "#tb 0: %d/%d", &a, &b); err == nil && b != 0 {
		l.unit = float64(a) / float64(b)
	}
	if _, err := fmt.Sscanf(line, "#dimensions 0: %dx%d", &a, &b); err == nil {
		l.frames.Size = image.Pt(a, b)
	}
	// A frame has its stream, decoding time, presentation time, duration, size and checksum.
	fields := strings.Split(strings.ReplaceAll(line, " ", ""), ",")
	if len(fields) < 6 || fields[0] != "0" {
		return
	}
	start, _ := strconv.ParseFloat(fields[2], 64)
	length, _ := strconv.ParseFloat(fields[3], 64)
	end := time.Duration((start + length) * l.unit * float64(time.Second))
	l.frames.Count++
	l.frames.Duration = max(l.frames.Duration, end.Round(time.Millisecond))
	l.frames.Checksum = crc32.Update(l.frames.Checksum, crc32.IEEETable, []byte(fields[4]+fields[5]))
}

package ffmpeg

import (
	"bytes"
	"slices"
	"strings"
)

// frameEncoded is the line that ffmpeg is told to print for each frame that it has encoded.
const frameEncoded = "frame-encoded"

// stderrLog keeps the start of ffmpeg's standard error, which names the cause of what follows.
type stderrLog struct {
	// encoded gets a value for each frameEncoded, as long as it has room.
	encoded       chan struct{}
	text, partial []byte
}

func newStderrLog() *stderrLog { return &stderrLog{encoded: make(chan struct{}, 64)} }

func (l *stderrLog) Write(data []byte) (int, error) {
	const limit = 256 << 10
	for piece := range bytes.Lines(data) {
		l.partial = append(l.partial, piece...)
		if !bytes.HasSuffix(piece, []byte("\n")) && len(l.partial) < limit {
			break
		}
		// Another thread's message may have been begun before it.
		if bytes.HasSuffix(bytes.TrimSpace(l.partial), []byte(frameEncoded)) {
			select {
			case l.encoded <- struct{}{}:
			default:
			}
		} else if len(l.text) < limit {
			l.text = append(l.text, l.partial...)
		}
		l.partial = l.partial[:0]
	}
	return len(data), nil
}

func (l *stderrLog) String() string { return string(l.text) + string(l.partial) }

// complaint returns the first two lines that are not marked as harmless.
func (l *stderrLog) complaint() string {
	lines := strings.FieldsFunc(l.String(), func(r rune) bool { return r == '\n' || r == '\r' })
	lines = slices.DeleteFunc(lines, func(line string) bool {
		return strings.Contains(line, "[info]") || strings.Contains(line, "[warning]")
	})
	return strings.Join(lines[:min(len(lines), 2)], " ")
}

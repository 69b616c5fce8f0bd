package matroska

import (
	"bytes"
	"errors"
	"image"
	"os/exec"
	"strings"
	"testing"
	"time"

	"snapfall/internal/testdesk/needs"
)

func TestFFprobeReadsTracksAndTimes(t *testing.T) {
	needs.Installed(t, "ffprobe")
	var stream bytes.Buffer
	err := errors.Join(
		WriteHeader(&stream, Header{Size: image.Pt(4, 2), FPS: 25, SampleRate: 48000}),
		WriteBlock(&stream, Video, 0, make([]byte, 12)),
		WriteBlock(&stream, Audio, 0, make([]byte, 4*480)),
		WriteBlock(&stream, Video, 33600*time.Microsecond, make([]byte, 12)),
		WriteBlock(&stream, Video, 30*time.Hour, make([]byte, 12)),
	)
	cmd := exec.Command("ffprobe", "-v", "error", "-of", "csv=p=0", "-i", "-", "-show_entries",
		"packet=stream_index,pts,size:"+
			"stream=codec_name,width,height,pix_fmt,color_range,color_space,sample_rate,channels")
	cmd.Stdin = &stream
	output, probeErr := cmd.CombinedOutput()
	const want = "0,0,12 1,0,1920 0,34,12 0,108000000,12 rawvideo,4,2,yuv420p,tv,bt709 pcm_s16le,48000,2"
	if got := strings.Join(strings.Fields(string(output)), " "); got != want || err != nil || probeErr != nil {
		t.Errorf("got %s (%v, %v), want %s", got, err, probeErr, want)
	}
}

package ffmpeg

import (
	"image"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestEncodersAreChosenFromThoseThatTheBuildHas(t *testing.T) {
	const list = " V..... = Video\n ------\n V....D libopenh264  OpenH264 (codec h264)\n V....D libvpx-vp9  VP9\n" +
		" A....D aac  AAC\n V....D other  not libx264\n"
	build := parseBuild("", list)
	if got, err := build.Choose(MP4, true); err != nil || got != (Codecs{"libopenh264", "aac"}) {
		t.Errorf("got %v, %v", got, err)
	}
	if got, err := build.Choose(WebM, false); err != nil || got != (Codecs{Video: "libvpx-vp9"}) {
		t.Errorf("got %v, %v", got, err)
	}
	_, err := build.Choose(WebM, true)
	if err == nil || !strings.Contains(err.Error(), "libopus or libvorbis); install") {
		t.Errorf("got %v", err)
	}
}

func TestEachVersionGetsItsOptionForVariableRates(t *testing.T) {
	for banner, want := range map[string]string{
		"  libavformat    58. 76.100 / 58. 76.100": " -vsync ",
		"  libavformat    59. 16.100 / 59. 16.100": " -vsync ",
		"  libavformat    59. 27.100 / 59. 27.100": " -fps_mode ",
		"  libavformat    62.  3.100 / 62.  3.100": " -fps_mode ",
	} {
		if got := strings.Join(parseBuild(banner, "").encodingArgs(Encoding{}), " "); !strings.Contains(got, want) {
			t.Errorf("%s gets %s", banner, got)
		}
	}
}

func TestDurationIsNotTakenFromATag(t *testing.T) {
	const log = "[info]     title  :   Duration: 09:00:00.00, \n[info]   Duration: 01:02:03.45, start: 0.0\n"
	if got := parseDuration(log); got != time.Hour+2*time.Minute+3450*time.Millisecond {
		t.Errorf("got %v", got)
	}
	if got := parseDuration("[info]   Duration: N/A, start: 0.0\n"); got != 0 {
		t.Errorf("got %v", got)
	}
}

func TestFrameListIsReadInAnyPieces(t *testing.T) {
	const output = "#tb 0: 1/16000\r\n#dimensions 0: 640x480\n#stream#, dts, pts, duration, size, hash\n" +
		"0,          0,          0,      533,      900, 0x11111111\n" +
		"0,      16000,      16000,     8000,       20, 0x22222222, F=0x0\n"
	rapid.Check(t, func(t *rapid.T) {
		var list frameList
		for rest := output; rest != ""; {
			n, _ := list.Write([]byte(rest[:rapid.IntRange(1, len(rest)).Draw(t, "piece")]))
			rest = rest[n:]
		}
		got := list.frames
		if got.Size != image.Pt(640, 480) || got.Count != 2 || got.Duration != 1500*time.Millisecond ||
			got.Checksum == 0 {
			t.Fatalf("got %+v", got)
		}
	})
}

func TestLogCountsFramesAndNamesTheFirstComplaint(t *testing.T) {
	const output = "[info] Input\nframe-encoded\nNo memory\r\nframe-encoded\nCannot encode\nConversion failed"
	rapid.Check(t, func(t *rapid.T) {
		log := newStderrLog()
		for rest := output; rest != ""; {
			n, _ := log.Write([]byte(rest[:rapid.IntRange(1, len(rest)).Draw(t, "piece")]))
			rest = rest[n:]
		}
		if got := log.complaint(); got != "No memory Cannot encode" || len(log.encoded) != 2 {
			t.Fatalf("got %q and %d frames", got, len(log.encoded))
		}
	})
}

package cli

import (
	"bytes"
	"context"
	"image"
	"reflect"
	"strings"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

func TestScrollAndRecordFlagsBecomeARequest(t *testing.T) {
	for line, want := range map[string]flow.Request{
		"scroll": {Kind: flow.Region, Scroll: &flow.ScrollOptions{}},
		"scroll 3x4+1+2 --manual --horizontal --max-length 900px": {
			Kind:   flow.Region,
			Region: image.Rect(1, 2, 4, 6),
			Scroll: &flow.ScrollOptions{Manual: true, Horizontal: true, MaxLength: 900},
		},
		"record": {Kind: flow.Region, Record: &flow.RecordOptions{}},
		"record screen --duration 1:30 --fps 15 --audio both": {
			Kind:   flow.Screen,
			Record: &flow.RecordOptions{Duration: 90 * time.Second, FPS: 15, Audio: new(video.Both)},
		},
		"record window --audio none --pointer=false": {
			Kind:    flow.Window,
			Window:  "active",
			Pointer: new(false),
			Record:  &flow.RecordOptions{Audio: new(video.Silent)},
		},
		"record 1,2 3x4 -o /x/a.GIF": {
			Kind:   flow.Region,
			Region: image.Rect(1, 2, 4, 6),
			Target: library.File("/x/a.GIF"),
			Record: &flow.RecordOptions{Format: video.GIF},
		},
	} {
		term := newTerminal(t)
		want.Source = flow.CLI
		if code, _, stderr := term.run(line); code != exitDone || !reflect.DeepEqual(term.got, want) {
			t.Errorf("%s: status %d, %s%+v", line, code, stderr, term.got)
		}
	}
}

func TestMistakesInScrollAndRecordAreNamed(t *testing.T) {
	for line, want := range map[string]string{
		"scroll --max-length 0":          "not a length in pixels",
		"scroll --pointer":               "cannot include the pointer",
		"screen -o clip.webm":            "snapfall record",
		"record --fps 61":                "from 1 to 60",
		"record --duration 0":            "not a length of time",
		"record --audio loud":            "system, microphone, both",
		"record --format png":            "mp4, webm or gif",
		"record -o a.mkv":                "mp4, webm or gif",
		"record -o a.gif --audio system": "a GIF has no sound",
		"record desktop":                 "screen or window",
		"record screen 2":                "--display",
		"record --display 2":             "record screen",
		"record screen a.mp4":            "a.mp4",
	} {
		if code, _, stderr := newTerminal(t).run(line); code != exitUsage || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, %s", line, code, stderr)
		}
	}
}

func TestStreamsAreRefusedWithTheDesktopsReason(t *testing.T) {
	term := newTerminal(t)
	term.lacks = feature.Lacks{feature.Streams: "not here"}
	for _, line := range []string{"scroll", "record screen"} {
		if code, _, stderr := term.run(line); code != exitFailed || !strings.Contains(stderr, "not here") {
			t.Errorf("%s: status %d, %s", line, code, stderr)
		}
	}
}

func TestAPictureThatIsNotExactSaysSoInBothForms(t *testing.T) {
	term := newTerminal(t)
	term.outcome.Exact = new(false)
	term.outcome.Warning = "it is not exact"
	code, stdout, stderr := term.run("scroll --json")
	if code != exitDone || !strings.Contains(stdout, `"exact": false`) || stderr != "" {
		t.Errorf("as JSON: status %d, %s%s", code, stdout, stderr)
	}
	code, stdout, stderr = term.run("scroll")
	if code != exitDone || stdout != "/a.png\n" || stderr != "snapfall: it is not exact\n" {
		t.Errorf("as text: status %d, %s%s", code, stdout, stderr)
	}
}

// recordingProgram records in the background until it is stopped.
type recordingProgram struct {
	fakeProgram
	started func()
	stopped chan struct{}
}

func (p *recordingProgram) Send(ctx context.Context, _ flow.Request, _ bool, saved func(flow.Outcome)) error {
	p.started()
	select {
	case <-p.stopped:
		saved(p.outcome)
		return nil
	case <-ctx.Done():
		return flow.ErrCancelled
	}
}

func (p *recordingProgram) Stop(context.Context) (flow.Outcome, error) {
	close(p.stopped)
	return p.outcome, nil
}

func TestAnInterruptStopsARecordingAndStillPrintsItsPath(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	term := newTerminal(t)
	program := &recordingProgram{fakeProgram: term.fakeProgram, started: interrupt, stopped: make(chan struct{})}
	var out bytes.Buffer
	c := CLI{Program: program, Settings: term.file, Out: &out, Err: &out}
	if code := c.Run(ctx, []string{"record", "screen"}); code != exitDone || out.String() != "/a.png\n" {
		t.Errorf("status %d, %s", code, &out)
	}
}

func TestAKeyRecordsInTheBackgroundProcess(t *testing.T) {
	command, err := ParseKeyCommand("", []string{"record", "screen"})
	if err != nil || command.Request == nil || command.Request.Record == nil {
		t.Errorf("got %+v, %v", command, err)
	}
}

package ffmpeg

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// standIn returns a program that runs a script in ffmpeg's place.
func standIn(t *testing.T, script string) Program {
	path := filepath.Join(t.TempDir(), "ffmpeg")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	return Program(path)
}

func discard(output io.Reader) error {
	_, err := io.Copy(io.Discard, output)
	return err
}

func TestEncoderThatFailsOrHangsIsReported(t *testing.T) {
	full := errors.New("the disk is full")
	for _, c := range []struct {
		name, script string
		save         func(io.Reader) error
		want         string
	}{
		{"reads nothing", "exec sleep 60", discard, "no answer"},
		{"writes nothing", "exec cat 3>&1 >/dev/null", discard, "no answer"},
		{"fails", "echo 'Unknown encoder' >&2; exit 1", discard, "Unknown encoder"},
		{"crashes", "kill -9 $$", discard, "ended unexpectedly"},
		{"cannot be saved", "exec sleep 60", func(io.Reader) error { return full }, "the disk is full"},
	} {
		encoding := Encoding{Timeout: time.Minute}
		if c.want == "no answer" {
			encoding.Timeout = 200 * time.Millisecond
		}
		encoder, err := Build{Program: standIn(t, c.script)}.Encode(encoding, c.save)
		if err != nil {
			t.Fatal(err)
		}
		for data := make([]byte, 1<<16); err == nil; {
			_, err = encoder.Write(data)
		}
		if err := encoder.Close(); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v", c.name, err)
		}
	}
}

func TestEncoderMayRestButMustEnd(t *testing.T) {
	build := Build{Program: standIn(t, "exec sleep 60")}
	encoder, err := build.Encode(Encoding{Timeout: 100 * time.Millisecond}, discard)
	if err != nil {
		t.Fatal(err)
	}
	select {
	case <-encoder.Ended():
		t.Error("it was killed during a pause")
	case <-time.After(300 * time.Millisecond):
	}
	if err := encoder.Close(); err == nil || !strings.Contains(err.Error(), "no answer") {
		t.Errorf("got %v", err)
	}
}

func TestSilentRunIsEnded(t *testing.T) {
	_, err := standIn(t, "exec sleep 60").run(t.Context(), 50*time.Millisecond, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "no answer") {
		t.Errorf("got %v", err)
	}
}

func TestFrameWaitsUntilAnEarlierOneIsEncoded(t *testing.T) {
	done := filepath.Join(t.TempDir(), "done")
	script := "sleep 0.2; touch '" + done + "'; echo " + frameEncoded + " >&2; exec cat"
	build := Build{Program: standIn(t, script), hasFrameStats: true}
	encoder, err := build.Encode(Encoding{Timeout: time.Minute}, discard)
	if err != nil {
		t.Fatal(err)
	}
	for range 3 {
		encoder.AwaitTurn()
	}
	_, err = os.Stat(done)
	if err := errors.Join(err, encoder.Close()); err != nil {
		t.Error(err)
	}
}

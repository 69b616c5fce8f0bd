package video

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"snapfall/internal/testdesk/film"
	"snapfall/internal/testdesk/needs"
)

// childVariable holds the options of a copy of the test program that only records.
const childVariable = "SNAPFALL_TEST_RECORDING"

func TestMain(m *testing.M) {
	var options Options
	if json.Unmarshal([]byte(os.Getenv(childVariable)), &options) != nil {
		os.Exit(m.Run())
	}
	source := newScreen(image.Pt(128, 32))
	r, err := Start(context.Background(), source, options)
	if err == nil {
		source.show(r, 5)
		for ; r.Elapsed() < time.Minute; time.Sleep(20 * time.Millisecond) {
			fmt.Println(r.Elapsed())
		}
	}
	fmt.Println(err)
}

// recordElsewhere returns a process that has recorded a still screen for some time, and how long exactly.
func recordElsewhere(t *testing.T, options Options, length time.Duration) (*exec.Cmd, time.Duration) {
	encoded, _ := json.Marshal(options)
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), childVariable+"="+string(encoded))
	output, err := child.StdoutPipe()
	if err := errors.Join(err, child.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { kill(child) })
	lines := bufio.NewScanner(output)
	for lines.Scan() {
		elapsed, err := time.ParseDuration(lines.Text())
		if err != nil {
			break
		}
		if _, err := os.Stat(options.Path); err == nil && elapsed >= length {
			return child, elapsed
		}
	}
	t.Fatalf("the recording ended with %q", lines.Text())
	return nil, 0
}

func kill(child *exec.Cmd) {
	_ = child.Process.Kill()
	_ = child.Wait()
}

// encoderOf returns the process ID of the ffmpeg that a process has started for a file's mark.
func encoderOf(t *testing.T, parent int, mark string) int {
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", parent))
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			command, _ := os.ReadFile("/proc/" + child + "/cmdline")
			if bytes.Contains(command, []byte("comment="+mark)) {
				pid, _ := strconv.Atoi(child)
				return pid
			}
		}
	}
	t.Fatal("no ffmpeg runs")
	return 0
}

func TestKilledRecordingPlaysAndIsMended(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		child, elapsed := recordElsewhere(t, options, 3*time.Second)
		if mended, err := options.Journal.Recover(t.Context()); mended != nil || err != nil {
			t.Fatalf("a live recording is recovered: %v, %v", mended, err)
		}
		if options.Format == GIF {
			kill(child)
		} else {
			// A stopped ffmpeg does not notice that its pipes close.
			encoder := encoderOf(t, child.Process.Pid, "")
			_ = syscall.Kill(encoder, syscall.SIGSTOP)
			kill(child)
			await(t, "ffmpeg to end", func() bool {
				command, _ := os.ReadFile(fmt.Sprintf("/proc/%d/cmdline", encoder))
				return len(command) == 0
			})
		}
		if _, info, err := Poster(t.Context(), options.Path); err != nil || info.Duration < elapsed-2*time.Second {
			t.Errorf("%v of %v play before recovery: %v", info.Duration, elapsed, err)
		}
		// A write was cut short.
		data, _ := os.ReadFile(options.Path)
		if err := os.WriteFile(options.Path, append(data, "\x00\x00\x10\x00moof"...), 0o600); err != nil {
			t.Fatal(err)
		}
		mended, err := options.Journal.Recover(t.Context())
		if err != nil || len(mended) != 1 || mended[0].Path != options.Path || mended[0].Size != image.Pt(128, 32) {
			t.Fatal(mended, err)
		}
		decoded := decode(t, options.Path)
		expectNear(t, "the duration", mended[0].Duration, decoded.Duration, 40*time.Millisecond)
		if decoded.Duration < elapsed-2*time.Second || film.ReadCounter(decoded.Last()) != 5 {
			t.Errorf("%v of %v play", decoded.Duration, elapsed)
		}
		if mended, err := options.Journal.Recover(t.Context()); mended != nil || err != nil {
			t.Errorf("it is recovered twice: %v, %v", mended, err)
		}
	})
}

func TestRecoveryLeavesOtherFilesAndNewerEntriesAlone(t *testing.T) {
	t.Parallel()
	options := testOptions(t, GIF)
	child, _ := recordElsewhere(t, options, 0)
	kill(child)
	// The same screen is recorded to the same name, and something follows the trailer that mending would cut off.
	finish(t, start(t, newScreen(image.Pt(128, 32)), options))
	data, _ := os.ReadFile(options.Path)
	data = append(data, "more"...)
	newer := filepath.Join(string(options.Journal), "newer.json")
	err := errors.Join(
		os.WriteFile(options.Path, data, 0o600),
		os.WriteFile(newer, []byte(`{"version": 2, "path": 5}`), 0o600),
		os.WriteFile(filepath.Join(string(options.Journal), "damaged.json"), []byte(`{"vers`), 0o600),
	)
	mended, recoverErr := options.Journal.Recover(t.Context())
	after, _ := os.ReadFile(options.Path)
	left, _ := filepath.Glob(filepath.Join(string(options.Journal), "*.json"))
	err = errors.Join(err, recoverErr)
	if err != nil || mended != nil || !bytes.Equal(data, after) || len(left) != 1 || left[0] != newer {
		t.Errorf("got %v, %v, and the entries %v", mended, err, left)
	}
}

func TestRecoveryWaitsForAFolderThatIsAway(t *testing.T) {
	t.Parallel()
	options := testOptions(t, GIF)
	child, _ := recordElsewhere(t, options, 0)
	kill(child)
	folder := filepath.Dir(options.Path)
	awayErr := os.Rename(folder, folder+" away")
	early, earlyErr := options.Journal.Recover(t.Context())
	backErr := os.Rename(folder+" away", folder)
	late, lateErr := options.Journal.Recover(t.Context())
	if err := errors.Join(awayErr, earlyErr, backErr, lateErr); err != nil || len(early) != 0 || len(late) != 1 {
		t.Errorf("got %v and then %v: %v", early, late, err)
	}
}

func TestDyingEncoderLeavesAFinishedFile(t *testing.T) {
	needs.Installed(t, "ffmpeg")
	t.Parallel()
	options := testOptions(t, MP4)
	r := start(t, newScreen(image.Pt(128, 32)), options)
	awaitElapsed(t, r, 3*time.Second)
	_ = syscall.Kill(encoderOf(t, os.Getpid(), r.file.mark), syscall.SIGKILL)
	elapsed := r.Elapsed()
	result, err := r.Wait()
	if err != nil || !strings.Contains(fmt.Sprint(result.Stopped), "ffmpeg ended unexpectedly") {
		t.Fatal(err, result.Stopped)
	}
	if got := decode(t, options.Path).Duration; got < elapsed-2*time.Second {
		t.Errorf("%v of %v play", got, elapsed)
	}
}

// smallDisk returns a folder that holds 400 KiB. It is mounted in namespaces of its own, so it takes no root's rights,
// and goes with the test.
func smallDisk(t *testing.T) string {
	dir := t.TempDir()
	holder := exec.Command("unshare", "--map-root-user", "--mount",
		"sh", "-c", `mount -t tmpfs -o size=400k tmpfs "$0" && echo mounted && exec cat`, dir)
	_, inputErr := holder.StdinPipe()
	output, outputErr := holder.StdoutPipe()
	if err := errors.Join(inputErr, outputErr, holder.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { kill(holder) })
	if !bufio.NewScanner(output).Scan() {
		t.Fatal("cannot mount a tmpfs in a user namespace")
	}
	return fmt.Sprintf("/proc/%d/root%s", holder.Process.Pid, dir)
}

func TestFullDiskEndsTheRecordingAndKeepsIt(t *testing.T) {
	eachFormat(t, func(t *testing.T, options Options) {
		dir := smallDisk(t)
		options.Path = filepath.Join(dir, filepath.Base(options.Path))
		source := newScreen(image.Pt(128, 64))
		r := start(t, source, options)
		awaitElapsed(t, r, time.Second)
		for n, running := 1, true; running; n++ {
			_, running = source.showNoise(r, n)
		}
		result, err := r.Wait()
		if err != nil || !strings.Contains(fmt.Sprint(result.Stopped), "is full") {
			t.Fatal(err, result.Stopped)
		}
		last := decode(t, options.Path).Last().Time
		expectNear(t, "the last frame's time", last, r.Elapsed(), 2*time.Second)
		expectNear(t, "the duration", result.Duration, last, 500*time.Millisecond)
		if left, _ := os.ReadDir(dir); len(left) != 1 {
			t.Errorf("the folder holds %v", left)
		}
		_ = os.WriteFile(filepath.Join(dir, "rest"), make([]byte, 400<<10), 0o600)
		if _, err := Start(t.Context(), source, options); !errors.Is(err, syscall.ENOSPC) {
			t.Errorf("a start on the full disk gives %v", err)
		}
	})
}

func TestRecordingSurvivesAnotherFileTakingItsName(t *testing.T) {
	t.Parallel()
	options := testOptions(t, GIF)
	r := start(t, newScreen(image.Pt(128, 32)), options)
	if err := errors.Join(os.Remove(options.Path), os.WriteFile(options.Path, []byte("other"), 0o600)); err != nil {
		t.Fatal(err)
	}
	result := finish(t, r)
	other, _ := os.ReadFile(options.Path)
	if _, _, err := Poster(t.Context(), result.Path); err != nil || string(other) != "other" {
		t.Errorf("%s: %v, and the other file holds %q", result.Path, err, other)
	}
}

// wrapFFmpeg puts a script in ffmpeg's place, which runs some lines before the real one.
func wrapFFmpeg(t *testing.T, lines string) {
	needs.Installed(t, "ffmpeg")
	program, err := exec.LookPath("ffmpeg")
	dir := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\n%s\nexec %q \"$@\"\n", lines, program)
	if err := errors.Join(err, os.WriteFile(filepath.Join(dir, "ffmpeg"), []byte(script), 0o700)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
}

func TestSourceIsKeptIfItsCopyIsBad(t *testing.T) {
	// The copy plays, but has other frames.
	wrapFFmpeg(t, `case "$*" in *faststart*) for to; do :; done
		ffmpeg -v error -f lavfi -i color -t 0.1 -y -f mp4 "$to"
		echo '0, 0, 0, 1, 1, 0x1'; exit;; esac`)
	options := testOptions(t, MP4)
	source := newScreen(image.Pt(128, 32))
	r := start(t, source, options)
	source.show(r, 9)
	finish(t, r)
	if n := film.ReadCounter(decode(t, options.Path).Last()); n != 9 {
		t.Errorf("the film ends with %d", n)
	}
}

func TestEncoderThatCannotStartLeavesTheOldFile(t *testing.T) {
	wrapFFmpeg(t, `case "$*" in *pipe:0*) echo 'Library is missing' >&2; exit 1;; esac`)
	options := testOptions(t, MP4)
	writeErr := os.WriteFile(options.Path, []byte("old"), 0o600)
	_, err := Start(t.Context(), newScreen(image.Pt(128, 32)), options)
	data, _ := os.ReadFile(options.Path)
	if writeErr != nil || !strings.Contains(fmt.Sprint(err), "Library is missing") || string(data) != "old" {
		t.Errorf("got %v, and the file holds %q", err, data)
	}
}

package search_test

import (
	"context"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/sys/unix"

	"snapfall/app/internal/search"
	"snapfall/internal/recognize/specimen"
	"snapfall/internal/store/textindex"
	"snapfall/internal/system/subprocess"
	"snapfall/internal/testdesk/needs"
)

// parentArgument has the test program read a picture through a helper, and so be a parent that can be killed.
const parentArgument = "read-as-parent"

func TestMain(m *testing.M) {
	switch {
	case len(os.Args) == 2 && os.Args[1] == search.HelperArgument:
		_ = search.Serve(os.Stdin, os.Stdout)
	case len(os.Args) == 3 && os.Args[1] == parentArgument:
		file, _ := textindex.Stat(os.Args[2])
		_, _ = search.HelperReader(os.Args[0])(context.Background(), search.Job{File: file})
	default:
		// With -race, each helper would otherwise wait a second before it exits.
		_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
		m.Run()
	}
}

// pictureJob returns a job for a picture of text, whose name is not UTF-8.
func pictureJob(t *testing.T) search.Job {
	t.Helper()
	style := specimen.Style{Font: goregular.TTF, Size: 20, Ink: color.Black, Background: color.White}
	picture, err := style.Render("Please pay the invoice")
	file, createErr := os.Create(filepath.Join(t.TempDir(), "caf\xe9.png"))
	if err := errors.Join(err, createErr, png.Encode(file, picture), file.Close()); err != nil {
		t.Fatal(err)
	}
	job := search.Job{Languages: []string{"eng"}}
	job.File, _ = textindex.Stat(file.Name())
	return job
}

// fakeTesseract puts a program on the path that has English, and runs a script for each picture.
func fakeTesseract(t *testing.T, script string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	program := fmt.Sprintf("#!/bin/sh\n[ $1 = --list-langs ] && echo eng && exit\ncd '%s'\n%s\n", dir, script)
	if err := os.WriteFile(filepath.Join(dir, "tesseract"), []byte(program), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	return dir
}

func TestTheHelperReadsAPicture(t *testing.T) {
	needs.Installed(t, "tesseract")
	record, err := search.HelperReader(os.Args[0])(t.Context(), pictureJob(t))
	if hits := textindex.ParseQuery("VOICE").Locate(record); err != nil || len(hits.Boxes) != 1 {
		t.Errorf("it reads %q, %v", record.Text, err)
	}
}

func TestOnlyAPicturesOwnFaultCountsAgainstIt(t *testing.T) {
	read := search.HelperReader(os.Args[0])
	for name, c := range map[string]struct {
		script, language, fault string
		failures                int
	}{
		"tesseract fails on it":  {script: "[ -e again ] && exit; touch again; exit 1", failures: 1},
		"the helper crashes":     {script: "kill -9 $PPID", failures: 1},
		"tesseract always fails": {script: "exit 1", fault: "tesseract failed"},
		"a language is missing":  {language: "tlh", fault: `lacks the language "tlh"`},
	} {
		t.Run(name, func(t *testing.T) {
			fakeTesseract(t, c.script)
			job := pictureJob(t)
			job.Languages = strings.Fields(c.language)
			record, err := read(t.Context(), job)
			if (err != nil) != (c.fault != "") || !strings.Contains(fmt.Sprint(err), c.fault) {
				t.Errorf("the error is %v", err)
			}
			if record.Failures != c.failures {
				t.Errorf("it counts %d failures", record.Failures)
			}
		})
	}
}

func TestAFileThatIsNoPictureIsGivenUpAtOnce(t *testing.T) {
	file, _ := textindex.Stat(os.Args[0])
	record, err := search.ReadHere(t.Context(), search.Job{File: file})
	if err != nil || record.Failures != textindex.MaxFailures {
		t.Errorf("it counts %d failures, with %v", record.Failures, err)
	}
}

func TestTheHelperNoticesAChangeWhileItReads(t *testing.T) {
	job := pictureJob(t)
	t.Setenv("PICTURE", job.File.Path)
	fakeTesseract(t, `echo >>"$PICTURE"`)
	if _, err := search.HelperReader(os.Args[0])(t.Context(), job); !errors.Is(err, textindex.ErrChanged) {
		t.Errorf("the error is %v", err)
	}
}

// awaitTesseract returns the process of a fake one that never ends.
func awaitTesseract(w *world, dir string) (pid int) {
	w.await("tesseract runs", func() bool {
		text, _ := os.ReadFile(filepath.Join(dir, "pid"))
		pid, _ = strconv.Atoi(strings.TrimSpace(string(text)))
		return pid > 0
	})
	return pid
}

func awaitEnd(w *world, pid int) {
	w.await("tesseract has ended", func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		return err != nil || strings.Contains(string(stat), ") Z ")
	})
}

const endlessScript = "echo $GOMAXPROCS >cores; echo $$ >pid; exec sleep 60"

func TestTesseractHasTheLowestPriorityAndEndsWithTheReading(t *testing.T) {
	w := &world{t: t}
	dir := fakeTesseract(t, endlessScript)
	job := pictureJob(t)
	job.Priority = subprocess.Lowest
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error, 1)
	go func() {
		_, err := search.HelperReader(os.Args[0])(ctx, job)
		ended <- err
	}()
	pid := awaitTesseract(w, dir)
	const ioClassIdle = 3
	schedule, err := unix.SchedGetAttr(pid, 0)
	w.check(err)
	io, _, _ := unix.Syscall(unix.SYS_IOPRIO_GET, 1, uintptr(pid), 0)
	cores, _ := os.ReadFile(filepath.Join(dir, "cores"))
	if schedule.Policy != unix.SCHED_IDLE || schedule.Nice != 19 || io>>13 != ioClassIdle || string(cores) != "1\n" {
		t.Errorf("it has %+v, the I/O priority %x and GOMAXPROCS %q", schedule, io, cores)
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	awaitEnd(w, pid)
}

func TestTesseractEndsWhenTheHelpersParentIsKilled(t *testing.T) {
	w := &world{t: t}
	dir := fakeTesseract(t, endlessScript)
	parent := exec.CommandContext(t.Context(), os.Args[0], parentArgument, pictureJob(t).File.Path)
	w.check(parent.Start())
	pid := awaitTesseract(w, dir)
	w.check(parent.Process.Kill())
	_ = parent.Wait()
	awaitEnd(w, pid)
}

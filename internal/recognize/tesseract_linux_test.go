package recognize

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"snapfall/internal/picture"
)

func fakeTesseract(t *testing.T, script string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "tesseract"), []byte("#!/bin/sh\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestMissingProgramSaysHowToInstallIt(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := Text(t.Context(), picture.Frame{}, nil)
	expectError(t, err, "apt install tesseract-ocr")
	if !errors.Is(err, ErrNoTesseract) {
		t.Errorf("%v is not ErrNoTesseract", err)
	}
}

func TestMissingLanguageSaysHowToInstallIt(t *testing.T) {
	fakeTesseract(t, "echo 'List of available languages (2):'; echo eng; echo osd")
	_, err := Text(t.Context(), picture.Frame{}, []string{english, "chi_sim"})
	expectError(t, err, "apt install tesseract-ocr-chi-sim")

	fakeTesseract(t, "echo 'List of available languages (1):'; echo osd")
	_, err = Text(t.Context(), picture.Frame{}, nil)
	expectError(t, err, "apt install tesseract-ocr-eng")
}

func TestBrokenProgramIsQuoted(t *testing.T) {
	fakeTesseract(t, "echo 'a library is missing' >&2; exit 127")
	_, err := Languages(t.Context())
	expectError(t, err, "a library is missing")
}

func TestHangingProgramTimesOut(t *testing.T) {
	fakeTesseract(t, "exec sleep 60")
	_, err := tesseract(t.Context(), 50*time.Millisecond, nil)
	expectError(t, err, "no answer in 50ms")

	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := Text(ctx, picture.Frame{}, nil); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestACallersDeadlineReplacesTheLimit(t *testing.T) {
	fakeTesseract(t, "sleep 0.1; echo late")
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	if got, err := tesseract(ctx, time.Millisecond, nil); got != "late\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

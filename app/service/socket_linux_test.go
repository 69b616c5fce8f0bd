package service

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/app/flow"
)

func TestOneResidentEvenOverAStaleSocket(t *testing.T) {
	a := address(t)
	if err := os.WriteFile(a.socket(), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := (Client{a}).Status(t.Context()); !errors.Is(err, ErrNotRunning) {
		t.Errorf("a stale socket gives %v", err)
	}
	serve(t, a, os.Getuid())
	if _, err := Listen(a); !errors.Is(err, ErrRunning) {
		t.Errorf("a second process gives %v", err)
	}
}

func TestAnotherUserIsRefused(t *testing.T) {
	client, h := serve(t, address(t), os.Getuid()+1)
	err := client.Capture(t.Context(), flow.Request{Kind: flow.Screen}, false, nil)
	if err == nil || !strings.Contains(err.Error(), "another user") || len(h.requests) > 0 {
		t.Errorf("got %v", err)
	}
}

func TestAddressIsPrivateAndPerDisplay(t *testing.T) {
	t.Setenv("XDG_RUNTIME_DIR", t.TempDir())
	locate := func(display string) Address {
		t.Setenv("DISPLAY", display)
		a, err := Locate()
		if info, _ := os.Stat(filepath.Dir(string(a))); err != nil || info.Mode().Perm() != 0o700 {
			t.Fatalf("got %s, %v", a, err)
		}
		return a
	}
	if locate(":1") != locate("unix:1.0") || locate(":1") == locate(":10") || locate(":1") == locate("host:1") {
		t.Error("displays are told apart wrongly")
	}
}

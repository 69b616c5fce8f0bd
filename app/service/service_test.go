package service

import (
	"bytes"
	"context"
	"errors"
	"image"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"snapfall/app/flow"
	"snapfall/capture"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

type fakeHandler struct {
	Handler
	requests chan flow.Request
	gone     chan struct{}
	ended    chan string
}

func (h fakeHandler) Run(ctx context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
	h.requests <- req
	if req.Selects() {
		<-ctx.Done()
		h.ended <- "cancelled"
	}
	return flow.Outcome{Status: flow.Saved, Path: "shot.png"}, h.gone
}

func (h fakeHandler) Hold(context.Context) (func(), error) {
	return func() { h.ended <- "released" }, nil
}

func (fakeHandler) Status() Status { return Status{PID: 7} }

func address(t *testing.T) Address {
	t.Helper()
	return Address(filepath.Join(t.TempDir(), "x"))
}

func serve(t *testing.T, a Address, user int) (Client, fakeHandler) {
	t.Helper()
	server, err := Listen(a)
	if err != nil {
		t.Fatal(err)
	}
	h := fakeHandler{
		requests: make(chan flow.Request, 1),
		gone:     make(chan struct{}),
		ended:    make(chan string, 1),
	}
	server.user = user
	server.Serve(h)
	t.Cleanup(server.Close)
	return Client{a}, h
}

func TestPictureArrivesAndBothRepliesReturn(t *testing.T) {
	client, h := serve(t, address(t), os.Getuid())
	pixels := &image.NRGBA{Pix: []byte{1, 2, 3, 4, 5, 6, 7, 8}, Stride: 4, Rect: image.Rect(3, 3, 4, 5)}
	picture := capture.Frame{NRGBA: pixels, Alpha: true}
	var outcome flow.Outcome
	err := client.Capture(t.Context(), flow.Request{Kind: flow.Provided, Picture: picture}, true, func(o flow.Outcome) {
		outcome = o
		close(h.gone) // "done" can only come after "saved"
	})
	got := (<-h.requests).Picture
	if err != nil || outcome.Path != "shot.png" || !got.Alpha || !bytes.Equal(got.Pix, picture.Pix) {
		t.Errorf("got %v, %+v and %v", err, outcome, got.Pix)
	}
}

func TestDisconnectingCancelsAndReleases(t *testing.T) {
	client, h := serve(t, address(t), os.Getuid())
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		<-h.requests
		cancel()
	}()
	err := client.Capture(ctx, flow.Request{Kind: flow.Region}, false, nil)
	if !errors.Is(err, flow.ErrCancelled) || <-h.ended != "cancelled" {
		t.Errorf("got %v", err)
	}
	release, err := client.Hold(t.Context())
	if err != nil || len(h.ended) > 0 {
		t.Fatalf("the hold ended early: %v", err)
	}
	release()
	if <-h.ended != "released" {
		t.Error("not released")
	}
}

func TestBadCallsAreRefusedAndBlockNobody(t *testing.T) {
	client, _ := serve(t, address(t), os.Getuid())
	for text, want := range map[string]string{
		"garbage\n":                        "cannot be read",
		`{"Protocol":1,`:                   "timeout",
		strings.Repeat("x", maxCallBytes):  "limit of 256 KiB",
		`{"Protocol":9}` + "\n":            "another version",
		`{"Protocol":1,"Verb":"x"}` + "\n": "no call",
		`{"Protocol":1,"Request":{"Kind":"image"},"Width":99999,"Height":99999}` + "\n": "refused",
	} {
		conn, err := client.Address.dial()
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(conn, text)
		if status, err := client.Status(t.Context()); status.PID != 7 {
			t.Errorf("the next call gives %v", err)
		}
		if answer, _ := io.ReadAll(conn); !strings.Contains(string(answer), want) {
			t.Errorf("got %s, want %s", answer, want)
		}
		_ = conn.Close()
	}
}

func TestSelectorClaimIsExclusive(t *testing.T) {
	claim := address(t).SelectorClaim()
	release, first := claim.Take()
	if _, second := claim.Take(); !first || second || !claim.Held() {
		t.Errorf("first %v, second %v", first, second)
	}
	release()
	if claim.Held() {
		t.Error("still held")
	}
}

package ticker

import (
	"testing"
	"testing/synctest"
)

func TestAFunctionForTheToolkitEndsServeAndKeepsItsPlace(t *testing.T) {
	queue := NewQueue()
	ran := ""
	queue.Add(func() {
		ran += "a"
		queue.Add(func() { ran += "b" })
		queue.AddForToolkit(func() { ran += "c" })
		queue.Add(func() { ran += "d" })
	})
	needsToolkit := queue.Serve(&List{}, nil)
	if !needsToolkit || ran != "a" {
		t.Fatalf("Serve has run %q, and needs the toolkit: %t", ran, needsToolkit)
	}
	for _, f := range queue.Take() {
		f()
	}
	if ran != "abcd" {
		t.Errorf("the functions ran as %q", ran)
	}
}

func TestServeGoesOnAfterTheToolkitHasFailed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		queue := NewQueue()
		stop := make(chan struct{})
		queue.AddForToolkit(func() {})
		queue.Add(func() { close(stop) })
		queue.Serve(&List{}, stop)
		queue.GiveUpOnToolkit()
		needsToolkit := queue.Serve(&List{}, stop)
		if needsToolkit {
			t.Error("the toolkit is asked for again")
		}
	})
}

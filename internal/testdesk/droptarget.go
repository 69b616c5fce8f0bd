package testdesk

import (
	_ "embed" // for the GTK program
	"fmt"
	"image"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/jezek/xgb/xproto"
)

//go:embed droptarget.py
var dropTargetProgram string

// DropTarget is a GTK 3 window that takes dropped files.
type DropTarget struct {
	*Process
	log string
}

// OpenDropTarget shows a drop target without a frame, and returns once it is mapped.
func (d *Desk) OpenDropTarget(area image.Rectangle) (*DropTarget, error) {
	log := d.Path("run", fmt.Sprint("drops-", len(d.processes)))
	// Only the system's Python sees the system's GTK bindings.
	args := []string{
		"NO_AT_BRIDGE=1", "GDK_BACKEND=x11", "GDK_SCALE=1",
		"/usr/bin/python3", "-c", dropTargetProgram, log,
	}
	for _, n := range []int{area.Min.X, area.Min.Y, area.Dx(), area.Dy()} {
		args = append(args, strconv.Itoa(n))
	}
	defer d.KeepOpenboxAwake()()
	p, _, err := d.launchAndRead("env", args...)
	if err != nil {
		return nil, fmt.Errorf("the drop target needs python3-gi and gir1.2-gtk-3.0: %w", err)
	}
	return &DropTarget{p, log}, nil
}

// KeepOpenboxAwake sends it events: just after its start, it can sit on a request until the next one.
func (d *Desk) KeepOpenboxAwake() (stop func()) {
	stopped := make(chan struct{})
	var waker sync.WaitGroup
	waker.Go(func() {
		for {
			select {
			case <-stopped:
				return
			case <-time.After(50 * time.Millisecond):
				d.SetProperty(d.Root, "_TESTDESK_WAKE", xproto.AtomCardinal, 0)
			}
		}
	})
	return func() {
		close(stopped)
		waker.Wait()
	}
}

// Received returns the URIs that have been dropped so far.
func (t *DropTarget) Received() []string {
	data, _ := os.ReadFile(t.log) // there is none before the first drop
	return strings.Fields(string(data))
}

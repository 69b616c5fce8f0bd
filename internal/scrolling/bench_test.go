//go:build unix

package scrolling

import (
	"image"
	"runtime"
	"runtime/debug"
	"syscall"
	"testing"
	"time"

	"snapfall/internal/scrolling/stitch"
)

// cost is what stitching a page takes.
type cost struct {
	processor time.Duration
	// memory is the frames that are kept, and all that is allocated to make the picture of them.
	memory uint64
}

// BenchmarkTenTimesTheLength stitches a page of 1920x10,000 and one of 1920x100,000 from frames of 1920x1080, with a
// header, a footer, a side bar, a button and a scroll bar. It reports how many times more the longer one takes.
func BenchmarkTenTimesTheLength(b *testing.B) {
	var short, long cost
	shortPage, longPage := benchmarkPage(10_000), benchmarkPage(100_000)
	for b.Loop() {
		short.add(stitchPage(b, shortPage))
		long.add(stitchPage(b, longPage))
	}
	b.ReportMetric(float64(long.processor)/float64(short.processor), "time-ratio")
	b.ReportMetric(float64(long.memory)/float64(short.memory), "memory-ratio")
	b.ReportMetric(long.processor.Seconds()/float64(b.N), "long-cpu-s")
	b.ReportMetric(float64(long.memory)/float64(b.N)/1e6, "long-MB")
}

func (c *cost) add(other cost) {
	c.processor += other.processor
	c.memory += other.memory
}

func benchmarkPage(length int) *document {
	return newDocument(scene{
		Width: 1920, Height: 1080, Blocks: []block{{text, length - 2*headerHeight - footerHeight}},
		Header: "opaque", ScrollBar: "classic", Footer: true, SideBar: true, Button: true,
	})
}

func processorTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func memoryStats() runtime.MemStats {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats
}

// stitchPage leaves out the time that drawing the frames takes.
func stitchPage(b *testing.B, d *document) cost {
	b.Helper()
	const step = 240
	debug.FreeOSMemory()
	var c cost
	timed := func(work func()) {
		start := processorTime(b)
		work()
		c.processor += processorTime(b) - start
	}
	before := memoryStats()
	reader := stitch.NewReader(false)
	var s *stitch.Stitcher
	for offset := 0; offset < d.maxOffset()+step; offset += step {
		img := d.render(d.Height, min(offset, d.maxOffset()), nil, false)
		timed(func() {
			frame := reader.Read(img)
			if s == nil {
				s = stitch.New(reader, frame, d.pointer())
			}
			s.Step(frame, s.Match(frame, stitch.Hint{Forward: true, Shift: min(offset, step)}), 2)
			s.Thumbnail(image.Pt(160, 240))
		})
	}
	gathered := memoryStats()
	var img *image.NRGBA
	var inexact string
	timed(func() { img, inexact = s.Finish(d.content.Rect.Dy()) })
	c.memory = gathered.HeapAlloc - before.HeapAlloc + memoryStats().TotalAlloc - gathered.TotalAlloc
	if inexact != "" || img.Rect.Dy() != d.content.Rect.Dy() {
		b.Fatalf("the picture is %v, and %q", img.Rect, inexact)
	}
	return c
}

package x11

import (
	"image"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
)

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for a wrong argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkStream reports this process's processor time for a frame of 1920x1080, with the request that paints it.
func BenchmarkStream(b *testing.B) {
	d := startDesk(b, testdesk.Options{Size: image.Pt(1920, 1080)})
	w := d.openPattern("Notes", 2, d.Bounds())
	overlay := image.Rect(1700, 1000, 1900, 1060)
	d.openPattern("Vault", 3, image.Rect(1000, 500, 1600, 900))
	pen, _ := xproto.NewGcontextId(d.Conn)
	xproto.CreateGC(d.Conn, pen, xproto.Drawable(w.ID), 0, nil)
	for _, test := range []struct {
		name string
		req  capture.StreamRequest
	}{
		{"plain", capture.StreamRequest{}},
		{"none protected", capture.StreamRequest{Protected: []string{"signal"}}},
		{"card and overlay", capture.StreamRequest{Protected: []string{"vault"}, Overlay: overlay}},
		{"window", capture.StreamRequest{Window: capture.WindowID(w.ID)}},
	} {
		for name, painted := range map[string]image.Rectangle{"line": image.Rect(20, 40, 620, 60), "all": d.Bounds()} {
			b.Run(test.name+"/"+name, func(b *testing.B) {
				test.req.Area = d.Bounds()
				test.req.Pointer = true
				stream, err := capture.OpenStream(b.Context(), d.screen, test.req)
				if err != nil {
					b.Fatal(err)
				}
				defer stream.Close()
				next := func() {
					xproto.ChangeGC(d.Conn, pen, xproto.GcForeground, []uint32{uint32(time.Now().Nanosecond())})
					parts := xconn.Rectangles([]image.Rectangle{painted}, image.Point{})
					xproto.PolyFillRectangle(d.Conn, xproto.Drawable(w.ID), pen, parts)
					if _, err := stream.Next(b.Context()); err != nil {
						b.Fatal(err)
					}
				}
				next()
				b.ReportAllocs()
				start := processorTime()
				for b.Loop() {
					next()
				}
				b.ReportMetric(float64((processorTime()-start).Microseconds())/1000/float64(b.N), "cpu-ms/frame")
			})
		}
	}
}

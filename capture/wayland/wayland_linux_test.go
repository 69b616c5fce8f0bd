package wayland

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"testing"

	"snapfall/capture"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

func fourCC(code string) protocol.ShmFormat {
	return protocol.ShmFormat(binary.LittleEndian.Uint32([]byte(code)))
}

// Headless sway gives one format and never inverts, so the rest is checked here.
func TestFormatsWithPaddedAndInvertedRows(t *testing.T) {
	orange := color.RGBA{R: 0xff, G: 0x82, A: 0xff}
	for format, pixel := range map[protocol.ShmFormat]uint32{
		protocol.ShmFormatArgb8888: 0x00ff8200,
		protocol.ShmFormatXrgb8888: 0x00ff8200,
		fourCC("XB24"):             0x000082ff,
		fourCC("RX24"):             0xff820000,
		fourCC("BA24"):             0x0082ff00,
		fourCC("XR30"):             0x3ff<<20 | 0x20a<<10,
		fourCC("AB30"):             0x20a<<10 | 0x3ff,
		fourCC("RX30"):             0x3ff<<22 | 0x20a<<12,
		fourCC("BX30"):             0x20a<<12 | 0x3ff<<2,
		fourCC("RG24"):             0xff8200,
		fourCC("BG24"):             0x0082ff,
		fourCC("RG16"):             0xfc00,
		fourCC("BG16"):             0x041f,
	} {
		buffer := wire.BufferLayout{Format: format, Size: image.Pt(1, 2), Stride: 12}
		decoder, err := formatOf(buffer)
		if err != nil {
			t.Fatal(err)
		}
		data := make([]byte, 24)
		binary.LittleEndian.PutUint32(data[12:], pixel)
		picture := image.NewRGBA(image.Rectangle{Max: buffer.Size})
		decoder.Decode(picture, data)
		got := upright(picture, true, protocol.OutputTransformNormal)
		if got.RGBAAt(0, 0) != orange || got.RGBAAt(0, 1) != (color.RGBA{A: 0xff}) {
			t.Errorf("format %#x gives %v", format, got.Pix)
		}
	}
	if _, err := formatOf(wire.BufferLayout{Format: fourCC("NV12"), Size: image.Pt(1, 1), Stride: 4}); err == nil {
		t.Error("an unknown format is accepted")
	}
}

func TestRoundedLogicalSizesKeepEveryPixel(t *testing.T) {
	l := arrange([]wire.Output{
		{Name: "right", Logical: image.Rect(1706, 0, 3412, 960), Pixels: image.Pt(2560, 1440)},
		{Name: "middle", Logical: image.Rect(0, 0, 1706, 960), Pixels: image.Pt(2560, 1440)},
		{Name: "left", Logical: image.Rect(-101, 0, 0, 77), Pixels: image.Pt(101, 77)},
	})
	if l[1].bounds != image.Rect(0, 0, 2560, 1440) || l[2].bounds != image.Rect(2560, 0, 5120, 1440) {
		t.Errorf("the displays are %v", l.displays())
	}
	own := image.NewRGBA(image.Rect(0, 0, 101, 77))
	for i := range own.Pix {
		own.Pix[i] = byte(i * 7 / 3)
	}
	enlarged := l[:1].assemble(l[0].bounds, []*image.RGBA{own})
	if back := l.displays().OwnPixels(enlarged); enlarged.Rect.Dx() != 152 || !bytes.Equal(back.Pix, own.Pix) {
		t.Errorf("enlarged to %v, the coarse display comes back as another picture of %v", enlarged.Rect, back.Rect)
	}
	if zoom := capture.ZoomBetween(image.Pt(5120, 1440), image.Pt(3412, 960)); zoom != 1.5 {
		t.Errorf("XWayland's zoom is %v", zoom)
	}
}

func TestPartOfTheDesktopFromThePortalIsRefused(t *testing.T) {
	l := arrange([]wire.Output{{Logical: image.Rect(0, 0, 800, 600), Pixels: image.Pt(800, 600)}})
	if _, err := splitByMonitor(image.NewRGBA(image.Rect(0, 0, 300, 100)), l.logical(), l); err == nil {
		t.Error("it is stretched over the display")
	}
}

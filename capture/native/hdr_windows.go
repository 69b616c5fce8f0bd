package native

import (
	"errors"
	"image"
	"image/draw"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// The methods of DXGI that are called.
const (
	enumAdapters     win32.Method = 7  // IDXGIFactory
	enumOutputs      win32.Method = 7  // IDXGIAdapter
	getOutputDesc    win32.Method = 7  // IDXGIOutput
	duplicateOutput1 win32.Method = 26 // IDXGIOutput5
	acquireNextFrame win32.Method = 8  // IDXGIOutputDuplication
	releaseFrame     win32.Method = 14
)

// frameTimeout is how long a display may take to give its first frame.
const frameTimeout = 500 * time.Millisecond

// outputDesc is DXGI_OUTPUT_DESC.
type outputDesc struct {
	device   [32]uint16
	bounds   win.RECT
	_        int32
	rotation uint32
	_        win.HMONITOR
}

// repaintHDR captures again the parts of a picture that lie on displays in HDR mode, which GDI washes out.
// Where Desktop Duplication is refused, as in some remote sessions, GDI's pixels stay.
func repaintHDR(picture *image.RGBA) {
	whites := win32.HDRWhites()
	if len(whites) == 0 {
		return
	}
	forEachOutput(func(adapter, output *win32.Object, desc outputDesc) {
		white, hdr := whites[windows.UTF16ToString(desc.device[:])]
		bounds := win32.Rect(desc.bounds)
		if !hdr || !bounds.Overlaps(picture.Rect) {
			return
		}
		taken, err := duplicate(adapter, output, white)
		if err != nil {
			return
		}
		taken = dwm.Upright(taken, desc.rotation)
		if taken.Rect.Size() == bounds.Size() {
			draw.Draw(picture, bounds, taken, image.Point{}, draw.Src)
		}
	})
}

// forEachOutput visits the displays of every graphics card.
func forEachOutput(visit func(adapter, output *win32.Object, desc outputDesc)) {
	const iDXGIFactory1 = "{770aae78-f26f-4dba-a829-253c83d1b387}"
	var factory *win32.Object
	win32.Call(win32.CreateDXGIFactory1,
		uintptr(unsafe.Pointer(win32.GUID(iDXGIFactory1))), uintptr(unsafe.Pointer(&factory)))
	if factory == nil {
		return
	}
	defer factory.Release()
	forEachChild(factory, enumAdapters, func(adapter *win32.Object) {
		forEachChild(adapter, enumOutputs, func(output *win32.Object) {
			var desc outputDesc
			if output.Call(getOutputDesc, uintptr(unsafe.Pointer(&desc))) == nil {
				visit(adapter, output, desc)
			}
		})
	})
}

func forEachChild(parent *win32.Object, enumerate win32.Method, visit func(*win32.Object)) {
	for i := uintptr(0); ; i++ {
		var child *win32.Object
		if parent.Call(enumerate, i, uintptr(unsafe.Pointer(&child))) != nil {
			return
		}
		visit(child)
		child.Release()
	}
}

// duplicate returns what a display shows, not yet turned as on the desktop.
func duplicate(adapter, output *win32.Object, white float64) (*image.RGBA, error) {
	const iDXGIOutput6 = "{068346e8-aaec-4b84-add7-137f513f77a1}"
	output6, err := output.As(iDXGIOutput6)
	if err != nil {
		return nil, err
	}
	defer output6.Release()
	card, err := openDevice(adapter)
	if err != nil {
		return nil, err
	}
	defer card.close()
	formats := []uint32{formatHalfFloats, formatBGRA} // the second must always be offered
	var duplication *win32.Object
	err = output6.Call(duplicateOutput1, uintptr(unsafe.Pointer(card.device)), 0,
		uintptr(len(formats)), uintptr(unsafe.Pointer(&formats[0])), uintptr(unsafe.Pointer(&duplication)))
	if err != nil {
		return nil, err
	}
	defer duplication.Release()
	for limit := time.Now().Add(frameTimeout); time.Now().Before(limit); {
		picture, presented, err := card.nextFrame(duplication, white, time.Until(limit))
		// A frame that was never presented may hold the desktop, or only report the pointer and be black.
		if err != nil || presented || !dwm.IsBlack(picture) {
			return picture, err
		}
	}
	return nil, errors.New("the monitor gives no frame")
}

// nextFrame waits for a display's next frame, and reports whether the desktop was redrawn for it.
func (c graphicsCard) nextFrame(
	duplication *win32.Object, white float64, timeout time.Duration,
) (picture *image.RGBA, presented bool, err error) {
	var info struct { // DXGI_OUTDUPL_FRAME_INFO
		lastPresentTime int64
		_               [40]byte
	}
	var frame *win32.Object
	err = duplication.Call(acquireNextFrame, uintptr(max(0, timeout.Milliseconds())),
		uintptr(unsafe.Pointer(&info)), uintptr(unsafe.Pointer(&frame)))
	if err != nil {
		return nil, false, err
	}
	defer func() { _ = duplication.Call(releaseFrame) }() // or else the next call fails
	defer frame.Release()
	picture, err = c.read(frame, white)
	return picture, info.lastPresentTime != 0, err
}

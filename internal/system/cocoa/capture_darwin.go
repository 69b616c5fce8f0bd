package cocoa

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/ebitengine/purego/objc"
)

// CanCapture reports whether this version of macOS takes screenshots through ScreenCaptureKit.
func CanCapture() bool { return loadCaptureKit() == nil && Class("SCScreenshotManager") != 0 }

var loadCaptureKit = sync.OnceValue(func() error { return loadFramework("ScreenCaptureKit") })

// Camera takes pictures of what was on the screen when it was made, in sRGB and with every pixel.
// It lasts as long as the pool that it was made in. Each call waits for macOS without a limit.
type Camera struct {
	// content is an SCShareableContent.
	content Object
}

// NewCamera asks macOS what is on the screen. Call it inside Pool, on any thread but the main one.
func NewCamera() (Camera, error) {
	if !CanCapture() {
		return Camera{}, ErrTooOld
	}
	Func[func() uint32]("CGMainDisplayID")() // connects to the window server
	const (
		withoutDesktop = false
		onScreenOnly   = true
	)
	const selector = "getShareableContentExcludingDesktopWindows:onScreenWindowsOnly:completionHandler:"
	content, err := sendAndWait(Class("SCShareableContent"), selector, withoutDesktop, onScreenOnly)
	return Camera{content}, err
}

// Without returns what a display shows, with some windows left out.
func (c Camera) Without(display uint32, windows []uint32) (*image.RGBA, error) {
	return c.display(display, "initWithDisplay:excludingWindows:", windows)
}

// Only returns a display with nothing on it but some windows.
func (c Camera) Only(display uint32, windows []uint32) (*image.RGBA, error) {
	return c.display(display, "initWithDisplay:includingWindows:", windows)
}

func (c Camera) display(id uint32, initialiser string, windows []uint32) (*image.RGBA, error) {
	displays := c.find("displays", "displayID", id)
	if len(displays) == 0 {
		return nil, errors.New("a monitor is asleep, or has just been unplugged")
	}
	array := Class("NSMutableArray").Send("array")
	for _, window := range c.find("windows", "windowID", windows...) {
		array.Send("addObject:", window)
	}
	filter := Class("SCContentFilter").Send("alloc").Send(initialiser, displays[0], array).Send("autorelease")
	return captureImage(filter, configurationFor(filter))
}

// Window returns all of one window, whatever covers it, without its shadow and its child windows.
func (c Camera) Window(id uint32) (*image.RGBA, error) {
	windows := c.find("windows", "windowID", id)
	if len(windows) == 0 {
		return nil, errors.New("macOS does not offer it for capture")
	}
	filter := Class("SCContentFilter").Send("alloc").Send("initWithDesktopIndependentWindow:", windows[0])
	configuration := configurationFor(filter.Send("autorelease"))
	configuration.Send("setIgnoreShadowsSingleWindow:", true)
	configuration.Send("setIgnoreGlobalClipSingleWindow:", true) // also what lies beyond the screen's edge
	configuration.Send("setScalesToFit:", true)
	if Get[bool](configuration, "respondsToSelector:", objc.RegisterName("setIncludeChildWindows:")) { // from 14.2
		configuration.Send("setIncludeChildWindows:", false)
	}
	return captureImage(filter, configuration)
}

// find returns the displays or windows that have one of the IDs.
func (c Camera) find(list, idProperty string, ids ...uint32) []Object {
	return slices.DeleteFunc(c.content.Send(list).Items(), func(item Object) bool {
		return !slices.Contains(ids, Get[uint32](item, idProperty))
	})
}

// configurationFor returns an autoreleased SCStreamConfiguration.
func configurationFor(filter Object) Object {
	const bestResolution = 1
	size := Get[Rect](filter, "contentRect")
	scale := float64(Get[float32](filter, "pointPixelScale")) // a float, not a CGFloat
	configuration := Class("SCStreamConfiguration").Send("new").Send("autorelease")
	configuration.Send("setWidth:", max(1, int(math.Round(size.Width*scale))))
	configuration.Send("setHeight:", max(1, int(math.Round(size.Height*scale))))
	configuration.Send("setCaptureResolution:", bestResolution)
	configuration.Send("setPixelFormat:", Code("BGRA"))
	configuration.Send("setColorSpaceName:", constant("kCGColorSpaceSRGB")) // or else it is the display's own
	configuration.Send("setShowsCursor:", false)
	return configuration
}

func captureImage(filter, configuration Object) (*image.RGBA, error) {
	const selector = "captureImageWithFilter:configuration:completionHandler:"
	picture, err := sendAndWait(Class("SCScreenshotManager"), selector, filter, configuration)
	if err != nil {
		return nil, err
	}
	return pixelsOf(picture)
}

// sendAndWait sends a message whose last argument is a block that gets a result or an NSError, and waits for
// that block. The result, which may be an object or a CGImage, is autoreleased on the caller's thread.
func sendAndWait(receiver Object, selector string, args ...any) (Object, error) {
	var result Object
	done := make(chan error, 1)
	block := objc.NewBlock(func(_ objc.Block, answer, failure objc.ID) {
		var err error
		if answer == 0 {
			Pool(func() { err = errorOf(Object(failure)) })
		} else {
			result = Func[func(Object) Object]("CFRetain")(Object(answer))
		}
		done <- err
	})
	defer block.Release() // the receiver has its own reference
	receiver.Send(selector, append(args, block)...)
	err := <-done
	if err != nil {
		return 0, err
	}
	return Func[func(Object) Object]("CFAutorelease")(result), nil
}

func errorOf(failure Object) error {
	const userDeclined = -3801 // SCStreamErrorUserDeclined
	code := Get[int](failure, "code")
	if code == userDeclined {
		return ErrDeclined
	}
	return fmt.Errorf("%s (error %d)", cmp.Or(failure.Send("localizedDescription").Text(), "macOS gave nothing"), code)
}

// pixelsOf draws a CGImage, which converts whatever format and colour space it has.
func pixelsOf(picture Object) (*image.RGBA, error) {
	const (
		bitsPerComponent  = 8
		premultipliedLast = 1
		bigEndian         = 4 << 12
	)
	width := Func[func(Object) int]("CGImageGetWidth")(picture)
	height := Func[func(Object) int]("CGImageGetHeight")(picture)
	if width < 1 || height < 1 {
		return nil, errors.New("macOS gave an empty image")
	}
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	var pin runtime.Pinner
	pin.Pin(&pixels.Pix[0])
	defer pin.Unpin()

	space := Func[func(Object) Object]("CGColorSpaceCreateWithName")(constant("kCGColorSpaceSRGB"))
	defer release(space)
	create := Func[func(*byte, int, int, int, int, Object, uint32) Object]("CGBitmapContextCreate")
	canvas := create(&pixels.Pix[0], width, height, bitsPerComponent, pixels.Stride, space, premultipliedLast|bigEndian)
	if canvas == 0 {
		return nil, fmt.Errorf("there is no memory for an image of %dx%d", width, height)
	}
	defer release(canvas)
	whole := Rect{Width: float64(width), Height: float64(height)}
	Func[func(Object, Rect, Object)]("CGContextDrawImage")(canvas, whole, picture)
	return pixels, nil
}

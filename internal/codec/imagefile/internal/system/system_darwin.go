package system

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"syscall"

	"snapfall/internal/system/cocoa"

	"github.com/ebitengine/purego"
)

func executable() (string, error) { return os.Executable() }

func childAttributes() *syscall.SysProcAttr { return nil }

// decode has ImageIO turn the picture, and Core Graphics convert it to sRGB.
func decode(format Format, file []byte) (decoded, error) {
	type object = cocoa.Object
	const imageIO = "/System/Library/Frameworks/ImageIO.framework/ImageIO"
	if _, err := purego.Dlopen(imageIO, purego.RTLD_LAZY|purego.RTLD_GLOBAL); err != nil {
		return decoded{}, cannotStart(err)
	}
	data := cocoa.Func[func(object, *byte, int) object]("CFDataCreate")(0, &file[0], len(file))
	source := cocoa.Func[func(object, object) object]("CGImageSourceCreateWithData")(data, 0)
	if source == 0 {
		return decoded{}, errors.New("macOS cannot read it")
	}
	properties := cocoa.Func[func(object, int, object) object]("CGImageSourceCopyPropertiesAtIndex")(source, 0, 0)
	if properties == 0 {
		return decoded{}, fmt.Errorf("this version of macOS does not recognise it as %s", format)
	}
	width := properties.Number("PixelWidth")
	height := properties.Number("PixelHeight")
	if err := CheckSize(width, height); err != nil {
		return decoded{}, err
	}
	// Only a thumbnail comes turned, so this asks for one at full size.
	options := cocoa.Class("NSMutableDictionary").Send("new")
	yes := cocoa.Class("NSNumber").Send("numberWithBool:", true)
	longestSide := cocoa.Class("NSNumber").Send("numberWithInteger:", max(width, height))
	for key, value := range map[string]object{
		"kCGImageSourceCreateThumbnailFromImageAlways": yes,
		"kCGImageSourceCreateThumbnailWithTransform":   yes,
		"kCGImageSourceThumbnailMaxPixelSize":          longestSide,
	} {
		options.Send("setObject:forKey:", value, cocoa.String(key))
	}
	image := cocoa.Func[func(object, int, object) object]("CGImageSourceCreateThumbnailAtIndex")(source, 0, options)
	if image == 0 {
		return decoded{}, errors.New("macOS cannot read its pixels")
	}
	return drawInSRGB(image)
}

func drawInSRGB(image cocoa.Object) (decoded, error) {
	type object = cocoa.Object
	type rectangle struct{ X, Y, Width, Height float64 }
	const (
		bitsPerSample     = 8
		premultipliedLast = 1
	)
	width := cocoa.Func[func(object) int]("CGImageGetWidth")(image)
	height := cocoa.Func[func(object) int]("CGImageGetHeight")(image)
	if err := CheckSize(width, height); err != nil {
		return decoded{}, err
	}
	result := decoded{pix: make([]byte, 4*width*height), stride: 4 * width}
	result.Width = width
	result.Height = height
	result.Premultiplied = true
	result.Finished = true
	var pin runtime.Pinner
	pin.Pin(&result.pix[0])
	defer pin.Unpin()
	space := cocoa.Func[func(object) object]("CGColorSpaceCreateWithName")(cocoa.String("kCGColorSpaceSRGB"))
	create := cocoa.Func[func(*byte, int, int, int, int, object, uint32) object]("CGBitmapContextCreate")
	context := create(&result.pix[0], width, height, bitsPerSample, result.stride, space, premultipliedLast)
	if context == 0 {
		return decoded{}, errors.New("macOS cannot draw it")
	}
	whole := rectangle{Width: float64(width), Height: float64(height)}
	cocoa.Func[func(object, rectangle, object)]("CGContextDrawImage")(context, whole, image)
	return result, nil
}

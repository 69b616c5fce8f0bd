package system

import (
	"fmt"
	"os"
	"runtime"
	"syscall"
	"unsafe"

	"snapfall/internal/system/win32"

	"golang.org/x/sys/windows"
)

func executable() (string, error) { return os.Executable() }

func childAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}

// The methods of the Windows Imaging Component that are used, by interface.
const (
	factoryCreateDecoderFromStream win32.Method = 4
	factoryCreateFormatConverter   win32.Method = 10
	factoryCreateStream            win32.Method = 14
	factoryCreateColorContext      win32.Method = 15
	streamInitializeFromMemory     win32.Method = 16
	decoderGetFrame                win32.Method = 13
	sourceGetSize                  win32.Method = 3
	sourceCopyPixels               win32.Method = 7
	frameGetColorContexts          win32.Method = 9
	converterInitialize            win32.Method = 8
	contextGetProfileBytes         win32.Method = 7
)

// decode runs during initialisation, and so stays on the main thread, as COM needs.
func decode(format Format, file []byte) (decoded, error) {
	defer runtime.KeepAlive(file)
	factory, err := imagingFactory()
	if err != nil {
		return decoded{}, cannotStart(err)
	}
	frame, err := firstFrame(factory, file)
	if err != nil {
		return decoded{}, explainFailure(format, err)
	}
	var width, height uint32
	if err := frame.Call(sourceGetSize, uintptr(unsafe.Pointer(&width)), uintptr(unsafe.Pointer(&height))); err != nil {
		return decoded{}, explainFailure(format, err)
	}
	if err := CheckSize(int(width), int(height)); err != nil {
		return decoded{}, err
	}
	result := decoded{pix: make([]byte, 4*int(width)*int(height)), stride: 4 * int(width)}
	result.Width = int(width)
	result.Height = int(height)
	result.Profile = profileOf(factory, frame)
	if err := copyPixels(factory, frame, result); err != nil {
		return decoded{}, explainFailure(format, err)
	}
	return result, nil
}

// explainFailure suggests the Store extensions for any failure with AVIF or HEIC, since Windows has many error codes
// for a missing one.
func explainFailure(format Format, err error) error {
	extensions := map[Format]string{
		AVIF: "HEIF Image Extensions and AV1 Video Extension",
		HEIC: "HEIF Image Extensions and HEVC Video Extensions",
	}[format]
	if extensions == "" {
		return err
	}
	const advice = "Windows did not decode it (%v); unless it is damaged, install %s from the Microsoft Store"
	return &MissingError{fmt.Sprintf(advice, err, extensions)}
}

func imagingFactory() (factory *win32.Object, err error) {
	const (
		class    = "{cacaf262-9370-4615-a13b-9f5539da4c0a}"
		iFactory = "{ec5ec8a9-c395-4314-9c77-54d7a935ff70}"
	)
	_ = windows.CoInitializeEx(0, windows.COINIT_MULTITHREADED) // a failure shows in the next call
	result, _, _ := windows.NewLazySystemDLL("ole32.dll").NewProc("CoCreateInstance").Call(
		uintptr(unsafe.Pointer(win32.GUID(class))), 0, windows.CLSCTX_INPROC_SERVER,
		uintptr(unsafe.Pointer(win32.GUID(iFactory))), uintptr(unsafe.Pointer(&factory)))
	return factory, win32.Failed(result)
}

func firstFrame(factory *win32.Object, file []byte) (frame *win32.Object, err error) {
	var stream, decoder *win32.Object
	if err := factory.Call(factoryCreateStream, uintptr(unsafe.Pointer(&stream))); err != nil {
		return nil, err
	}
	err = stream.Call(streamInitializeFromMemory, uintptr(unsafe.Pointer(&file[0])), uintptr(len(file)))
	if err != nil {
		return nil, err
	}
	err = factory.Call(factoryCreateDecoderFromStream,
		uintptr(unsafe.Pointer(stream)), 0, 0, uintptr(unsafe.Pointer(&decoder)))
	if err != nil {
		return nil, err
	}
	err = decoder.Call(decoderGetFrame, 0, uintptr(unsafe.Pointer(&frame)))
	return frame, err
}

func copyPixels(factory, frame *win32.Object, into decoded) error {
	// Every codec converts to BGRA, but not to RGBA.
	const formatBGRA = "{6fddc324-4e03-4bfe-b185-3d77768dc90f}"
	var converter *win32.Object
	if err := factory.Call(factoryCreateFormatConverter, uintptr(unsafe.Pointer(&converter))); err != nil {
		return err
	}
	err := converter.Call(converterInitialize,
		uintptr(unsafe.Pointer(frame)), uintptr(unsafe.Pointer(win32.GUID(formatBGRA))), 0, 0, 0, 0)
	if err != nil {
		return fmt.Errorf("its kind of pixel is unknown: %w", err)
	}
	pix := into.pix
	err = converter.Call(sourceCopyPixels, 0, uintptr(into.stride), uintptr(len(pix)), uintptr(unsafe.Pointer(&pix[0])))
	for i := 0; i < len(pix); i += 4 {
		pix[i], pix[i+2] = pix[i+2], pix[i]
	}
	return err
}

// profileOf returns a frame's ICC profile, or nil.
func profileOf(factory, frame *win32.Object) []byte {
	var context *win32.Object
	var count, size uint32
	if factory.Call(factoryCreateColorContext, uintptr(unsafe.Pointer(&context))) != nil {
		return nil
	}
	err := frame.Call(frameGetColorContexts, 1, uintptr(unsafe.Pointer(&context)), uintptr(unsafe.Pointer(&count)))
	if err != nil || count == 0 {
		return nil
	}
	err = context.Call(contextGetProfileBytes, 0, 0, uintptr(unsafe.Pointer(&size)))
	if err != nil || size == 0 {
		return nil
	}
	profile := make([]byte, size)
	err = context.Call(contextGetProfileBytes,
		uintptr(size), uintptr(unsafe.Pointer(&profile[0])), uintptr(unsafe.Pointer(&size)))
	if err != nil {
		return nil
	}
	return profile
}

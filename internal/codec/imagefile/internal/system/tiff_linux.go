package system

import (
	"errors"
	"io"
	"os"
	"runtime"

	"golang.org/x/sys/unix"
)

func decodeTIFF(file []byte) (decoded, error) {
	const (
		tagWidth       = 256
		tagHeight      = 257
		tagOrientation = 274
	)
	const stopOnError = 1
	lib, ok := load("libtiff.so.6", "libtiff.so.5")
	if !ok {
		const advice = "this kind of TIFF needs libtiff; install libtiff6 (Debian, Ubuntu) or libtiff (Fedora, Arch)"
		return decoded{}, &MissingError{advice}
	}
	memory, err := memoryFile(file)
	if err != nil {
		return decoded{}, cannotStart(err)
	}
	defer runtime.KeepAlive(memory)
	handle := function[func(int32, string, string) uintptr](lib, "TIFFFdOpen")(int32(memory.Fd()), "picture", "r")
	if handle == 0 {
		return decoded{}, errors.New("libtiff cannot read its list of tags")
	}
	var width, height uint32
	var orientation uint16
	getLong := function[func(uintptr, uint32, *uint32) int32](lib, "TIFFGetField")
	getLong(handle, tagWidth, &width)
	getLong(handle, tagHeight, &height)
	function[func(uintptr, uint32, *uint16) int32](lib, "TIFFGetFieldDefaulted")(handle, tagOrientation, &orientation)
	if err := limitMemory(int(width), int(height), file); err != nil {
		return decoded{}, err
	}
	var reason [1024]byte
	if function[func(uintptr, *byte) int32](lib, "TIFFRGBAImageOK")(handle, &reason[0]) == 0 {
		return decoded{}, errors.New("libtiff: " + unix.ByteSliceToString(reason[:]))
	}

	result := decoded{pix: make([]byte, 4*int(width)*int(height)), stride: 4 * int(width)}
	result.Width = int(width)
	result.Height = int(height)
	extra := passAlphaThrough(lib, handle)
	// Asking for the file's own orientation leaves the turning to the caller. libtiff can only mirror.
	read := function[func(uintptr, uint32, uint32, *byte, int32, int32) int32](lib, "TIFFReadRGBAImageOriented")
	if read(handle, width, height, &result.pix[0], int32(orientation), stopOnError) == 0 {
		return decoded{}, errors.New("libtiff cannot read its pixels")
	}
	result.Premultiplied = extra == premultipliedAlpha
	if extra == notAlpha {
		for i := 3; i < len(result.pix); i += 4 {
			result.pix[i] = 0xff
		}
	}
	return result, nil
}

// extraSample is the meaning of a channel beyond the colours.
type extraSample uint16

const (
	notAlpha extraSample = iota
	premultipliedAlpha
	straightAlpha
)

// passAlphaThrough returns the meaning of the first extra channel, and has libtiff leave the colours as they are.
// It would otherwise multiply some kinds of picture by their alpha, and not others.
func passAlphaThrough(lib library, handle uintptr) extraSample {
	const tagExtraSamples = 338
	var count uint16
	var first *extraSample
	get := function[func(uintptr, uint32, *uint16, **extraSample) int32](lib, "TIFFGetField")
	if get(handle, tagExtraSamples, &count, &first) == 0 || count == 0 {
		return straightAlpha
	}
	meaning := *first
	*first = premultipliedAlpha
	return meaning
}

// memoryFile returns a file that holds data and is on no disk.
func memoryFile(data []byte) (*os.File, error) {
	descriptor, err := unix.MemfdCreate("picture", unix.MFD_CLOEXEC)
	if err != nil {
		return nil, err
	}
	file := os.NewFile(uintptr(descriptor), "picture")
	if _, err := file.Write(data); err != nil {
		return nil, err
	}
	_, err = file.Seek(0, io.SeekStart)
	return file, err
}

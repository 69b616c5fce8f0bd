package system

import (
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// heifStatus is struct heif_error.
type heifStatus struct {
	Code, Subcode int32
	Message       *byte
}

func (s heifStatus) err(format Format) error {
	const (
		pluginError      = 11
		unsupportedCodec = 3000
	)
	switch {
	case s.Code == 0:
		return nil
	case s.Code == pluginError || s.Subcode == unsupportedCodec:
		return missingCodec(format)
	default:
		return errors.New(strings.Join(strings.Fields(unix.BytePtrToString(s.Message)), " "))
	}
}

func missingCodec(format Format) error {
	debian := "libheif-plugin-libde265"
	fedora := "libheif-freeworld from RPM Fusion"
	if format == AVIF {
		debian = "libheif-plugin-dav1d"
		fedora = "libheif"
	}
	const advice = "libheif has no decoder for %s; install %s (Debian, Ubuntu) or %s (Fedora)"
	return &MissingError{fmt.Sprintf(advice, format, debian, fedora)}
}

// heifHandle is a picture in a file that libheif has opened.
type heifHandle struct {
	lib     library
	pointer uintptr
}

func decodeHEIF(format Format, file []byte) (decoded, error) {
	lib, ok := load("libheif.so.1")
	if !ok {
		const advice = "reading %s needs libheif; install libheif1 (Debian, Ubuntu) or libheif (Fedora, Arch)"
		return decoded{}, &MissingError{fmt.Sprintf(advice, format)}
	}
	if lib.has("heif_init") { // from 1.13, where it loads the plugins; a missing one shows later
		function[func(uintptr) heifStatus](lib, "heif_init")(0)
	}
	context := function[func() uintptr](lib, "heif_context_alloc")()
	read := function[func(uintptr, *byte, int, uintptr) heifStatus](lib, "heif_context_read_from_memory")
	if err := read(context, &file[0], len(file), 0).err(format); err != nil {
		return decoded{}, err
	}
	h := heifHandle{lib: lib}
	primary := function[func(uintptr, *uintptr) heifStatus](lib, "heif_context_get_primary_image_handle")
	if err := primary(context, &h.pointer).err(format); err != nil {
		return decoded{}, err
	}
	width := h.number("heif_image_handle_get_width")
	height := h.number("heif_image_handle_get_height")
	if err := limitMemory(width, height, file); err != nil {
		return decoded{}, err
	}
	result, err := h.pixels(format)
	result.Profile = h.profile()
	result.EXIF = h.exif()
	result.Primaries, result.Transfer = h.codePoints()
	return result, err
}

// number calls a function that returns an int. It is 0 if this version of the library lacks the function.
func (h heifHandle) number(name string) int {
	if !h.lib.has(name) {
		return 0
	}
	return int(function[func(uintptr) int32](h.lib, name)(h.pointer))
}

func (h heifHandle) pixels(format Format) (result decoded, err error) {
	const (
		colourspaceRGB     = 1
		chromaRGBA         = 11
		channelInterleaved = 10
	)
	var image uintptr
	decode := function[func(uintptr, *uintptr, int32, int32, uintptr) heifStatus](h.lib, "heif_decode_image")
	if err := decode(h.pointer, &image, colourspaceRGB, chromaRGBA, 0).err(format); err != nil {
		return decoded{}, err
	}
	side := func(name string) int {
		return int(function[func(uintptr, int32) int32](h.lib, name)(image, channelInterleaved))
	}
	result.Width = side("heif_image_get_width")
	result.Height = side("heif_image_get_height")
	if err := CheckSize(result.Width, result.Height); err != nil {
		return decoded{}, err
	}
	var stride int32
	plane := function[func(uintptr, int32, *int32) *byte](h.lib, "heif_image_get_plane_readonly")
	first := plane(image, channelInterleaved, &stride)
	result.pix = unsafe.Slice(first, int(stride)*result.Height)
	result.stride = int(stride)
	result.Premultiplied = h.number("heif_image_handle_is_premultiplied_alpha") != 0
	return result, nil
}

func (h heifHandle) profile() []byte {
	size := h.number("heif_image_handle_get_raw_color_profile_size")
	if size <= 0 {
		return nil
	}
	profile := make([]byte, size)
	get := function[func(uintptr, *byte) heifStatus](h.lib, "heif_image_handle_get_raw_color_profile")
	if get(h.pointer, &profile[0]).Code != 0 {
		return nil
	}
	return profile
}

func (h heifHandle) codePoints() (primaries, transfer int) {
	// nclx is the start of struct heif_color_profile_nclx.
	type nclx struct {
		_                   uint8
		primaries, transfer int32
	}
	var found *nclx
	get := function[func(uintptr, **nclx) heifStatus](h.lib, "heif_image_handle_get_nclx_color_profile")
	if get(h.pointer, &found).Code != 0 || found == nil {
		return 0, 0
	}
	return int(found.primaries), int(found.transfer)
}

func (h heifHandle) exif() []byte {
	var id uint32
	list := function[func(uintptr, string, *uint32, int32) int32](
		h.lib, "heif_image_handle_get_list_of_metadata_block_IDs")
	if list(h.pointer, "Exif", &id, 1) != 1 {
		return nil
	}
	size := function[func(uintptr, uint32) int](h.lib, "heif_image_handle_get_metadata_size")
	block := make([]byte, size(h.pointer, id))
	get := function[func(uintptr, uint32, *byte) heifStatus](h.lib, "heif_image_handle_get_metadata")
	if len(block) < 4 || get(h.pointer, id, &block[0]).Code != 0 {
		return nil
	}
	// The block starts with the number of bytes that come before the TIFF header.
	return block[min(4+uint64(binary.BigEndian.Uint32(block)), uint64(len(block))):]
}

package native

import (
	"bytes"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// Wine has Direct3D, but neither HDR nor Desktop Duplication, so the test makes the display's texture itself.
func TestHDRTextureIsReadFromTheDisplaysCard(t *testing.T) {
	const (
		two    = 0x4000
		half   = 0x3800
		twelve = 0x4a00
	)
	pixels := []uint16{two, half, 0, 0, 0, twelve, half, 0}
	var got []byte
	forEachOutput(func(adapter, _ *win32.Object, output outputDesc) {
		monitor := win32.Monitors()[0]
		if windows.UTF16ToString(output.device[:]) != monitor.Device || win32.Rect(output.bounds) != monitor.Bounds {
			t.Errorf("the output is %+v", output)
		}
		card, err := openDevice(adapter)
		if err != nil {
			t.Fatal(err)
		}
		defer card.close()
		const forShaders = 8
		desc := textureDesc{
			width: 1, height: 2, mipLevels: 1, arraySize: 1, format: formatHalfFloats, samples: 1,
			bindFlags: forShaders,
		}
		content := mappedTexture{data: (*byte)(unsafe.Pointer(&pixels[0])), stride: 8}
		var texture *win32.Object
		err = card.device.Call(createTexture2D,
			uintptr(unsafe.Pointer(&desc)), uintptr(unsafe.Pointer(&content)), uintptr(unsafe.Pointer(&texture)))
		if err != nil {
			t.Fatal(err)
		}
		defer texture.Release()
		picture, err := card.read(texture, 2)
		if err != nil {
			t.Fatal(err)
		}
		got = picture.Pix
	})
	if want := []byte{255, 137, 0, 255, 0, 255, 137, 255}; !bytes.Equal(got, want) {
		t.Errorf("the pixels are %v, want %v", got, want)
	}
}

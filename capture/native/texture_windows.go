package native

import (
	"errors"
	"image"
	"unsafe"

	"snapfall/capture/native/internal/dwm"
	"snapfall/internal/system/win32"
)

// The methods of Direct3D 11 that are called. Those that return nothing have no error to check.
const (
	createTexture2D win32.Method = 5  // ID3D11Device
	getTextureDesc  win32.Method = 10 // ID3D11Texture2D
	mapResource     win32.Method = 14 // ID3D11DeviceContext
	unmapResource   win32.Method = 15
	copyResource    win32.Method = 47
)

// DXGI_FORMAT_R16G16B16A16_FLOAT and DXGI_FORMAT_B8G8R8A8_UNORM.
const (
	formatHalfFloats = 10
	formatBGRA       = 87
)

// textureDesc is D3D11_TEXTURE2D_DESC.
type textureDesc struct {
	width, height, mipLevels, arraySize, format, samples, quality uint32
	usage, bindFlags, cpuAccess, miscFlags                        uint32
}

// mappedTexture is D3D11_MAPPED_SUBRESOURCE.
type mappedTexture struct {
	data      *byte
	stride, _ uint32
}

// graphicsCard is a device of Direct3D 11.
type graphicsCard struct{ device, context *win32.Object }

func openDevice(adapter *win32.Object) (card graphicsCard, err error) {
	const (
		driverOfAdapter = 0
		sdkVersion      = 7
	)
	err = win32.Failed(win32.Call(win32.D3D11CreateDevice, uintptr(unsafe.Pointer(adapter)), driverOfAdapter,
		0, 0, 0, 0, sdkVersion, uintptr(unsafe.Pointer(&card.device)), 0, uintptr(unsafe.Pointer(&card.context))))
	return card, err
}

func (c graphicsCard) close() {
	c.context.Release()
	c.device.Release()
}

// read returns an HDR texture in sRGB.
func (c graphicsCard) read(resource *win32.Object, white float64) (*image.RGBA, error) {
	const iD3D11Texture2D = "{6f15aaf2-d208-4e89-9ab4-489535d34f9c}"
	const (
		usageStaging = 3
		accessRead   = 0x20000
		mapRead      = 1
	)
	texture, err := resource.As(iD3D11Texture2D)
	if err != nil {
		return nil, err
	}
	defer texture.Release()
	var desc textureDesc
	_ = texture.Call(getTextureDesc, uintptr(unsafe.Pointer(&desc)))
	if desc.format != formatHalfFloats {
		return nil, errors.New("the monitor is no longer in HDR mode")
	}

	desc.usage = usageStaging
	desc.bindFlags = 0
	desc.cpuAccess = accessRead
	desc.miscFlags = 0
	var readable *win32.Object
	err = c.device.Call(createTexture2D, uintptr(unsafe.Pointer(&desc)), 0, uintptr(unsafe.Pointer(&readable)))
	if err != nil {
		return nil, err
	}
	defer readable.Release()
	_ = c.context.Call(copyResource, uintptr(unsafe.Pointer(readable)), uintptr(unsafe.Pointer(texture)))
	var mapped mappedTexture
	err = c.context.Call(mapResource, uintptr(unsafe.Pointer(readable)), 0, mapRead, 0,
		uintptr(unsafe.Pointer(&mapped)))
	if err != nil {
		return nil, err
	}
	defer func() { _ = c.context.Call(unmapResource, uintptr(unsafe.Pointer(readable)), 0) }()

	frame := dwm.HDRFrame{Stride: int(mapped.stride), Size: image.Pt(int(desc.width), int(desc.height))}
	frame.Pix = unsafe.Slice(mapped.data, frame.Stride*(frame.Size.Y-1)+8*frame.Size.X)
	return frame.SRGB(white), nil
}

package win32

import (
	"fmt"
	"runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

// Object is a COM object.
type Object struct{ methods *[64]uintptr }

// Method is a method's place in its interface, counting the three of IUnknown.
type Method int

// Call calls a method that returns an HRESULT.
//
//go:uintptrescapes
func (o *Object) Call(method Method, args ...uintptr) error {
	result, _, _ := syscall.SyscallN(o.methods[method], append([]uintptr{uintptr(unsafe.Pointer(o))}, args...)...)
	return Failed(result)
}

// Text calls a method whose last argument takes a string that the caller must free. It is empty on failure.
func (o *Object) Text(method Method, args ...uintptr) string {
	text := new(*uint16)
	var pin runtime.Pinner
	pin.Pin(text)
	defer pin.Unpin()
	if o.Call(method, append(args, uintptr(unsafe.Pointer(text)))...) != nil {
		return ""
	}
	defer windows.CoTaskMemFree(unsafe.Pointer(*text))
	return windows.UTF16PtrToString(*text)
}

// As returns another interface of the object, which the caller must release too.
func (o *Object) As(interfaceID string) (other *Object, err error) {
	const queryInterface = 0
	err = o.Call(queryInterface, uintptr(unsafe.Pointer(GUID(interfaceID))), uintptr(unsafe.Pointer(&other)))
	return other, err
}

// Release drops the caller's reference to the object.
func (o *Object) Release() {
	const release = 2
	_ = o.Call(release) // the result is a count
}

// GUID parses a constant, which must be well formed.
func GUID(text string) *windows.GUID {
	id, _ := windows.GUIDFromString(text)
	return &id
}

// Failed turns an HRESULT into an error.
func Failed(result uintptr) error {
	if int32(result) >= 0 {
		return nil
	}
	return fmt.Errorf("error 0x%08x", uint32(result))
}

package win32

import (
	"context"
	"errors"
	"runtime"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// ShellPatience is how long the shell may take over a job that asks the user nothing.
const ShellPatience = 10 * time.Second

// ErrShellSilent means that it took longer.
var ErrShellSilent = errors.New("the Windows shell gave no answer; look for a question on the screen, or try again")

// OnThread runs a job that stays on one thread. Calls into Windows cannot be
// interrupted, so a job that outlasts ctx is left to finish by itself.
func OnThread[T any](ctx context.Context, job func() (T, error)) (T, error) {
	var result T
	done := make(chan error, 1)
	go func() {
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		var err error
		result, err = job()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		var none T
		return none, context.Cause(ctx)
	}
}

// InShell is OnThread with COM, which the shell's calls need.
func InShell[T any](ctx context.Context, job func() (T, error)) (T, error) {
	return OnThread(ctx, func() (T, error) {
		runtime.LockOSThread() // once more, so that the thread ends, and with it any window that the shell has left there
		if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE) == nil {
			defer windows.CoUninitialize()
		}
		return job()
	})
}

// AskShell is InShell for a job without a result, which gets ShellPatience.
func AskShell(ctx context.Context, job func() error) error {
	ctx, cancel := context.WithTimeoutCause(ctx, ShellPatience, ErrShellSilent)
	defer cancel()
	_, err := InShell(ctx, func() (struct{}, error) { return struct{}{}, job() })
	return err
}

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

// Release gives the object up.
func (o *Object) Release() {
	const release = 2
	_ = o.Call(release) // the result is a count
}

// GUID reads one of our own constants.
func GUID(text string) *windows.GUID {
	id, _ := windows.GUIDFromString(text)
	return &id
}

// ShellItem returns the IShellItem of a path.
func ShellItem(path string) (item *Object, err error) {
	const iShellItem = "{43826d1e-e718-42ee-bc55-a1e261c37bfe}"
	err = Failed(Call(SHCreateItemFromParsingName, uintptr(unsafe.Pointer(Text(path))), 0, uintptr(unsafe.Pointer(GUID(iShellItem))), uintptr(unsafe.Pointer(&item))))
	return item, err
}

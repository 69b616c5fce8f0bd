package win32

import (
	"context"
	"errors"
	"runtime"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// ShellTimeout is how long the shell may take over a job that asks the user nothing.
const ShellTimeout = 10 * time.Second

var errShellTimeout = errors.New("the Windows shell gave no answer; look for a question on the screen, or try again")

// InShell is OnThread with COM, which the shell's calls need.
func InShell[T any](ctx context.Context, job func() (T, error)) (T, error) {
	return OnThread(ctx, func() (T, error) {
		// This lock is never released, so the thread ends, and with it any window that the shell has left there.
		runtime.LockOSThread()
		if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE) == nil {
			defer windows.CoUninitialize()
		}
		return job()
	})
}

// RunInShell is InShell for a job without a result, which times out after ShellTimeout.
func RunInShell(ctx context.Context, job func() error) error {
	ctx, cancel := context.WithTimeoutCause(ctx, ShellTimeout, errShellTimeout)
	defer cancel()
	_, err := InShell(ctx, func() (struct{}, error) { return struct{}{}, job() })
	return err
}

// ShellItem returns the IShellItem of a path.
func ShellItem(path string) (item *Object, err error) {
	const iShellItem = "{43826d1e-e718-42ee-bc55-a1e261c37bfe}"
	err = Failed(Call(SHCreateItemFromParsingName, uintptr(unsafe.Pointer(Text(path))), 0,
		uintptr(unsafe.Pointer(GUID(iShellItem))), uintptr(unsafe.Pointer(&item))))
	return item, err
}

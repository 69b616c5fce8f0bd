package win32

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// User returns the SID of the user whose process this is.
func User() (*windows.SID, error) {
	user, err := windows.GetCurrentProcessToken().GetTokenUser()
	if err != nil {
		return nil, err
	}
	return user.User.Sid, nil
}

// NewPipe makes an overlapped instance of a named pipe that only this user, on this machine, can open.
// The first instance fails if anyone has the name already.
func NewPipe(name string, first bool) (windows.Handle, error) {
	user, err := User()
	if err != nil {
		return 0, err
	}
	rights, err := windows.SecurityDescriptorFromString("O:" + user.String() + "D:P(A;;GA;;;" + user.String() + ")")
	if err != nil {
		return 0, err
	}
	security := windows.SecurityAttributes{SecurityDescriptor: rights}
	security.Length = uint32(unsafe.Sizeof(security))
	flags := uint32(windows.PIPE_ACCESS_DUPLEX | windows.FILE_FLAG_OVERLAPPED)
	if first {
		flags |= windows.FILE_FLAG_FIRST_PIPE_INSTANCE
	}
	const buffer = 64 << 10
	return windows.CreateNamedPipe(Text(name), flags, windows.PIPE_REJECT_REMOTE_CLIENTS,
		windows.PIPE_UNLIMITED_INSTANCES, buffer, buffer, 0, &security)
}

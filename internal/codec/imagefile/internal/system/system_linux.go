package system

import (
	"syscall"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

// executable returns a path that works even after an upgrade has replaced the program's file.
func executable() (string, error) { return "/proc/self/exe", nil }

func childAttributes() *syscall.SysProcAttr { return nil }

func decode(format Format, file []byte) (decoded, error) {
	// A core file would hold the picture.
	_ = unix.Setrlimit(unix.RLIMIT_CORE, &unix.Rlimit{})
	if format == TIFF {
		return decodeTIFF(file)
	}
	return decodeHEIF(format, file)
}

// limitMemory checks a picture's declared size, and limits the process to the memory that this size needs. The
// compressed data declares a size of its own, which the library would trust too.
func limitMemory(width, height int, file []byte) error {
	const (
		base     = 2 << 30
		perPixel = 40
	)
	if err := CheckSize(width, height); err != nil {
		return err
	}
	limit := base + 4*uint64(len(file)) + perPixel*uint64(width*height)
	_ = unix.Setrlimit(unix.RLIMIT_DATA, &unix.Rlimit{Cur: limit, Max: limit}) // fails if the limit is lower already
	return nil
}

// library is a loaded shared library.
type library uintptr

// load returns the first of some libraries that is installed.
func load(names ...string) (library, bool) {
	for _, name := range names {
		handle, err := purego.Dlopen(name, purego.RTLD_NOW)
		if err == nil {
			return library(handle), true
		}
	}
	return 0, false
}

func (l library) has(name string) bool {
	_, err := purego.Dlsym(uintptr(l), name)
	return err == nil
}

// function binds a C function. F must match its signature.
func function[F any](l library, name string) (f F) {
	purego.RegisterLibFunc(&f, uintptr(l), name)
	return f
}

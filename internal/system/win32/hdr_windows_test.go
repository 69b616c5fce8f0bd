package win32

import (
	"testing"
	"unsafe"
)

func TestOrdinaryDisplayIsFoundAndNotTakenForHDR(t *testing.T) {
	if size := unsafe.Sizeof(displayPath{}); size != 72 {
		t.Fatalf("a path has %d bytes", size)
	}
	paths := displayPaths()
	if len(paths) != 1 || paths[0].device() != Monitors()[0].Device {
		t.Errorf("the paths are %+v", paths)
	}
	if whites := HDRWhites(); len(whites) > 0 {
		t.Errorf("HDR is found on %v", whites)
	}
}

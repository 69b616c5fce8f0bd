// Package memory gives unused memory back to the system.
package memory

import (
	"image"
	"runtime/debug"
)

// Release hands unused memory back to the system, which Go would take minutes to do.
func Release() {
	debug.FreeOSMemory()
	trimCHeap()
}

// ReleaseAfter is Release after work on a picture so large that a copy of it is worth a collection.
func ReleaseAfter(picture image.Point) {
	const largePixels = 20_000_000
	if picture.X*picture.Y > largePixels {
		Release()
	}
}

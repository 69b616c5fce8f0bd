//go:build !linux

package atomicfile

import "os"

func writePieces(file *os.File, data [][]byte) error { return WriteAll(file, data...) }

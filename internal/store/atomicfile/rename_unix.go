//go:build unix

package atomicfile

import "os"

func renameOver(from, to string) error { return os.Rename(from, to) }

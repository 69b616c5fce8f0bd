package atomicfile

import "golang.org/x/sys/unix"

func renameExclusive(from, to string) error { return unix.RenamexNp(from, to, unix.RENAME_EXCL) }

// MoveNew renames a file unless the new name is taken.
func MoveNew(from, to string) error { return renameNew(from, to) }

// Package mutelog keeps libraries' log lines off standard error. Importing it is
// all it takes.
//
// Under LANG=C, Fyne logs while packages are initialised. Go initialises them
// in the order of their paths as soon as their imports are ready, and that part
// of Fyne needs text/template, so this one comes first as long as it imports
// nothing that sorts after it.
package mutelog

import (
	"io"
	"log"
)

func init() { log.SetOutput(io.Discard) }

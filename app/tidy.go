package app

import (
	"runtime/debug"
	"time"
)

// tidy gives memory back once shots have stopped, which Go would take minutes to do.
// It takes and returns the time of the last request that it has tidied up after.
func (r *resident) tidy(tidied time.Time) time.Time {
	const rest = 15 * time.Second
	recent := r.Recent()
	if len(recent) == 0 {
		return tidied
	}
	if last := recent[len(recent)-1].Time; !last.Equal(tidied) && time.Since(last) > rest {
		debug.FreeOSMemory()
		return last
	}
	return tidied
}

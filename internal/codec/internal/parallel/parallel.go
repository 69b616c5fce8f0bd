// Package parallel shares the strips of an image out among the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Strips cuts height rows into strips of the given number of rows, encodes them on all cores, and returns the results
// from the top down. It calls newEncoder once for each core that it uses, so an encoder can keep buffers from strip to
// strip. An encoder gets the rows from top to before bottom.
func Strips[T any](height, rows int, newEncoder func() func(top, bottom int) T) []T {
	results := make([]T, (height+rows-1)/rows)
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(results)) {
		workers.Go(func() {
			encode := newEncoder()
			for {
				i := int(taken.Add(1)) - 1
				if i >= len(results) {
					return
				}
				results[i] = encode(i*rows, min((i+1)*rows, height))
			}
		})
	}
	workers.Wait()
	return results
}

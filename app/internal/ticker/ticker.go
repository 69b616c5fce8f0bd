// Package ticker keeps what the main thread runs: the functions before each frame, and those that are queued.
package ticker

import "time"

// List holds functions for as long as they ask to be called again. It serves one goroutine.
type List struct {
	funcs []func(now time.Time) (again bool)
}

// Add may also be called by a function of the list. The new one then runs in the same frame.
func (l *List) Add(tick func(now time.Time) (again bool)) { l.funcs = append(l.funcs, tick) }

// Tick calls each function once, in the order in which they were added.
func (l *List) Tick(now time.Time) {
	kept := 0
	for i := 0; i < len(l.funcs); i++ { // the list may grow meanwhile
		tick := l.funcs[i]
		if tick(now) {
			l.funcs[kept] = tick
			kept++
		}
	}
	clear(l.funcs[kept:])
	l.funcs = l.funcs[:kept]
}

// Empty reports whether nothing wants another frame.
func (l *List) Empty() bool { return len(l.funcs) == 0 }

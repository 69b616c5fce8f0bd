//go:build !linux

package xlib

// RunUntilDisplayLost runs the toolkit, whose display lasts as long as the process here.
func RunUntilDisplayLost(run func()) error {
	run()
	return nil
}

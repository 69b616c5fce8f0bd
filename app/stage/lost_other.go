//go:build !linux

package stage

// untilDisplayLost runs the toolkit, whose display lasts as long as the process here.
func untilDisplayLost(run func()) error {
	run()
	return nil
}

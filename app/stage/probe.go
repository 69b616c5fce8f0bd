package stage

// Probe reports why no window could be opened, and shows none. It is for the main goroutine of a process that then exits.
func Probe() error { return probeOpenGL() }

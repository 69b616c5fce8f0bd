package picture

// Update is the next picture of a stream.
type Update struct {
	// Frame is opaque, starts at (0, 0), and has the same size in every update. Its pixels belong to the stream, which
	// changes them in place when it is asked for the next update.
	Frame Frame
	// Changed holds every pixel that differs from the update before, and may hold more. The first holds all.
	Changed Region
}

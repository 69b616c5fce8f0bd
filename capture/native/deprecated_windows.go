package native

// Screen is a Desktop with a Close method.
//
// Deprecated: Use Desktop.
type Screen struct{ Desktop }

// Close does nothing.
func (Screen) Close() {}

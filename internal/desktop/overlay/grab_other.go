//go:build !linux

package overlay

// InputState reports at once that the input is ours, since the selector's window takes it here.
func (*Desktop) InputState() (held <-chan struct{}, failed <-chan error) {
	closed := make(chan struct{})
	close(closed)
	return closed, nil
}

package fynehost

import "time"

const openGLRemedy = "install your graphics driver or libgl1-mesa-dri"

// park holds the main thread until there is work for it, or for as long as limit.
func park(wake <-chan struct{}, limit time.Duration) {
	select {
	case <-wake:
	case <-time.After(limit):
	}
}

//go:build !linux

package portalfile

import "errors"

// Sweep fails, since only Linux has the portal.
func Sweep(string) error { return errors.ErrUnsupported }

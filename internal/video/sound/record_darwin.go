package sound

import (
	"context"
	"errors"
)

// Check returns the reason why a device cannot be recorded.
func Check(context.Context, Device) error {
	return errors.New("sound cannot be recorded on macOS; record without it")
}

func record(ctx context.Context, device Device, _ func(), _ deliver) error { return Check(ctx, device) }

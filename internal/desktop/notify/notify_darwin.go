package notify

import (
	"context"
	"errors"
)

// Notifier sends nothing, so that Snapfall's own notice window shows. The
// Notification Centre serves only signed bundles that the user has allowed.
type Notifier struct{ Name, ID string }

// Send always fails.
func (*Notifier) Send(context.Context, string, string) error { return errors.ErrUnsupported }

// Withdraw reports that no notification was on the screen.
func (*Notifier) Withdraw(context.Context) bool { return false }

package filedialog

import "context"

// Ask returns ErrUnavailable, so that Snapfall's own dialog is used.
func Ask(context.Context, Request) (string, error) { return "", ErrUnavailable }

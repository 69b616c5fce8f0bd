package filedialog

import "context"

// Ask leaves the question to Snapfall's own dialog.
func Ask(context.Context, Question) (string, error) { return "", ErrUnavailable }

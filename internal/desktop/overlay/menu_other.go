//go:build !linux

package overlay

import (
	"context"
	"errors"

	"snapfall/internal/desktop/tray/popup"
)

// TakeMenuInput fails: this system shows the tray's menu itself.
func (*Desktop) TakeMenuInput(context.Context, func(popup.Event)) (release func(), err error) {
	return nil, errors.ErrUnsupported
}

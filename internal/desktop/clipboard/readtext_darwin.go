package clipboard

import (
	"context"

	"snapfall/internal/system/cocoa"
)

func (*Clipboard) fetchText(ctx context.Context) (string, error) {
	var text []byte
	err := cocoa.OnMain(ctx, func() {
		text = pasteboard().Send("dataForType:", cocoa.String("public.utf8-plain-text")).Bytes()
	})
	if err != nil {
		return "", err
	}
	return string(text), nil
}

package clipboard

import "context"

func (c *Clipboard) fetchText(ctx context.Context) (string, error) {
	types, err := c.backend.types(ctx)
	if err != nil {
		return "", err
	}
	text, _, err := c.receiveFirst(ctx, types, []string{xTextType, textType, "text/plain"})
	return string(text), err
}

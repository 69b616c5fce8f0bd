package clipboard

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"snapfall/internal/system/wayland/protocol"
)

// selection returns what is on the clipboard, and its types. An empty clipboard has none.
func (c *dataControlConn) selection(ctx context.Context) (protocol.ExtDataControlOffer, []string, error) {
	var selected protocol.ExtDataControlOffer
	mimeTypes := map[protocol.ExtDataControlOffer][]string{}
	c.manager.GetDataDevice(c.seat).SetHandlers(protocol.ExtDataControlDeviceHandlers{
		DataOffer: func(e protocol.ExtDataControlDeviceDataOfferEvent) {
			offer := e.ID
			offer.SetHandlers(protocol.ExtDataControlOfferHandlers{
				Offer: func(e protocol.ExtDataControlOfferOfferEvent) {
					mimeTypes[offer] = append(mimeTypes[offer], e.MimeType)
				},
			})
		},
		Selection: func(e protocol.ExtDataControlDeviceSelectionEvent) { selected = e.ID },
	})
	err := c.Sync(ctx)
	return selected, mimeTypes[selected], err
}

func (*dataControl) types(ctx context.Context) ([]string, error) {
	conn, err := dialDataControl(ctx)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	_, types, err := conn.selection(ctx)
	return types, err
}

func (*dataControl) receive(ctx context.Context, mimeType string) ([]byte, error) {
	conn, err := dialDataControl(ctx)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	selected, types, err := conn.selection(ctx)
	if err != nil || !slices.Contains(types, mimeType) {
		return nil, err
	}
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, fmt.Errorf("cannot read the clipboard: %w", err)
	}
	defer reader.Close()
	selected.Receive(mimeType, int(writer.Fd()))
	_ = writer.Close()
	stop := context.AfterFunc(ctx, func() { _ = reader.Close() })
	defer stop()
	data, err := io.ReadAll(io.LimitReader(reader, maxPasteBytes+1))
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, fmt.Errorf("cannot read the clipboard: %w", err)
	case len(data) > maxPasteBytes:
		return nil, errTooLarge
	default:
		return data, nil
	}
}

package clipboard

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

func (*Clipboard) fetchText(ctx context.Context) (string, error) {
	return win32.OnThread(ctx, func() (string, error) {
		var units []uint16
		err := whileOpenFor(0, func() error {
			data := readFormat(win.CF_UNICODETEXT)
			for unit := range slices.Chunk(data[:len(data)&^1], 2) {
				units = append(units, binary.LittleEndian.Uint16(unit))
			}
			return nil
		})
		return windows.UTF16ToString(units), err
	})
}

package tray

import (
	"image"

	"snapfall/internal/codec/ico"
)

func encodeIcon(icon image.Image) []byte { return ico.Encode(icon) }

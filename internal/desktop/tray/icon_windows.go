package tray

import (
	"image"

	"snapfall/internal/ico"
)

func encodeIcon(icon image.Image) []byte { return ico.Encode(icon) }

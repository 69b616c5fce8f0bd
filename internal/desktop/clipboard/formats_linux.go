package clipboard

import (
	"bytes"
	"net/url"
	"sync/atomic"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

const (
	pngType     = "image/png"
	uriListType = "text/uri-list"
	textType    = "text/plain;charset=utf-8"
	xTextType   = "UTF8_STRING"
	// The file managers' own lists start with a line that says "copy" or "cut".
	gnomeFilesType = "x-special/gnome-copied-files"
	mateFilesType  = "x-special/mate-copied-files"
	// sourceType holds the content's source note.
	sourceType = "application/x-snapfall-source"
)

// offered is content that has been put on the clipboard. Only pasted changes afterwards.
type offered struct {
	content
	isPlaceholder bool
	// reclaimed is set if it was taken back from a clipboard manager.
	reclaimed bool
	// pasted is set once any program has asked for it, which may be a clipboard manager.
	pasted atomic.Bool
}

// formats returns a function that encodes the content for each type that it can be pasted as.
// A picture is not offered as plain text: text fields would paste that, and some programs prefer it to the picture.
func (c content) formats() map[string]func() []byte {
	formats := map[string]func() []byte{}
	add := func(text string, types ...string) {
		for _, name := range types {
			formats[name] = func() []byte { return []byte(text) }
		}
	}
	if note := c.sourceNote(); note != nil {
		add(string(note), sourceType)
	}
	if c.PNG != nil {
		formats[pngType] = func() []byte { return bytes.Join(c.PNG, nil) }
	} else if c.text != "" {
		add(c.text, xTextType, textType, "text/plain")
		formats["STRING"] = func() []byte {
			latin1, _ := encoding.ReplaceUnsupported(charmap.ISO8859_1.NewEncoder()).Bytes([]byte(c.text))
			return latin1
		}
	}
	if c.hasFile() {
		address := (&url.URL{Scheme: "file", Path: c.Path}).String()
		// Dolphin reads the list. Nautilus, Nemo and Thunar read GNOME's type, in which no line may be empty.
		add(address+"\r\n", uriListType)
		add("copy\n"+address, gnomeFilesType, mateFilesType)
	}
	return formats
}

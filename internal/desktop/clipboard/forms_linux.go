package clipboard

import (
	"bytes"
	"net/url"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
)

// forms returns, by type, the ways to write the content.
func (c content) forms() map[string]func() []byte {
	if c.PNG == nil {
		text := func() []byte { return []byte(c.text) }
		return map[string]func() []byte{"UTF8_STRING": text, "text/plain;charset=utf-8": text, "text/plain": text, "STRING": func() []byte {
			latin, _ := encoding.ReplaceUnsupported(charmap.ISO8859_1.NewEncoder()).Bytes(text())
			return latin
		}}
	}
	forms := map[string]func() []byte{"image/png": func() []byte { return bytes.Join(c.PNG, nil) }}
	if c.Path != "" && !c.unlinked {
		forms["text/uri-list"] = func() []byte { return []byte((&url.URL{Scheme: "file", Path: c.Path}).String() + "\r\n") }
	}
	return forms
}

package clipboard

import (
	"bytes"
	"context"
	"fmt"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
)

// maxPasteBytes limits what another program can make us read.
const maxPasteBytes = 256 << 20

var errTooLarge = fmt.Errorf("the content of the clipboard is over the limit of %d MiB", maxPasteBytes>>20)

// imageTypes lists the types that are read as a picture. Those that lose nothing come first.
func imageTypes() []string {
	return []string{
		pngType, "image/tiff", "image/bmp", "image/x-bmp", "image/x-MS-bmp",
		"image/webp", "image/jpeg", "image/jpg", "image/avif", "image/heic", "image/heif", "image/gif",
	}
}

// fetch prefers a picture to a file, which a browser offers too, as the address that the picture came from.
func (c *Clipboard) fetch(ctx context.Context) (fetched, error) {
	if ours := c.backend.current(); ours != nil {
		return ours.fetch()
	}
	listCtx, cancel := context.WithTimeoutCause(ctx, peerTimeout, errNoAnswer)
	defer cancel()
	types, err := c.backend.types(listCtx)
	if err != nil {
		return fetched{}, err
	}
	encoded, hasImage, err := c.receiveFirst(ctx, types, imageTypes())
	if err != nil {
		return fetched{}, err
	}
	if encoded != nil {
		return fetched{encoded: encoded, note: string(c.read(ctx, sourceType))}, nil
	}
	list, _, err := c.receiveFirst(ctx, types, []string{uriListType, gnomeFilesType, mateFilesType})
	if err != nil {
		return fetched{}, err
	}
	host, _ := os.Hostname() // without it, only addresses that name no host are local
	files := localFiles(string(list), host)
	switch {
	case len(files) > 0:
		return fetched{files: files}, nil
	case hasImage:
		return fetched{}, errRefused
	case list != nil:
		return fetched{}, errNotAFile
	default:
		return fetched{}, explainTypes(types)
	}
}

// fetch gives our own content without a paste, which would have to be taken for that of a clipboard manager.
func (c content) fetch() (fetched, error) {
	if c.fileOnly {
		return fetched{files: []string{c.Path}}, nil
	}
	if c.PNG == nil {
		return fetched{}, errOnlyText
	}
	return fetched{encoded: bytes.Join(c.PNG, nil), note: string(c.sourceNote())}, nil
}

// receiveFirst returns the first of the wanted types that the owner hands over, and whether it lists any of them.
func (c *Clipboard) receiveFirst(ctx context.Context, types, wanted []string) (data []byte, listed bool, err error) {
	for _, mimeType := range wanted {
		if !slices.Contains(types, mimeType) {
			continue
		}
		listed = true
		data, err = c.backend.receive(ctx, mimeType)
		if err != nil || len(data) > 0 {
			return data, true, err
		}
	}
	return nil, listed, nil
}

// explainTypes returns the error for a clipboard that has neither a picture that can be read, nor a file.
func explainTypes(types []string) error {
	isImage := func(name string) bool { return strings.HasPrefix(name, "image/") }
	isText := func(name string) bool {
		return strings.HasPrefix(name, "text/") || name == xTextType || name == "STRING"
	}
	switch {
	case len(types) == 0:
		return errEmpty
	case slices.ContainsFunc(types, isImage):
		return errOtherType
	case slices.ContainsFunc(types, isText):
		return errOnlyText
	default:
		return ErrNoPicture
	}
}

// localFiles returns the paths in a list with an address on each line, less those that are not files on this host.
func localFiles(list, host string) []string {
	var files []string
	for line := range strings.Lines(list) {
		address, err := url.Parse(strings.TrimRight(line, "\r\n\x00"))
		if err != nil || address.Scheme != "file" || !path.IsAbs(address.Path) {
			continue
		}
		if address.Host == "" || address.Host == "localhost" || address.Host == host {
			files = append(files, address.Path)
		}
	}
	return files
}

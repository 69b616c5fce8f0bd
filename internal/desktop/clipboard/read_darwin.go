package clipboard

import (
	"context"

	"snapfall/internal/system/cocoa"
)

func (*Clipboard) fetch(ctx context.Context) (fetched, error) {
	var held fetched
	var failure error
	err := cocoa.OnMain(ctx, func() { held, failure = fetchFrom(pasteboard()) })
	if err != nil {
		return fetched{}, err
	}
	return held, failure
}

// fetchFrom prefers a file to a picture, unless the copy is ours: Finder offers the icon of a copied file as a picture.
func fetchFrom(board cocoa.Object) (fetched, error) {
	types := board.Send("types")
	has := func(kind string) bool { return cocoa.Get[bool](types, "containsObject:", cocoa.String(kind)) }
	data := func(kind string) []byte { return board.Send("dataForType:", cocoa.String(kind)).Bytes() }
	if has(sourceType) && has("public.png") {
		return fetched{encoded: data("public.png"), note: string(data(sourceType))}, nil
	}
	if files := copiedFiles(board); len(files) > 0 {
		return fetched{files: files}, nil
	}
	for _, kind := range []string{"public.png", "public.tiff", "public.jpeg", "public.heic", "com.compuserve.gif"} {
		if has(kind) {
			return fetched{encoded: data(kind)}, nil
		}
	}
	switch {
	case has("com.adobe.pdf"):
		return fetched{}, errOtherType
	case has("public.url"):
		return fetched{}, errNotAFile
	case has("public.utf8-plain-text"):
		return fetched{}, errOnlyText
	case len(types.Items()) == 0:
		return fetched{}, errEmpty
	default:
		return fetched{}, ErrNoPicture
	}
}

func copiedFiles(board cocoa.Object) []string {
	var files []string
	for _, item := range board.Send("pasteboardItems").Items() {
		address := item.Send("stringForType:", cocoa.String("public.file-url"))
		if address == 0 {
			continue
		}
		// Finder's address holds a file's number, and not its path.
		path := cocoa.Class("NSURL").Send("URLWithString:", address).Send("filePathURL").Send("path")
		if path != 0 {
			files = append(files, path.Text())
		}
	}
	return files
}

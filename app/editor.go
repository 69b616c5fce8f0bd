package app

import "snapfall/app/stage"

// edit opens a picture, whose Frame is set, for changing.
//
// To save, use r.worker.Save with a library.Target; to copy, actions{r}.Copy; after a redaction, r.forget with
// this same picture. app/choose.go is to hold r.askSavePath(ctx, suggested string) (string, error), for "Save as".
func (r *resident) edit(picture stage.Picture) error {
	return r.launcher.Show(picture.Path)
}

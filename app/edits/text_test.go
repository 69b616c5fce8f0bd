package edits

import (
	"image"
	"slices"
	"testing"
	"time"

	"snapfall/internal/store/library"
)

func TestCopiedTextIsWithdrawnByLaterRedactionsOnly(t *testing.T) {
	other := secret.Add(image.Pt(5, 5))
	for name, c := range map[string]struct {
		copied, saved []image.Rectangle
		withdrawn     bool
	}{
		"none":     {nil, nil, false},
		"a first":  {nil, []image.Rectangle{secret}, true},
		"the same": {[]image.Rectangle{secret}, []image.Rectangle{secret}, false},
		"one more": {[]image.Rectangle{secret}, []image.Rectangle{secret, other}, true},
	} {
		s, f := open(t, "a.png")
		var offered time.Time
		err := s.CopyText(c.copied, func(path string, taken time.Time) error {
			if isOriginals := path == f.path("a.png"); isOriginals != (len(c.copied) == 0) {
				t.Errorf("%s: the text is offered as that of %q", name, path)
			}
			offered = taken
			return nil
		})
		mustSave(t)("", err)
		mustSave(t)(s.Save(shaded(2, c.saved...)))
		if withdrawn := slices.ContainsFunc(f.forgotten, offered.Equal); withdrawn != c.withdrawn {
			t.Errorf("%s: withdrawn is %t", name, withdrawn)
		}
	}
}

func TestAPrivateRescueWritesNothingBesideTheOriginal(t *testing.T) {
	s, f := open(t, "a.png")
	mustSave(t)(s.RescuePrivately(shaded(2), library.File(f.path("private.png"))))
	f.expectFiles(t, map[string]uint8{"a.png": 1, "private.png": 2})
}

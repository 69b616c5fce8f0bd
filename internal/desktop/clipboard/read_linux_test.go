package clipboard

import (
	"bytes"
	"context"
	"errors"
	"image/jpeg"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"pgregory.net/rapid"
)

// types is what a program offers.
type types = map[string][]byte

func copiedFiles(paths ...string) []byte {
	var list []byte
	for _, path := range paths {
		list = append(list, (&url.URL{Scheme: "file", Path: path}).String()+"\r\n"...)
	}
	return list
}

func TestTheBestPictureOnTheClipboardIsRead(t *testing.T) {
	var lossy bytes.Buffer
	check(t, jpeg.Encode(&lossy, gray(128), nil))
	exact := encodePNG(gray(9), png.BestSpeed)
	file := filepath.Join(t.TempDir(), "a b#é.png")
	check(t, os.WriteFile(file, encodePNG(gray(50), png.BestSpeed), 0o600))
	for name, c := range map[string]struct {
		theirs types
		shade  byte
		file   string
	}{
		"PNG before JPEG":       {types{"image/jpeg": lossy.Bytes(), pngType: exact}, 9, ""},
		"JPEG if PNG is denied": {types{"image/jpeg": lossy.Bytes(), pngType: nil}, 128, ""},
		"pixels before a file":  {types{pngType: exact, uriListType: copiedFiles(file)}, 9, ""},
		"the first image file":  {types{uriListType: copiedFiles("/notes.txt", file, "/other.png")}, 50, file},
		"a file that was cut":   {types{gnomeFilesType: append([]byte("cut\n"), copiedFiles(file)...)}, 50, file},
	} {
		pasted, err := (&fakeBackend{theirs: c.theirs}).open().ReadPicture(t.Context())
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if pasted.Frame.Pix[0] != c.shade || pasted.File != c.file {
			t.Errorf("%s: got the shade %d from %q", name, pasted.Frame.Pix[0], pasted.File)
		}
	}
}

func TestAClipboardWithoutAPictureIsExplained(t *testing.T) {
	for _, c := range []struct {
		theirs    types
		want      string
		noPicture bool
	}{
		{nil, "it is empty", true},
		{types{textType: []byte("/a.png")}, "only text", true},
		{types{"image/svg+xml": []byte("<svg/>")}, "of a type that Snapfall reads", true},
		{types{uriListType: []byte("https://example.org/a.png\r\n")}, "only an address", true},
		{types{uriListType: []byte("file://another.invalid/a.png\r\n")}, "only an address", true},
		{types{uriListType: copiedFiles(t.TempDir())}, `only the file "001"`, true},
		{types{uriListType: copiedFiles("/no/such.png")}, "/no/such.png cannot be read", false},
		{types{pngType: nil}, "did not hand over", false},
		{types{pngType: sampleShot().PNG[0][:40]}, "the content of the clipboard is damaged", false},
	} {
		_, err := (&fakeBackend{theirs: c.theirs}).open().ReadPicture(t.Context())
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, ErrNoPicture) != c.noPicture {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestOurOwnCopyIsKnownAlsoFromAManager(t *testing.T) {
	d := &fakeBackend{keeps: []string{pngType, sourceType}}
	clipboard := d.open()
	shot := sampleShot()
	check(t, clipboard.Copy(t.Context(), shot))
	for range 2 {
		pasted, err := clipboard.ReadPicture(t.Context())
		check(t, err)
		if pasted.Frame.Pix[0] != 9 || pasted.Source.Path != shot.Path || !pasted.Source.Taken.Equal(shot.Taken) {
			t.Errorf("got %+v", pasted)
		}
		d.takeOver()
	}
}

// hungOwner lists its types and then never answers.
type hungOwner struct{ *fakeBackend }

func (hungOwner) receive(ctx context.Context, _ string) ([]byte, error) {
	<-ctx.Done()
	return nil, context.Cause(ctx)
}

func TestAnOwnerThatHangsIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		clipboard := &Clipboard{backend: hungOwner{&fakeBackend{theirs: types{pngType: nil}}}}
		if _, err := clipboard.ReadPicture(t.Context()); !errors.Is(err, errNoAnswer) {
			t.Errorf("got %v", err)
		}
	})
}

func TestAnyLocalPathSurvivesAListOfFiles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		path := "/a" + string(rapid.SliceOf(rapid.ByteMin(1)).Draw(t, "name"))
		host := rapid.SampledFrom([]string{"", "localhost", "here"}).Draw(t, "host")
		address := url.URL{Scheme: "file", Host: host, Path: path}
		list := "# a comment\r\nfile://there/b\r\nsftp://here/c\r\nfile:d\r\n" + address.String()
		if got := localFiles(list, "here"); !slices.Equal(got, []string{path}) {
			t.Fatalf("got %q", got)
		}
	})
}

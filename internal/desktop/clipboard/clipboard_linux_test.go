package clipboard

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"maps"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"
)

// fakeBackend is a clipboard in memory. Its manager puts its newest entry back when the clipboard is emptied.
type fakeBackend struct {
	mu   sync.Mutex
	ours *offered
	// theirs is what another program offers while ours is nil.
	theirs, newest map[string][]byte
	// keeps lists the types that the manager copies. Without any there is no manager.
	keeps []string
}

func (d *fakeBackend) offer(_ context.Context, next *offered) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.ours = next
	d.newest = map[string][]byte{}
	for name, encode := range next.formats() {
		if slices.Contains(d.keeps, name) {
			next.pasted.Store(true)
			d.newest[name] = encode()
		}
	}
	return nil
}

func (d *fakeBackend) current() *offered {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.ours
}

func (d *fakeBackend) release(old *offered) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.ours == old {
		d.ours = nil
		d.theirs = d.newest
	}
}

func (d *fakeBackend) read(_ context.Context, mimeType string) []byte {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.ours == nil {
		return d.theirs[mimeType]
	}
	if encode := d.ours.formats()[mimeType]; encode != nil {
		return encode()
	}
	return nil
}

func (d *fakeBackend) receive(ctx context.Context, mimeType string) ([]byte, error) {
	return d.read(ctx, mimeType), nil
}

func (d *fakeBackend) types(context.Context) ([]string, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Sorted(maps.Keys(d.theirs)), nil
}

func (d *fakeBackend) close(context.Context) { d.takeOver() }

func (d *fakeBackend) takeOver() { d.release(d.current()) }

func (d *fakeBackend) paste(mimeType string) string {
	return string(d.read(context.Background(), mimeType))
}

func (d *fakeBackend) open() *Clipboard {
	c := &Clipboard{backend: d}
	c.ctx, c.cancel = context.WithCancel(context.Background())
	return c
}

func encodePNG(picture image.Image, level png.CompressionLevel) []byte {
	var file bytes.Buffer
	_ = (&png.Encoder{CompressionLevel: level}).Encode(&file, picture) // cannot fail in memory
	return file.Bytes()
}

func gray(shade byte) *image.Gray {
	return &image.Gray{Pix: bytes.Repeat([]byte{shade}, 12), Stride: 4, Rect: image.Rect(0, 0, 4, 3)}
}

func sampleShot() Picture {
	return Picture{PNG: [][]byte{encodePNG(gray(9), png.BestSpeed)}, Path: "/shots/a.png", Taken: time.Now()}
}

func isSampleShot(p Picture) bool { return p.Path == sampleShot().Path }

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestNoManagerBringsBackWhatIsForgotten(t *testing.T) {
	plain := []string{pngType, textType}
	whole := []string{pngType, textType, uriListType, sourceType}
	for name, c := range map[string]struct {
		keeps                        []string
		isText, takesOver, restarted bool
	}{
		"no manager":                     {},
		"restores a picture":             {keeps: plain},
		"restores text":                  {keeps: plain, isText: true},
		"has taken the picture over":     {keeps: plain, takesOver: true},
		"has taken the text over":        {keeps: plain, isText: true, takesOver: true},
		"keeps text from an earlier run": {keeps: whole, isText: true, restarted: true},
		"keeps a picture with its file":  {keeps: []string{pngType, uriListType}, restarted: true},
		"keeps only pixels from one":     {keeps: plain, restarted: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			d := &fakeBackend{keeps: c.keeps}
			clipboard := d.open()
			check(t, clipboard.Copy(t.Context(), sampleShot()))
			if c.isText {
				check(t, clipboard.CopyText(t.Context(), "swordfish", Picture{Path: sampleShot().Path}))
			}
			if c.takesOver {
				d.takeOver()
			}
			if c.restarted {
				clipboard.Close()
				clipboard = d.open()
			}
			clipboard.Forget(isSampleShot)
			if c.restarted && !slices.Contains(c.keeps, uriListType) {
				clipboard.ForgetPixels(gray(9))
			}
			for _, when := range []string{"at once", "after quitting"} {
				if d.paste(pngType)+d.paste(uriListType) != "" || d.paste(textType) == "swordfish" {
					t.Errorf("%s: it can be pasted %s", name, when)
				}
				clipboard.Close()
			}
		})
	}
}

func TestWhatAnotherProgramHasCopiedIsLeftAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &fakeBackend{}
		clipboard := d.open()
		check(t, clipboard.Copy(t.Context(), sampleShot()))
		lost := d.current()
		other := encodePNG(gray(90), png.BestSpeed)
		d.takeOver()
		d.theirs = map[string][]byte{pngType: other}
		clipboard.reclaim(lost)
		clipboard.Unlink(sampleShot().Path)
		clipboard.Forget(isSampleShot)
		clipboard.ForgetPixels(gray(9))
		if d.paste(pngType) != string(other) {
			t.Error("it was replaced")
		}
	})
}

func TestTheFileIsOfferedAgainIfTheManagerDropsIt(t *testing.T) {
	d := &fakeBackend{keeps: []string{pngType}}
	clipboard := d.open()
	check(t, clipboard.Copy(t.Context(), sampleShot()))
	// A manager that insists has its way, or the two would take turns for ever.
	for _, want := range []string{"file:///shots/a.png\r\n", ""} {
		lost := d.current()
		d.takeOver()
		clipboard.reclaim(lost)
		if got := d.paste(uriListType); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestATrashedFileIsWithdrawnFromTheManagerToo(t *testing.T) {
	d := &fakeBackend{keeps: []string{pngType, uriListType, sourceType}}
	clipboard := d.open()
	check(t, clipboard.Copy(t.Context(), sampleShot()))
	d.takeOver()
	clipboard.Unlink(sampleShot().Path)
	types := slices.Sorted(maps.Keys(d.current().formats()))
	if !slices.Equal(types, []string{sourceType, pngType}) || d.paste(pngType) != string(sampleShot().PNG[0]) {
		t.Errorf("it offers %q", types)
	}
}

func TestAnyPathIsOneLineForFileManagers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		path := "/a" + string(rapid.SliceOf(rapid.ByteMin(1)).Draw(t, "name"))
		formats := content{Picture: Picture{PNG: sampleShot().PNG, Path: path}}.formats()
		for _, mimeType := range []string{"x-special/gnome-copied-files", "x-special/mate-copied-files"} {
			lines := strings.Split(string(formats[mimeType]()), "\n")
			address, err := url.Parse(lines[len(lines)-1])
			if err != nil || len(lines) != 2 || lines[0] != "copy" || address.Path != path {
				t.Fatalf("%s is %q (%v)", mimeType, lines, err)
			}
		}
	})
}

func TestAPictureIsKnownInAnyEncodingButNotOnceChanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := image.Pt(rapid.IntRange(1, 9).Draw(t, "width"), rapid.IntRange(1, 9).Draw(t, "height"))
		picture := image.NewNRGBA(image.Rectangle{Max: size}.Add(image.Pt(5, -3)))
		picture.Pix = rapid.SliceOfN(rapid.Byte(), len(picture.Pix), len(picture.Pix)).Draw(t, "pixels")
		file := encodePNG(picture, png.NoCompression)
		if !isPNGOf(file, picture) || isPNGOf(file[:len(file)/2], picture) {
			t.Fatal("the whole file is not known, or half of it is")
		}
		picture.Pix[4*rapid.IntRange(0, size.X*size.Y-1).Draw(t, "changed")+3] ^= 0x80
		if isPNGOf(file, picture) {
			t.Fatal("a changed picture is taken for the same")
		}
	})
}

func TestACopiedFileIsOnlyAFileAndGoesWhenItIsDeleted(t *testing.T) {
	const path = "/shots/a b.mp4"
	d := &fakeBackend{}
	clipboard := d.open()
	defer clipboard.Close()
	check(t, clipboard.CopyFile(t.Context(), path))
	clipboard.Unlink("/shots/other.mp4")
	if list := d.paste(uriListType); list != "file:///shots/a%20b.mp4\r\n" || d.paste(gnomeFilesType) == "" {
		t.Errorf("the list is %q", list)
	}
	if other := d.paste(pngType) + d.paste(textType); other != "" {
		t.Errorf("it also pastes as %q", other)
	}
	clipboard.Unlink(path)
	if list := d.paste(uriListType); list != "" {
		t.Errorf("after the deletion, the list is %q", list)
	}
}

func TestACopiedFileDoesNotComeBackOverAnotherProgramsImage(t *testing.T) {
	d := &fakeBackend{}
	clipboard := d.open()
	defer clipboard.Close()
	check(t, clipboard.CopyFile(t.Context(), "/shots/a.mp4"))
	lost := d.current()
	d.takeOver()
	d.theirs = map[string][]byte{pngType: []byte("theirs")}
	clipboard.reclaim(lost)
	if d.paste(pngType) != "theirs" {
		t.Error("the other program's image is gone")
	}
}

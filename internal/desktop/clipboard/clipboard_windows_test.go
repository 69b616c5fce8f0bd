package clipboard

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"runtime"
	"testing"
	"time"

	"github.com/lxn/win"
)

func openForTest(t *testing.T) *Clipboard {
	t.Helper()
	c, err := Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { closeAndWait(c) })
	return c
}

func closeAndWait(c *Clipboard) {
	c.Close()
	<-c.thread.Ended()
}

func sampleShot(t *testing.T) Picture {
	t.Helper()
	var file bytes.Buffer
	err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 3, 2)))
	if err != nil {
		t.Fatal(err)
	}
	return Picture{PNG: [][]byte{file.Bytes()}, Path: `C:\shots\Grüße.png`, Taken: time.Now()}
}

func sameAs(shot Picture) func(Picture) bool {
	return func(held Picture) bool { return held.Path == shot.Path && held.Taken.Equal(shot.Taken) }
}

// asOtherProgram runs use while it has the clipboard open.
func asOtherProgram(use func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	for !win.OpenClipboard(win.GetDesktopWindow()) {
		time.Sleep(time.Millisecond)
	}
	defer win.CloseClipboard()
	use()
}

func TestForgetWithdrawsOnlyTextFromThatPicture(t *testing.T) {
	c := openForTest(t)
	shot := sampleShot(t)
	err := c.CopyText(t.Context(), "swordfish", Picture{Path: shot.Path, Taken: shot.Taken})
	if err != nil {
		t.Fatal(err)
	}
	c.Forget(sameAs(Picture{Path: `C:\other.png`}))
	if !win.IsClipboardFormatAvailable(win.CF_UNICODETEXT) {
		t.Error("redacting another picture has withdrawn the text")
	}
	c.Forget(sameAs(shot))
	if win.IsClipboardFormatAvailable(win.CF_UNICODETEXT) {
		t.Error("the text can still be pasted")
	}
}

func TestForgetWithdrawsWhatAnEarlierRunCopied(t *testing.T) {
	earlier := openForTest(t)
	shot := sampleShot(t)
	err := earlier.Copy(t.Context(), shot)
	if err != nil {
		t.Fatal(err)
	}
	closeAndWait(earlier)
	openForTest(t).Forget(sameAs(shot))
	if win.IsClipboardFormatAvailable(win.CF_DIB) {
		t.Error("the picture can still be pasted")
	}
}

func TestForgetOutlastsAProgramThatKeepsTheClipboardOpen(t *testing.T) {
	c := openForTest(t)
	shot := sampleShot(t)
	err := c.Copy(t.Context(), shot)
	if err != nil {
		t.Fatal(err)
	}
	asOtherProgram(func() { c.Forget(sameAs(shot)) })
	for deadline := time.Now().Add(30 * time.Second); win.IsClipboardFormatAvailable(win.CF_DIB); {
		if time.Now().After(deadline) {
			t.Fatal("the picture can still be pasted")
		}
		time.Sleep(10 * time.Millisecond)
	}
}

func TestCopiesStayOutOfTheHistoryAndTheCloud(t *testing.T) {
	c := openForTest(t)
	check := func(what string) {
		for _, name := range []string{"CanIncludeInClipboardHistory", "CanUploadToCloudClipboard"} {
			asOtherProgram(func() {
				memory := win.HGLOBAL(win.GetClipboardData(formatNamed(name)))
				defer win.GlobalUnlock(memory)
				if memory == 0 || *(*uint32)(win.GlobalLock(memory)) != 0 {
					t.Errorf("%s is not 0 for %s", name, what)
				}
			})
		}
	}
	pictureErr := c.Offer(t.Context(), sampleShot(t))
	check("a shot")
	textErr := c.CopyText(t.Context(), "swordfish", Picture{})
	check("text")
	if pictureErr != nil || textErr != nil {
		t.Error(errors.Join(pictureErr, textErr))
	}
}

package editor_test

import (
	"context"
	"errors"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
)

func writePNG(t *testing.T, width, height int) string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "dropped.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if err := png.Encode(file, uitest.Frame(width, height).NRGBA); err != nil {
		t.Fatal(err)
	}
	return file.Name()
}

func TestRotatingAndResizingByKeys(t *testing.T) {
	f := openEditor(t)
	f.Press(0, fyne.KeyO)
	f.AwaitText("160 × 240")
	f.Press(0, fyne.KeyZ)
	f.AwaitText("Keep proportions")
	f.Type("99999")
	f.AwaitText("too large")
	f.Press(0, fyne.KeyReturn)
	for range 4 {
		f.Press(0, fyne.KeyBackspace)
	}
	f.Type("x")
	f.AwaitText("whole numbers")
	f.Press(0, fyne.KeyBackspace)
	f.Type("0")
	f.Press(0, fyne.KeyReturn)
	f.AwaitText("90 × 135")
	f.Press(ctrl, fyne.KeyZ)
	f.Press(ctrl, fyne.KeyZ)
	f.awaitUnsaved(false)
}

func TestPastingAddsAPictureOrSaysWhyNot(t *testing.T) {
	f := newFixture(t)
	pastes := 0
	f.options.ClipboardPicture = func(context.Context) (capture.Frame, error) {
		pastes++
		if pastes == 1 {
			return capture.Frame{}, errors.New("there is no image on the clipboard")
		}
		return uitest.Frame(240, 50), nil
	}
	f.open()
	f.Press(ctrl, fyne.KeyV)
	f.AwaitText("no image on the clipboard")
	f.Press(ctrl, fyne.KeyV)
	f.AwaitText("240 × 210")
}

func TestARedactionOnAnAddedPictureAloneIsNoReasonToReplaceTheOriginal(t *testing.T) {
	f := newFixture(t)
	f.options.ClipboardPicture = func(context.Context) (capture.Frame, error) { return uitest.Frame(240, 900), nil }
	f.open()
	f.Press(ctrl, fyne.KeyV)
	f.AwaitText("240 × 1060")
	f.Press(0, fyne.KeyX)
	f.Press(0, fyne.KeyReturn) // in the middle
	f.save()
	f.wantSaved("save 1")
}

func TestDroppedPicturesAreAddedAndOtherFilesNamed(t *testing.T) {
	f := openEditor(t)
	notes := filepath.Join(t.TempDir(), "notes.txt")
	if err := os.WriteFile(notes, []byte("no picture"), 0o600); err != nil {
		t.Fatal(err)
	}
	f.Drop(writePNG(t, 100, 160), notes, writePNG(t, 340, 20))
	f.AwaitText("340 × 180")
	f.AwaitText("notes.txt")
}

func TestAMosaicStillOffersToReplaceTheOriginalAfterRotating(t *testing.T) {
	f := openEditor(t)
	f.Press(fyne.KeyModifierShift, fyne.KeyX)
	f.redact()
	f.Press(0, fyne.KeyO)
	f.save()
	f.Answer(replaceLabel)
	f.wantSaved("replace 1")

	f.Press(0, fyne.KeyO)
	f.save() // the same redaction is not asked about twice
	f.wantSaved("replace 1", "save 1")
}

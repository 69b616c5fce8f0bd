package editor_test

import (
	"fmt"
	"image"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/edits"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/annotate"
	"snapfall/internal/recognize"
)

const (
	finding = "find 240x160"
	reading = "read 240x160"
	stopped = "stopped"
)

// textStore also records copied text with its number of redactions, and a private rescue.
type textStore struct{ *store }

func (s textStore) CopyPictureText(text string, hidden []image.Rectangle) error {
	return s.write(text, annotate.Result{Hidden: hidden})
}

func (s textStore) RescuePrivately(r annotate.Result) { s.Add(fmt.Sprint("private ", len(r.Hidden))) }

type ocrFixture struct {
	*fixture
	ocr *uitest.OCR
}

func openWithOCR(t *testing.T) ocrFixture {
	t.Helper()
	f := ocrFixture{newFixture(t), uitest.NewOCR()}
	f.options.OCR = f.ocr
	f.options.Store = textStore{f.store}
	f.open()
	return f
}

func (f ocrFixture) wantOCR(calls ...string) {
	f.t.Helper()
	f.host.AwaitCalls(&f.ocr.Log, calls...)
}

// suggest starts a search, which goes on until it is answered.
func (f ocrFixture) suggest() {
	f.t.Helper()
	before := f.ocr.Calls()
	f.Press(0, fyne.KeyF)
	f.wantOCR(append(before, finding)...)
	f.AwaitText("Looking for private data")
}

func twoSecrets() uitest.Reading {
	return uitest.Reading{Secrets: []image.Rectangle{image.Rect(5, 5, 60, 20), image.Rect(5, 130, 60, 150)}}
}

func oneWord(word string) uitest.Reading {
	words := []recognize.Word{{Text: word, Box: image.Rect(70, 5, 150, 20)}}
	return uitest.Reading{Page: recognize.Page{Lines: []recognize.Line{{Words: words}}}}
}

func TestSuggestionsAreCountedAndSavedAsRedactions(t *testing.T) {
	f := openWithOCR(t)
	f.Press(0, fyne.KeyX)
	f.Click("Suggest")
	f.AwaitText("Looking for private data")
	f.ocr.Answer(twoSecrets())
	f.AwaitText("Covered 2 places. Snapfall can miss things")

	f.suggest()
	f.ocr.Answer(twoSecrets())
	f.AwaitText("Nothing more was found to redact. Snapfall can miss things")
	f.save()
	f.Answer(replaceLabel)
	f.wantSaved("replace 2")
	f.Press(ctrl, fyne.KeyZ)
	f.Press(ctrl, fyne.KeyC)
	f.wantWrites("replace 2", "copy 0")
}

func TestTheCountGoesWithTheBoxes(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	f.ocr.Answer(twoSecrets())
	f.AwaitText("Covered 2 places")
	f.Press(ctrl, fyne.KeyZ)
	f.host.Await("the count to go", func() bool { return !f.Shows("Covered 2 places") })
}

func TestFindingNothingWarnsAndChangesNothing(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	f.ocr.Answer(uitest.Reading{})
	f.AwaitText("Nothing was found to redact. Snapfall can miss things")
	f.RequestClose()
	f.AwaitClosed()
}

func TestALongSearchKeepsSayingSo(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	for range 30 {
		f.host.Advance(time.Second / 2)
	}
	if !f.Shows("Looking for private data") {
		t.Error("the message has gone")
	}
}

func TestSavingAndCopyingWaitForTheSuggestions(t *testing.T) {
	for write, c := range map[string]struct {
		mods   fyne.KeyModifier
		key    fyne.KeyName
		answer string
	}{
		"save 2":    {ctrl, fyne.KeyS, saveCopyLabel},
		"save as 2": {ctrl | fyne.KeyModifierShift, fyne.KeyS, ""},
		"replace 2": {ctrl, fyne.KeyR, replaceLabel},
		"copy 2":    {ctrl, fyne.KeyC, ""},
	} {
		t.Run(write, func(t *testing.T) {
			f := openWithOCR(t)
			f.suggest()
			f.Press(c.mods, c.key)
			f.AwaitText("before saving or copying")
			f.ocr.Answer(twoSecrets())
			if c.answer != "" {
				f.Answer(c.answer)
			}
			f.wantWrites(write)
			f.host.Await("the result", func() bool { return f.Shows("Saved as") || f.Shows("Copied to") })
			f.AwaitText("Snapfall can miss things")
		})
	}
}

func TestWhatWaitsForASearchIsDroppedIfThatStopsOrFails(t *testing.T) {
	for name, end := range map[string]func(ocrFixture){
		"Esc":  func(f ocrFixture) { f.Press(0, fyne.KeyEscape) },
		"Stop": func(f ocrFixture) { f.Click("Stop") },
		"no tesseract": func(f ocrFixture) {
			f.ocr.Answer(uitest.Reading{Err: recognize.ErrNoTesseract})
			f.AwaitText("install it with")
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := openWithOCR(t)
			f.suggest()
			f.save()
			f.Press(ctrl, fyne.KeyC)
			f.AwaitText("before saving or copying")
			end(f)
			f.AwaitText("Nothing was saved or copied")
			f.quit()
		})
	}
}

func TestSavingAfterAFailedSearchAsksFirst(t *testing.T) {
	f := openWithOCR(t)
	f.ocr.Answer(uitest.Reading{Err: recognize.ErrNoTesseract})
	f.Press(0, fyne.KeyF)
	f.AwaitText("install it with")
	f.Press(ctrl, fyne.KeyC)
	f.Answer(cancelLabel)
	f.save()
	f.Answer(continueLabel)
	f.wantWrites("save 0")
}

func TestASearchStartsAgainIfThePictureChanges(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	f.Press(0, fyne.KeyO)
	f.wantOCR(finding, stopped, "find 160x240")
	f.ocr.Answer(twoSecrets())
	f.ocr.Answer(uitest.Reading{})
	f.AwaitText("Covered 2 places")
}

func TestClosingStopsTheSearch(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	f.RequestClose()
	f.wantOCR(finding, stopped)
	f.quit()
}

func TestClosingAsksWhileASaveWaitsForTheSearch(t *testing.T) {
	f := openWithOCR(t)
	f.suggest()
	f.save()
	f.RequestClose()
	f.Answer(discardLabel)
	f.wantOCR(finding, stopped)
	f.quit()
}

func TestQuittingDuringASearchRescuesOnlyToThePrivateFolder(t *testing.T) {
	f := openWithOCR(t)
	f.drawArrow()
	f.suggest()
	f.quit("private 0")
}

func TestSelectedTextIsCopiedInPlaceOfTheImage(t *testing.T) {
	f := openWithOCR(t)
	f.Press(0, fyne.KeyW)
	f.AwaitText("Reading the text")
	f.ocr.Answer(oneWord("hello"))
	f.AwaitText("Drag over text")
	f.Press(ctrl, fyne.KeyA)
	f.Click("Copy text")
	f.AwaitText("Text copied")
	f.Press(ctrl, fyne.KeyC)
	f.Press(0, fyne.KeyEscape)
	f.Press(ctrl, fyne.KeyC)
	f.wantWrites("hello 0", "hello 0", "copy 0")
	f.wantOCR(reading)
}

func TestTextIsReadAgainAfterARedactionAndCopyingWaitsForThat(t *testing.T) {
	f := openWithOCR(t)
	f.ocr.Answer(oneWord("secret"))
	f.Press(ctrl, fyne.KeyA)
	f.AwaitText("Drag over text")
	f.suggest()
	f.Press(ctrl, fyne.KeyC)
	f.AwaitText("before saving or copying")
	f.ocr.Answer(twoSecrets())
	f.wantOCR(reading, finding, reading)
	f.ocr.Answer(oneWord("harmless"))
	f.wantWrites("harmless 2")
}

func TestTextThatAnotherEditorHasRedactedIsCopiedOnlyAfterAsking(t *testing.T) {
	f := openWithOCR(t)
	f.conflict(edits.Redacted)
	f.ocr.Answer(oneWord("hello"))
	f.Press(ctrl, fyne.KeyA)
	f.Press(ctrl, fyne.KeyC)
	f.Answer(continueLabel)
	f.wantWrites("hello 0")
}

func TestAFailedReadingIsShownAndTriedAgainOnRequest(t *testing.T) {
	f := openWithOCR(t)
	f.ocr.Answer(uitest.Reading{Err: recognize.ErrNoTesseract})
	f.Press(0, fyne.KeyW)
	f.AwaitText("install it with")
	f.AwaitText("could not be read")
	f.wantOCR(reading)
	f.Press(0, fyne.KeyW)
	f.wantOCR(reading, reading)
	f.Press(0, fyne.KeyA)
	f.wantOCR(reading, reading, stopped)
}

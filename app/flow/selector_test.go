package flow

import (
	"context"
	"image"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

// picking runs a request whose selector gives a pick.
func picking(t *testing.T, w *world, f *Flow, req Request, pick Pick) Outcome {
	selecting := begin(t, f, req)
	w.choice <- pick
	return <-selecting
}

func TestOnlyTheMarkedPictureIsSavedAndPreviewed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		region := image.Rect(0, 0, 30, 30)
		w.windows = capture.Windows{{ID: 1, Bounds: image.Rect(0, 0, 90, 30)}}
		marked := capture.Frame{NRGBA: image.NewNRGBA(region)}
		// Neither a window nor a delay may bring back what a mark hides.
		picking(t, w, f, Request{Kind: Region}, Pick{Region: region, Marked: marked, Window: 1, Delay: time.Second})
		if w.saved.Frame.NRGBA != marked.NRGBA || w.presented.Frame.NRGBA != marked.NRGBA {
			t.Errorf("another picture has left the flow, after %q", w.calls())
		}
	})
}

func TestEachFinishSendsThePictureToItsOwnPlace(t *testing.T) {
	type result struct {
		outcome Outcome
		after   settings.After
		copied  string
	}
	for finish, want := range map[Finish]result{
		FinishTake:  {Outcome{Path: "shot.png", Width: 4, Height: 3, Format: library.PNG}, settings.AfterEdit, ""},
		FinishPin:   {Outcome{Path: "shot.png", Width: 4, Height: 3, Format: library.PNG}, settings.AfterPin, ""},
		FinishCopy:  {Outcome{Width: 4, Height: 3, Format: library.PNG}, settings.AfterPreview, ""},
		FinishText:  {Outcome{}, "", "(5,5)-(9,8)"},
		FinishColor: {Outcome{Color: "#FFFFFF"}, "", "#FFFFFF"},
	} {
		synctest.Test(t, func(t *testing.T) {
			w, f := start()
			var got result
			f.ReadText = func(_ context.Context, picture capture.Frame) (string, error) {
				return picture.Rect.String(), nil
			}
			f.CopyText = func(text string) error {
				got.copied = text
				return nil
			}
			req := Request{Kind: Region, After: settings.AfterEdit, Pointer: new(true)}
			got.outcome = picking(t, w, f, req, Pick{Region: image.Rect(5, 5, 9, 8), Finish: finish})
			got.after = w.presented.After
			want.outcome.Status = Saved
			want.outcome.Copied = true
			if got != want || strings.Contains(w.calls(), "save") != (want.copied == "") {
				t.Errorf("finish %d gives %+v after %q, want %+v", finish, got, w.calls(), want)
			}
		})
	}
}

func TestThePointerSwitchNeedsNoNewPicture(t *testing.T) {
	for _, wanted := range []bool{false, true} {
		for _, switched := range []bool{false, true} {
			synctest.Test(t, func(t *testing.T) {
				w, f := start()
				pick := Pick{Region: image.Rect(0, 0, 9, 9), SwitchedPointer: switched}
				picking(t, w, f, Request{Kind: Region, Pointer: &wanted}, pick)
				shows := w.saved.Frame.NRGBAAt(5, 5).R == 255
				if shows != (wanted != switched) || strings.Count(w.calls(), "grab") != 1 {
					t.Errorf("wanted %t, switched %t: it shows: %t, after %q", wanted, switched, shows, w.calls())
				}
			})
		}
	}
}

func TestADelayTakesTheRegionAnewAndMayOpenTheSelectorOnIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w, f := start()
		region := image.Rect(10, 10, 30, 40)
		began := time.Now()
		selecting := begin(t, f, Request{Kind: Region})
		w.choice <- Pick{Region: region, Delay: 3 * time.Second, Reopen: true}
		synctest.Wait()
		if outcome, _ := f.Run(t.Context(), Request{Kind: Screen}); outcome.Status != Saved {
			t.Errorf("a screenshot during the delay gives %+v", outcome)
		}
		w.choice <- Pick{Region: region, Delay: 5 * time.Second, Finish: FinishCopy}
		outcome := <-selecting
		if w.offered.Start != region || !w.offered.Adjust {
			t.Errorf("the second selector was offered %+v", w.offered)
		}
		if outcome.Width != 20 || outcome.Path != "" || time.Since(began) != 8*time.Second {
			t.Errorf("got %+v after %v", outcome, time.Since(began))
		}
	})
}

func TestAFixedSizeThatCannotFitIsRefusedBeforeTheSelectorOpens(t *testing.T) {
	_, f := start()
	outcome, _ := f.Run(t.Context(), Request{Kind: Region, Selector: SelectorOptions{Fixed: image.Pt(81, 10)}})
	const want = "81x10 does not fit on the desktop, which is 80x60"
	if outcome.Status != Failed || outcome.Error != want {
		t.Errorf("got %+v", outcome)
	}
}

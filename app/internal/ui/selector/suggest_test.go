package selector

import (
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/flow"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/recognize"
	"snapfall/internal/selection"
	"snapfall/widgets"
	"snapfall/widgets/golden"
)

const finding = "find 300x200"

// oneSecret lies in the region's coordinates.
func oneSecret() uitest.Reading {
	return uitest.Reading{Secrets: []image.Rectangle{image.Rect(20, 30, 120, 50)}}
}

// await applies what the search has found until a condition holds.
func (d *desk) await(what string, condition func() bool) {
	d.t.Helper()
	d.host.Await(what, func() bool {
		d.apply(nil)
		d.draw()
		return condition()
	})
}

func (d *desk) awaitNotice(text string) {
	d.t.Helper()
	d.await(text, func() bool { return strings.Contains(uitest.Text(d.widget.Content), text) })
}

func (d *desk) wantOCR(calls ...string) {
	d.t.Helper()
	d.await(strings.Join(calls, ", "), func() bool { return slices.Equal(d.ocr.Calls(), calls) })
}

func searching(t *testing.T) *desk {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("f")
	d.wantOCR(finding)
	d.awaitNotice("Looking for private data")
	return d
}

// wantCovered waits for the selector to end, with oneSecret black in a region and nothing else.
func (d *desk) wantCovered(region image.Rectangle, finish flow.Finish) {
	d.t.Helper()
	d.await("the selector ends", func() bool { return !d.isOpen() })
	pick := d.picked()
	if pick.Marked.NRGBA == nil || pick.Region != region || pick.Finish != finish || pick.Delay > 0 {
		d.t.Fatalf("got %+v", pick)
	}
	box := oneSecret().Secrets[0].Add(region.Min)
	for y := region.Min.Y; y < region.Max.Y; y++ {
		for x := region.Min.X; x < region.Max.X; x++ {
			if isBlack := pick.Marked.NRGBAAt(x, y) == (color.NRGBA{A: 0xff}); isBlack != image.Pt(x, y).In(box) {
				d.t.Fatalf("black is %t at %d, %d", isBlack, x, y)
			}
		}
	}
}

func TestTheButtonCoversWhatIsFoundInTheRegion(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.click("Find private data", "Find private data")
	d.ocr.Answer(oneSecret())
	d.awaitNotice("Covered 1 place. Snapfall can miss things")
	d.wantOCR(finding)
	d.keys("Return")
	d.wantCovered(kept(), flow.FinishTake)
}

func TestEveryWayToFinishWaitsForTheSuggestions(t *testing.T) {
	for key, finish := range map[string]flow.Finish{
		"Return": flow.FinishTake,
		"ctrl+S": flow.FinishTake,
		"ctrl+C": flow.FinishCopy,
		"ctrl+P": flow.FinishPin,
	} {
		d := searching(t)
		d.delay = 3
		d.keys(key)
		if _, ok := d.pick(); ok || !d.isOpen() || len(d.modeButtons()) > 0 {
			t.Fatalf("%s does not wait", key)
		}
		d.ocr.Answer(oneSecret())
		d.wantCovered(kept(), finish)
	}
}

func TestASearchFollowsTheRegion(t *testing.T) {
	d := searching(t)
	d.drag(600, 20, 800, 120)
	d.wantOCR(finding, "stopped", "find 200x100")
	d.keys("Return")
	d.ocr.Answer(oneSecret())
	d.wantCovered(image.Rect(600, 20, 800, 120), flow.FinishTake)
}

func TestSuggestionsWaitForTheMarkThatIsBeingDrawn(t *testing.T) {
	d := searching(t)
	d.keys("a")
	d.send(selection.Press, image.Pt(300, 250))
	d.send(selection.Move, image.Pt(350, 280))
	d.ocr.Answer(oneSecret())
	<-d.woken
	d.keys("Escape", "Return")
	d.wantCovered(kept(), flow.FinishTake)
}

func TestTheSelectorStaysOpenAfterEnterIfNoMarksCome(t *testing.T) {
	for _, c := range []struct {
		notice string
		end    func(*desk)
	}{
		{"Stopped", func(d *desk) { d.keys("Escape") }},
		{"Stopped", func(d *desk) { d.click("Stop") }},
		{"Stopped", func(d *desk) { d.drag(600, 20, 800, 20) }},
		{"install it with", func(d *desk) { d.ocr.Answer(uitest.Reading{Err: recognize.ErrNoTesseract}) }},
		{"Nothing was found to redact. Snapfall can miss", func(d *desk) { d.ocr.Answer(uitest.Reading{}) }},
	} {
		d := searching(t)
		d.keys("Return")
		c.end(d)
		d.awaitNotice(c.notice)
		if !d.isOpen() || d.hasWork() || d.pendingFinish != nil {
			t.Errorf("after %q the selector has ended, or is about to", c.notice)
		}
	}
}

func TestTheFirstEnterAfterAFailedSearchOnlyWarns(t *testing.T) {
	d := searching(t)
	d.ocr.Answer(uitest.Reading{Err: recognize.ErrNoTesseract})
	d.awaitNotice("install it with")
	d.keys("Return")
	d.awaitNotice("No redactions were added")
	if !d.isOpen() {
		t.Fatal("the selector has ended")
	}
	d.keys("Return")
	d.picked()
}

func TestCancellingTheSelectorStopsTheSearch(t *testing.T) {
	d := searching(t)
	d.click("Cancel")
	d.close()
	d.wantOCR(finding, "stopped")
}

func TestTheKeyIsALetterInAnOpenText(t *testing.T) {
	d := openKept(t, gradient(desktopBounds()))
	d.keys("t")
	d.drag(150, 150, 150, 150)
	d.keys("f")
	if d.isSuggesting() {
		t.Error("typing starts a search")
	}
}

func TestANoticeWrapsAndStaysClearOfTheTools(t *testing.T) {
	setup := everything()
	setup.Start = image.Rect(40, 190, 380, 350)
	d := openOn(t, gradient(image.Rect(0, 0, 420, 360)), setup)
	d.keys("f")
	d.ocr.Answer(oneSecret())
	d.await("the marks", d.hasMarks)
	golden.Window(t, "suggested", fyne.NewSize(420, 360), func(root *widgets.WindowRoot, palette widgets.Palette) {
		widget := widgets.NewSelector(widgets.Viewport{Scale: 1}, d.frozen.Premultiplied(), palette)
		d.screen.draw(widget, d.view())
		root.SetContent(widget.Content)
	})
}

func TestARegionThatOutgrowsItsSearchSaysSo(t *testing.T) {
	d := searching(t)
	d.ocr.Answer(oneSecret())
	d.awaitNotice("Covered 1 place")
	d.drag(600, 20, 800, 120)
	d.awaitNotice("has not been searched")
}

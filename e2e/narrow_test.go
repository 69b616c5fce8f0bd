package e2e

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"testing"

	"snapfall/internal/testdesk"
)

func (s *session) clickOn(at image.Point) {
	s.t.Helper()
	s.xdo("mousemove %d %d sleep 0.1 click 1", at.X, at.Y)
}

// resizeUnderI3 has i3 run any commands on the window with a title and make it narrow, and returns where it lies.
func (s *session) resizeUnderI3(title, commands string) image.Rectangle {
	s.t.Helper()
	const width = 480
	s.awaitFocus(title)
	resize := fmt.Sprintf("border none, %s resize set width %d px", commands, width)
	s.check(s.Run("i3-msg", "-s", s.Path("run", "i3.sock"), resize))
	s.await(fmt.Sprintf("%s to be %d px wide", title, width), func() bool {
		return s.boundsOf(s.Focus()).Dx() == width
	})
	s.awaitStill()
	return s.boundsOf(s.Focus())
}

func TestWindowsAreUsableInANarrowTileOfI3(t *testing.T) {
	s := i3Desktop(t, "top")
	s.configure(noFeedback)
	shot := s.addScreenshot("shot.png", color.RGBA{R: 200, A: 255}, 0)
	s.startDaemon()
	s.open(testdesk.WindowSpec{Content: solid(image.Rect(0, 0, 300, 300), color.White), Class: "Other"})
	// Floating, a window keeps the smallest size that it asks for.
	shrinkAndClose := func(title string) {
		s.resizeUnderI3(title, "floating enable,")
		s.xdo("key ctrl+w")
		s.await(title+" to close", func() bool { return !containsAll(s.focusedTitle(), title) })
	}

	s.snap("edit", shot)
	window := s.resizeUnderI3("Editor", "")
	// The last width is at the right end of the bottom bar, and Save near that of the top bar.
	lastWidth := image.Rect(0, 0, 2, 2).Add(window.Max.Sub(image.Pt(26, 39)))
	before := s.readScreen(lastWidth)
	s.clickOn(window.Max.Sub(image.Pt(26, 26)))
	s.clickOn(image.Pt(window.Max.X-90, window.Min.Y+26))
	s.await("the copy and the chosen width", func() bool {
		return len(s.files()) == 2 && !difference(s.readScreen(lastWidth), before, 0).Empty()
	})
	shrinkAndClose("Editor")

	s.snap("settings")
	window = s.resizeUnderI3(settingsTitle, "")
	pointerSwitch := image.Pt(window.Max.X-56, s.awaitWords("Include the pointer").Max.Y-6)
	s.clickOn(pointerSwitch)
	settingsDesk{s}.awaitFile("pointer = true")
	shrinkAndClose(settingsTitle)

	s.snap() // a second start opens History
	window = s.resizeUnderI3("Screenshots", "")
	const deleteButton = 385
	s.clickOn(image.Pt(window.Min.X+deleteButton, window.Max.Y-28))
	s.await("the deletion", func() bool { return len(s.files()) == 1 })
	shrinkAndClose("Screenshots")
}

func TestSettingsOfferTheOpenProgramsToProtect(t *testing.T) {
	t.Parallel()
	s := desktop(t)
	s.configure("[privacy]\nprotected = [\"Wallet\"]\n")
	for _, class := range []string{"Messenger", "Banking"} {
		s.open(testdesk.WindowSpec{Content: solid(image.Rect(20, 40, 200, 200), color.White), Class: class})
	}
	d := openSettings(s)
	d.clickPage(6)
	d.awaitWords("misspelt: Wallet")
	d.click(744, 88)
	d.clickMiddle(d.awaitWords("Messenger"), 1)
	d.awaitFile(`protected = ["Wallet", "Messenger"]`)

	s.open(testdesk.WindowSpec{Content: solid(image.Rect(20, 40, 200, 200), color.White), Class: "Wallet"})
	d.snap("settings")
	d.awaitFocusOn(settingsTitle)
	d.await("the note to go", func() bool {
		text, err := testdesk.Read(d.readScreen(d.boundsOf(d.Focus())))
		return err == nil && text.Has("Protected windows") && !text.Has("misspelt")
	})
}

// blockFolder puts a file where the emptied folder of screenshots was, so that nothing can be restored into it.
func (s *session) blockFolder() (unblock func()) {
	s.t.Helper()
	s.await("the deletion", func() bool { return len(s.files()) == 0 })
	folder := s.Path("Pictures/Screenshots")
	s.check(os.RemoveAll(folder))
	s.check(os.WriteFile(folder, nil, 0o600))
	return func() { s.check(os.Remove(folder)) }
}

func TestUndoInHistoryCanBeTriedAgain(t *testing.T) {
	red := color.RGBA{R: 200, A: 255}
	s := desktop(t)
	shot := s.addScreenshot("shot.png", red, 0)
	s.startDaemon()
	s.snap() // a second start opens History
	s.awaitTiles(s.awaitFocus("Screenshots"), red)
	s.xdo("key Delete")
	s.awaitWords("Moved to the trash")
	unblock := s.blockFolder()
	s.xdo("key ctrl+z")
	s.awaitWords("Cannot restore")
	unblock()
	s.xdo("key ctrl+z")
	s.await("the file to be back", func() bool { return len(s.files()) == 1 })
	s.expect(shot, solid(image.Rect(0, 0, 320, 200), red))
}

func TestUndoInTheActionBarCanBeTriedAgain(t *testing.T) {
	s := desktop(t)
	s.configure(longPreview)
	s.startDaemon()
	s.snap("screen")
	s.clickChip(chipDelete)
	unblock := s.blockFolder()
	s.clickChip(chipUndo)
	s.await("the failure", func() bool { return s.ownWindow("notice") != 0 })
	unblock()
	s.clickChip(chipUndo)
	s.await("the file to be back", func() bool { return len(s.files()) == 1 })
}

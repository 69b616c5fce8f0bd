package ui_test

import (
	"errors"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
)

// open opens or raises a window, and returns it if it is new.
func open(t *testing.T, host *uitest.Host, manager *ui.Manager, id ui.WindowID) *ui.Window {
	t.Helper()
	var built *ui.Window
	err := manager.OpenOrRaise(id, string(id), func(window *ui.Window) {
		built = window
		window.Show(fyne.NewSize(400, 300))
	})
	if err != nil {
		t.Fatal(err)
	}
	host.Frame()
	return built
}

func TestOnlyOneWindowWithAnIDIsOpenAtATime(t *testing.T) {
	host, manager := uitest.New(t)
	first := open(t, host, manager, "a")
	raised := host.Windows[0].Raised
	if open(t, host, manager, "a") != nil || host.Windows[0].Raised == raised {
		t.Error("the open window is not raised")
	}
	if open(t, host, manager, "b") == nil {
		t.Error("a window with another ID does not open")
	}
	first.Close()
	if open(t, host, manager, "a") == nil {
		t.Error("a closed window does not open again")
	}
}

func TestCtrlWClosesAWindowOnce(t *testing.T) {
	host, manager := uitest.New(t)
	closed := 0
	open(t, host, manager, "a").OnClosed = func() { closed++ }
	native := host.Windows[0]
	native.Press(0, fyne.KeyW)
	if native.Closed {
		t.Fatal("W alone closes the window")
	}
	native.Press(fyne.KeyModifierShortcutDefault, fyne.KeyW)
	if !native.Closed {
		t.Fatal("the window is still open")
	}
	native.Press(fyne.KeyModifierShortcutDefault, fyne.KeyW)
	native.RequestClose()
	if closed != 1 {
		t.Errorf("it has closed %d times", closed)
	}
}

func TestAChangeIsDroppedIfTheWindowClosesFirst(t *testing.T) {
	host, manager := uitest.New(t)
	window := open(t, host, manager, "a")
	window.Do(func() { t.Error("the change runs") })
	window.Close()
	host.Frame()
}

func TestAnErrorShowsInTheWindow(t *testing.T) {
	host, manager := uitest.New(t)
	open(t, host, manager, "a").Try(func() error { return errors.New("cannot write") })
	host.Windows[0].AwaitText("Cannot write")
}

func TestAnErrorAfterTheWindowHasClosedBecomesANotice(t *testing.T) {
	host, manager := uitest.New(t)
	var notices uitest.Log
	manager.ReportError = func(err error) { notices.Add(err.Error()) }
	window := open(t, host, manager, "a")
	window.Try(func() error {
		<-window.Context().Done()
		return errors.New("cannot write")
	})
	window.Close()
	host.AwaitCalls(&notices, "cannot write")
}

func TestASentenceKeepsTheSpellingOfAProgramsName(t *testing.T) {
	for text, want := range map[string]string{
		"no such file":     "No such file",
		"tesseract failed": "tesseract failed",
		"":                 "",
	} {
		if got := ui.Sentence(errors.New(text)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

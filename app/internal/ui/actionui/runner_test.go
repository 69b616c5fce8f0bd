package actionui_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/widgets"
)

// fixture is a runner and its view.
type fixture struct {
	host    *uitest.Host
	backend *uitest.Backend
	runner  *actionui.Runner
	hide    context.CancelFunc

	path     string
	message  string
	choices  []widgets.Choice
	handedOn bool
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	host, manager := uitest.New(t)
	shown, hide := context.WithCancel(t.Context())
	f := &fixture{host: host, backend: &uitest.Backend{}, hide: hide, path: "a.png"}
	f.runner = actionui.NewRunner(shown, actionui.Env{Manager: manager, Actions: actions.Env{Backend: f.backend}}, f)
	return f
}

func (f *fixture) Picture() actions.Picture     { return actions.Picture{Path: f.path} }
func (f *fixture) ShowMessage(text string)      { f.message = text }
func (f *fixture) HandedOn()                    { f.handedOn = true }
func (*fixture) Trashed(func() (string, error)) {}

func (f *fixture) ShowMenu(text string, choices ...widgets.Choice) {
	f.message = text
	f.choices = choices
}

func (f *fixture) button(key fyne.KeyName) func() {
	buttons := f.runner.ButtonsFor(actions.All())
	return buttons[slices.IndexFunc(buttons, func(b widgets.Action) bool { return b.Key == key })].Do
}

func (f *fixture) run(action func()) {
	action()
	f.host.Await("the job ends", func() bool { return !f.runner.Busy() })
}

func TestAButtonActsOnThePictureOfTheMoment(t *testing.T) {
	f := newFixture(t)
	edit := f.button(fyne.KeyE)
	f.path = "b.png"
	f.run(edit)
	f.host.AwaitCalls(&f.backend.Log, "edit b.png")
	if !f.handedOn {
		t.Error("the view is not told")
	}
}

func TestAFailureBecomesANoticeAndEndsTheProgressMessage(t *testing.T) {
	f := newFixture(t)
	f.backend.Fail = errors.New("broken")
	f.run(f.button(fyne.KeyT))
	f.host.AwaitCalls(&f.backend.Log, "tell broken")
	if f.message != "" {
		t.Errorf("the view says %q", f.message)
	}
}

func TestCancellingIsNeitherAFailureNorASuccess(t *testing.T) {
	f := newFixture(t)
	f.backend.Fail = flow.ErrCancelled
	f.run(f.button(fyne.KeyE))
	f.host.AwaitCalls(&f.backend.Log, "edit a.png")
	if f.handedOn {
		t.Error("the picture counts as handed on")
	}
}

func TestAFailureIsToldAlsoAfterTheViewHasGone(t *testing.T) {
	f := newFixture(t)
	f.hide()
	f.runner.Run(func() error { return errors.New("broken") }, func() {})
	f.host.AwaitCalls(&f.backend.Log, "tell broken")
}

func TestAShareCanLeadToAFurtherMenu(t *testing.T) {
	f := newFixture(t)
	viewer := actions.Share{Label: "Viewer", Do: func() (string, error) { return "", nil }}
	f.backend.Menu = []actions.Share{{More: func() ([]actions.Share, error) { return []actions.Share{viewer}, nil }}}
	f.run(f.button(fyne.KeyS))
	f.run(f.choices[0].Do)
	if f.choices[0].Label != viewer.Label || f.handedOn {
		t.Fatalf("the menu is %v, handed on: %v", f.choices, f.handedOn)
	}
	f.run(f.choices[0].Do)
	if !f.handedOn {
		t.Error("the view is not told")
	}
}

func TestAQRCodeIsShownFirstAndOnlyAnAddressCanBeOpened(t *testing.T) {
	const address = "https://example.com/"
	f := newFixture(t)
	codes := []actions.Code{{Text: "plain"}, {Text: address, Address: address}}
	f.runner.CodeButton(func() []actions.Code { return codes }).Do()
	list := f.choices
	f.run(list[0].Do)
	if f.message != "plain" || len(f.choices) != 1 {
		t.Fatalf("the view shows %q with %v", f.message, f.choices)
	}
	f.run(f.choices[0].Do)
	f.run(list[1].Do)
	f.host.AwaitCalls(&f.backend.Log, "copy text plain")
	if f.message != address {
		t.Fatalf("the view shows %q", f.message)
	}
	f.run(f.choices[1].Do)
	f.host.AwaitCalls(&f.backend.Log, "copy text plain", "browse "+address)
}

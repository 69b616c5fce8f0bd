package actions_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/uitest"
)

const shotPath = "/shots/a.png"

// do runs the action that has a key. A pin is recorded as "open".
func do(t *testing.T, key fyne.KeyName, backend *uitest.Backend) (actions.Result, error) {
	t.Helper()
	index := slices.IndexFunc(actions.All(), func(action actions.Action) bool { return action.Key == key })
	if index < 0 {
		t.Fatalf("no action has the key %s", key)
	}
	env := actions.Env{Backend: backend, Pin: func(picture actions.Picture) error { return backend.Open(picture.Path) }}
	return actions.All()[index].Do(t.Context(), env, actions.Picture{Path: shotPath})
}

func setFields(result actions.Result) (names []string) {
	for field, value := range reflect.ValueOf(result).Fields() {
		if !value.IsZero() {
			names = append(names, field.Name)
		}
	}
	return names
}

func TestNoTwoActionsShareALabelKeyOrCommand(t *testing.T) {
	seen := map[string]bool{}
	for _, action := range actions.All() {
		if action.Label == "" || action.Do == nil {
			t.Errorf("a row is incomplete: %+v", action)
		}
		values := map[string]string{
			"label":   action.Label,
			"key":     string(action.Key),
			"command": action.Command.Name,
			"request": action.Command.Request,
		}
		for column, value := range values {
			if value != "" && seen[column+value] {
				t.Errorf("the %s %q is used twice", column, value)
			}
			seen[column+value] = true
		}
	}
}

func TestNoActionTakesAKeyThatHistoryUses(t *testing.T) {
	taken := map[fyne.KeyName]string{
		fyne.KeyF:     "searches",
		fyne.KeyR:     "shows a QR code",
		fyne.KeyW:     "closes the window",
		fyne.KeyZ:     "undoes a deletion",
		fyne.KeyComma: "opens the settings",
	}
	for _, action := range actions.All() {
		if use, ok := taken[action.Key]; ok {
			t.Errorf("%s needs another key: Ctrl+%s %s", action.Label, action.Key, use)
		}
	}
}

func TestEachCommandIsFoundByItsRequest(t *testing.T) {
	for _, action := range actions.All() {
		found, ok := actions.ForRequest(action.Command.Request)
		hasCommand := action.Command != actions.Command{}
		if ok != hasCommand || found.Command != action.Command {
			t.Errorf("for %s, it finds %+v", action.Label, found.Command)
		}
		if hasCommand && (action.Command.Name == "" || action.Command.Summary == "") {
			t.Errorf("a command is incomplete: %+v", action.Command)
		}
	}
}

func TestEachActionDoesItsJobAndSaysWhatToShow(t *testing.T) {
	tests := []struct {
		key   fyne.KeyName
		calls []string
		field string
	}{
		{fyne.KeyReturn, []string{"open " + shotPath}, "HandedOn"},
		{fyne.KeyC, []string{"copy " + shotPath}, "Message"},
		{fyne.KeyE, []string{"edit " + shotPath}, "HandedOn"},
		{fyne.KeyS, nil, "Menu"},
		{fyne.KeyP, []string{"open " + shotPath}, "HandedOn"},
		{fyne.KeyT, []string{"copy text words"}, "CopiedText"},
		{fyne.KeyDelete, []string{"trash " + shotPath}, "Undo"},
	}
	for _, test := range tests {
		t.Run(string(test.key), func(t *testing.T) {
			backend := &uitest.Backend{Text: "words", Menu: []actions.Share{{Label: "share"}}}
			result, err := do(t, test.key, backend)
			if err != nil || !slices.Equal(setFields(result), []string{test.field}) {
				t.Errorf("it gave %+v, %v; want only %s", result, err, test.field)
			}
			if !slices.Equal(backend.Calls(), test.calls) {
				t.Errorf("the calls are %q, want %q", backend.Calls(), test.calls)
			}
			backend.Fail = errors.New("failed")
			if _, err := do(t, test.key, backend); test.calls != nil && !errors.Is(err, backend.Fail) {
				t.Errorf("a failure gave %v", err)
			}
		})
	}
}

func TestAPictureWithoutTextLeavesTheClipboardAlone(t *testing.T) {
	backend := &uitest.Backend{}
	result, err := do(t, fyne.KeyT, backend)
	if err != nil || result.Message == "" || len(backend.Calls()) > 0 {
		t.Errorf("it gave %+v, %v after %q", result, err, backend.Calls())
	}
}

func TestUnsavedPicturesAreToldApartByTheirTime(t *testing.T) {
	now := time.Now()
	picture := actions.Picture{Taken: now}
	if !picture.Same(actions.Picture{Taken: now, Path: shotPath}) {
		t.Error("it differs from itself once it is saved")
	}
	if picture.Same(actions.Picture{Taken: now.Add(1)}) || (actions.Picture{}).Same(actions.Picture{}) {
		t.Error("two pictures count as one")
	}
}

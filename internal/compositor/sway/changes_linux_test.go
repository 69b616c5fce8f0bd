package sway

import (
	"bytes"
	"errors"
	"reflect"
	"testing"

	"snapfall/internal/windowlist"
)

func TestEventsUpToTheReplyAreTheChanges(t *testing.T) {
	const focus = `{"change": "focus", "container": {"id": 7}}`
	const opened = `{"change": "new", "container": {"id": 7}}`
	seven := []windowlist.WindowID{7}
	for _, c := range []struct {
		kind  messageKind
		event string
		want  windowlist.Changes
	}{
		{windowEvent, `{"change": "title", "container": {"id": 7}}`, windowlist.Changes{}},
		{windowEvent, focus, windowlist.Changes{Touched: seven}},
		{windowEvent, opened, windowlist.Changes{Touched: seven, Rearranged: true}},
		{workspaceEvent, `{"change": "focus"}`, windowlist.Changes{Rearranged: true}},
	} {
		var socket bytes.Buffer
		err := errors.Join(
			send(&socket, c.kind, c.event), send(&socket, getVersion, "{}"), send(&socket, windowEvent, focus),
		)
		got, readErr := changesBefore(&socket, getVersion)
		if err != nil || readErr != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s gives %+v, %v", c.event, got, errors.Join(err, readErr))
		}
	}
}

package sway

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/windowlist"
)

func TestMessageComesBackWholeAndAPartOfOneIsAnError(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		payload := rapid.String().Draw(t, "payload")
		var wire bytes.Buffer
		sendErr := send(&wire, getTree, payload)
		cut := rapid.IntRange(0, wire.Len()-1).Draw(t, "cut")
		if _, _, err := receive(bytes.NewReader(wire.Bytes()[:cut])); err == nil {
			t.Fatalf("the first %d bytes pass for a message", cut)
		}
		_, got, err := receive(&wire)
		if sendErr != nil || err != nil || string(got) != payload {
			t.Fatalf("got %q, %v, %v", got, sendErr, err)
		}
	})
}

func TestAnotherProgramsAnswerIsRefused(t *testing.T) {
	for _, answer := range []string{"HTTP/1.1 400 Bad Request", magic + "\xff\xff\xff\xff\x04\x00\x00\x00"} {
		if _, _, err := receive(bytes.NewBufferString(answer)); err == nil {
			t.Errorf("%q passes for a message", answer)
		}
	}
}

func TestWindowsOfAllOutputsAreListedFromBottomToTop(t *testing.T) {
	const tree = `{"nodes": [
		{"type": "output", "nodes": [{"type": "workspace", "name": "__i3_scratch", "floating_nodes": [
			{"id": 9, "shell": "xdg_shell", "app_id": "away"}]}]},
		{"type": "output", "nodes": [{"type": "workspace", "name": "1",
			"nodes": [{"id": 1, "shell": "xwayland", "app_id": null, "visible": true, "window": 77,
				"window_properties": {"class": "Vault", "transient_for": null}}],
			"floating_nodes": [{"id": 2, "shell": "xwayland", "visible": true, "focused": true, "window": 78,
				"window_properties": {"class": "Chooser", "transient_for": 77}}]}]},
		{"type": "output", "nodes": [{"type": "workspace", "name": "2", "nodes": [{"nodes": [
			{"id": 3, "shell": "xdg_shell", "app_id": "film", "visible": true, "fullscreen_mode": 1},
			{"id": 4, "shell": "xdg_shell", "app_id": "beside", "name": null}]}]}]}]}`
	var root node
	if err := json.Unmarshal([]byte(tree), &root); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, w := range sceneOf(root).Windows {
		got = append(got, fmt.Sprintf("%s %s %s %d %t", w.Class, w.Kind, w.State, uint32(w.Owner), w.Active))
	}
	want := []string{
		"Vault normal normal 0 false",
		"film normal fullscreen 0 false",
		"beside normal hidden 0 false",
		"away normal minimized 0 false",
		"Chooser dialog normal 1 true",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestWindowStaysActiveWhileAPinHasTheKeyboard(t *testing.T) {
	windows := []node{{ID: 3, Shell: "xdg_shell"}, {ID: 4, Shell: "xdg_shell"}}
	workspace := node{ID: 2, Type: workspaceNode, Recent: []windowlist.WindowID{4, 3}, Tiled: windows}
	got := sceneOf(node{ID: 1, Recent: []windowlist.WindowID{2}, Tiled: []node{workspace}}).Windows
	if got[0].Active || !got[1].Active {
		t.Errorf("the windows are %+v", got)
	}
}

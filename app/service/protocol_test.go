package service

import (
	"testing"

	"snapfall/app/flow"
	"snapfall/app/settings"
)

func TestOnlyWhatAnOlderProcessWouldMisreadNeedsANewerOne(t *testing.T) {
	for name, c := range map[string]struct {
		call call
		want int
	}{
		"screen":           {call{Request: flow.Request{Kind: flow.Screen}}, 1},
		"edit":             {call{Opening: Opening{View: Editor}}, 1},
		"screen --pin":     {call{Request: flow.Request{After: settings.AfterPin}}, 2},
		"region --adjust":  {call{Request: flow.Request{Selector: flow.SelectorOptions{Adjust: true}}}, 2},
		"edit --clipboard": {call{Opening: Opening{View: Editor, Clipboard: true}}, 2},
	} {
		if got := c.call.oldestProtocol(); got != c.want {
			t.Errorf("%s asks for protocol %d", name, got)
		}
	}
}

package notify

import "testing"

func TestDoNotDisturbAndSimilarStatesSuppressNotifications(t *testing.T) {
	const (
		busy         = 2
		presentation = 4
	)
	for state, want := range map[shellState]bool{
		{user: acceptsNotifications}:                  false,
		{user: acceptsNotifications, quietProfile: 1}: true,
		{user: acceptsNotifications, quietProfile: 2}: true,
		{user: acceptsNotifications, turnedOff: true}: true,
		{user: busy}:         true,
		{user: presentation}: true,
		{}:                   true, // the shell gave no answer
	} {
		if state.suppresses() != want {
			t.Errorf("%+v suppresses them: %v", state, !want)
		}
	}
}

package widgets

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
)

func TestHistoryStillShowsTheDeprecatedDeeds(t *testing.T) {
	test.NewTempApp(t).Settings().SetTheme(ThemeOf(theme.VariantLight))
	h := NewHistory(NewFrame(), HistoryActions{
		Deeds:   []Deed{{Choice: Choice{Label: "Old"}}},
		Buttons: []Action{{Choice: Choice{Label: "New"}}},
		Code:    Action{Choice: Choice{Label: "Code"}},
		Want:    func([]File) {},
	})
	var labels []string
	for _, button := range h.buttons {
		labels = append(labels, button.Label)
	}
	if !slices.Equal(labels, []string{"Old", "New", "Code"}) {
		t.Errorf("the buttons are %q", labels)
	}
}

package editor

import (
	"image"
	"testing"

	"snapfall/widgets"
	"snapfall/widgets/golden"
)

func TestTheFieldsOfASizeFollowEachOther(t *testing.T) {
	golden.App(t)
	form := newSizeForm(image.Pt(1000, 500))
	form.confirm = widgets.NewButton(widgets.Primary, "", "", nil)
	want := func(width, height, percent string, usable bool) {
		t.Helper()
		got := [...]string{form.width.Text, form.height.Text, form.percent.Text}
		if got != [...]string{width, height, percent} || form.confirm.Disabled() == usable {
			t.Errorf("the fields hold %q, and the problem is %q", got, form.problem.Text)
		}
	}
	form.height.SetText("250")
	want("500", "250", "50", true)
	form.percent.SetText("12,5")
	want("125", "63", "12,5", true)
	form.width.SetText("25%")
	want("250", "125", "25", true)
	for _, wrong := range []string{"", "0", "-5", "1e3", "NaN", "1.2.3", "99999999999999999999"} {
		form.percent.SetText(wrong)
		want("", "", wrong, false)
	}
	form.width.SetText("200")
	form.keepsProportions.SetChecked(false)
	form.height.SetText("7")
	want("200", "7", "", true)
}

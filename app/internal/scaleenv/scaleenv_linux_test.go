package scaleenv

import "testing"

func TestTheDesktopsScaleCountsUnlessTheUserHasSetAUsableOne(t *testing.T) {
	t.Setenv("FYNE_DISABLE_DPI_DETECTION", "")
	for own, want := range map[string]float64{"": 2, "auto": 2, "0": 2, "40": 2, "1.5": 1.5, "1.46": 1.5} {
		t.Setenv(variable, own)
		Use(2)
		if got := Current(); got != want {
			t.Errorf("with %s=%s the scale is %v, want %v", variable, own, got, want)
		}
	}
}

func TestOnlyANewScaleIsAChange(t *testing.T) {
	t.Setenv(variable, "1.0")
	toSame := Change(1.02)
	toDouble := Change(2)
	if toSame || !toDouble || Current() != 2 {
		t.Errorf("the changes are %t and %t, and leave %v", toSame, toDouble, Current())
	}
}

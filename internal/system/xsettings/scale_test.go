package xsettings

import (
	"testing"

	"pgregory.net/rapid"
)

// scaleSettings is every setting that affects the scale. Densities are in dpi, and 0 is not set.
type scaleSettings struct {
	factor, dpi, unscaledDPI         int32
	resources, gdkScale, gdkDPIScale string
}

func (s scaleSettings) scale() float64 {
	numbers := map[string]int32{
		"Gdk/WindowScalingFactor": s.factor,
		"Xft/DPI":                 s.dpi * dpiUnit,
		"Gdk/UnscaledDPI":         s.unscaledDPI * dpiUnit,
	}
	environment := map[string]string{"GDK_SCALE": s.gdkScale, "GDK_DPI_SCALE": s.gdkDPIScale}
	return scaleOf(Settings{Numbers: numbers}, s.resources, func(name string) string { return environment[name] })
}

func TestEveryWayToStateAScaleCountsOnce(t *testing.T) {
	for name, test := range map[string]struct {
		scaleSettings
		want float64
	}{
		"nothing":                       {scaleSettings{}, 1},
		"a resource":                    {scaleSettings{resources: "Xft.hinting:\t1\nXft.dpi:\t144\n"}, 1.5},
		"a setting before a resource":   {scaleSettings{dpi: 192, resources: "Xft.dpi: 96"}, 2},
		"the default density":           {scaleSettings{dpi: -1, resources: "Xft.dpi: 192"}, 2},
		"a factor alone":                {scaleSettings{factor: 2}, 2},
		"a factor beside the density":   {scaleSettings{factor: 2, dpi: 96}, 2},
		"a factor and larger text":      {scaleSettings{factor: 2, dpi: 120}, 2.5},
		"a factor within the density":   {scaleSettings{factor: 2, dpi: 192}, 2},
		"all three":                     {scaleSettings{factor: 2, dpi: 192, unscaledDPI: 96}, 2},
		"all three and smaller text":    {scaleSettings{factor: 2, dpi: 144, unscaledDPI: 72}, 1.5},
		"a fraction":                    {scaleSettings{factor: 1, dpi: 144, unscaledDPI: 144}, 1.5},
		"GDK_SCALE":                     {scaleSettings{factor: 1, dpi: 96, unscaledDPI: 96, gdkScale: "2"}, 2},
		"GDK_SCALE within the density":  {scaleSettings{resources: "Xft.dpi: 192", gdkScale: "2"}, 2},
		"GDK_SCALE taken off the text":  {scaleSettings{dpi: 144, gdkScale: "2", gdkDPIScale: "0.5"}, 1.5},
		"GDK_SCALE that is no number":   {scaleSettings{dpi: 192, gdkScale: "big"}, 2},
		"GDK_SCALE of 1 on dense text":  {scaleSettings{factor: 2, dpi: 192, unscaledDPI: 96, gdkScale: "1"}, 2},
		"GDK_DPI_SCALE that is no size": {scaleSettings{gdkScale: "2", gdkDPIScale: "NaN"}, 2},
	} {
		if got := test.scale(); got != test.want {
			t.Errorf("%s gives %v, not %v", name, got, test.want)
		}
	}
}

func TestScaleStaysUsable(t *testing.T) {
	number := rapid.SampledFrom([]string{"", "0", "-2", "0.5", "2", "999", "Inf", "NaN", "1.2.3"})
	rapid.Check(t, func(t *rapid.T) {
		s := scaleSettings{
			factor:      rapid.Int32().Draw(t, "factor"),
			dpi:         rapid.Int32().Draw(t, "dpi"),
			unscaledDPI: rapid.Int32().Draw(t, "unscaled"),
			resources:   "Xft.dpi: " + number.Draw(t, "resource"),
			gdkScale:    number.Draw(t, "GDK_SCALE"),
			gdkDPIScale: number.Draw(t, "GDK_DPI_SCALE"),
		}
		if got := s.scale(); !(got >= 1 && got <= maxScale) {
			t.Fatalf("got %v", got)
		}
	})
}

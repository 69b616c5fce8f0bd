package appearance

import (
	"context"

	"snapfall/internal/system/cocoa"
)

// Desktop reads the preferences in System Settings. Any goroutine may use it.
type Desktop struct{}

// Connect cannot fail.
func Connect() (*Desktop, error) { return &Desktop{}, nil }

// Close does nothing.
func (*Desktop) Close() {}

// Scale is 1, since our windows are placed in points.
func (*Desktop) Scale() float64 { return 1 }

// ReducedMotion reports whether "Reduce motion" is on.
func (*Desktop) ReducedMotion(context.Context) (reduced bool) {
	cocoa.Pool(func() {
		workspace := cocoa.Class("NSWorkspace").Send("sharedWorkspace")
		reduced = cocoa.Get[bool](workspace, "accessibilityDisplayShouldReduceMotion")
	})
	return reduced
}

// Dark reports whether the appearance is dark now.
func (*Desktop) Dark(context.Context) (dark bool) {
	cocoa.Pool(func() {
		defaults := cocoa.Class("NSUserDefaults").Send("standardUserDefaults")
		dark = defaults.Send("stringForKey:", cocoa.String("AppleInterfaceStyle")).Text() == "Dark"
	})
	return dark
}

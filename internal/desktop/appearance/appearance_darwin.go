package appearance

import (
	"context"

	"snapfall/internal/system/cocoa"
)

// Desktop answers from System Settings. Any goroutine may use it.
type Desktop struct{}

// Connect cannot fail.
func Connect() (*Desktop, error) { return &Desktop{}, nil }

// Close has nothing to give back.
func (*Desktop) Close() {}

// Scale is 1, since our windows are placed in points.
func (*Desktop) Scale() float64 { return 1 }

// ReducedMotion reports whether "Reduce motion" is on.
func (*Desktop) ReducedMotion(context.Context) (reduced bool) {
	cocoa.Pool(func() {
		reduced = cocoa.Get[bool](cocoa.Class("NSWorkspace").Send("sharedWorkspace"), "accessibilityDisplayShouldReduceMotion")
	})
	return reduced
}

// Dark reports whether the appearance is dark now.
func (*Desktop) Dark(context.Context) (dark bool) {
	cocoa.Pool(func() {
		dark = cocoa.Class("NSUserDefaults").Send("standardUserDefaults").Send("stringForKey:", cocoa.String("AppleInterfaceStyle")).Text() == "Dark"
	})
	return dark
}

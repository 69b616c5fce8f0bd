package power

import "github.com/ebitengine/purego"

// OnBattery reports whether the computer runs on its battery. If that is not known, it does not.
func OnBattery() bool {
	// unlimited is kIOPSTimeRemainingUnlimited, the estimate on mains power.
	const unlimited = -2.0
	library, err := purego.Dlopen("/System/Library/Frameworks/IOKit.framework/IOKit", purego.RTLD_LAZY)
	if err != nil {
		return false
	}
	defer func() { _ = purego.Dlclose(library) }()
	symbol, err := purego.Dlsym(library, "IOPSGetTimeRemainingEstimate")
	if err != nil {
		return false
	}
	var timeRemaining func() float64
	purego.RegisterFunc(&timeRemaining, symbol)
	return timeRemaining() != unlimited
}

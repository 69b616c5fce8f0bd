// Package clock tells the time in the zone that the user's clock shows now. time.Local will not do: Go reads it
// only once, and treats a POSIX rule in TZ as UTC.
package clock

import "time"

// Now returns the current time in Zone. It has no monotonic reading, so it is for showing and not for measuring.
func Now() time.Time { return time.Now().In(Zone()) }

// Local moves a time from time.Local, where time.Now and the file system put it, to Zone.
// A time that was given another zone keeps it.
func Local(t time.Time) time.Time {
	if t.Location() != time.Local {
		return t
	}
	return t.In(Zone())
}

// Zone returns the current time zone. Each call asks the system, so call it once for a list of times.
func Zone() *time.Location { return systemZone() }

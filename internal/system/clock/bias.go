package clock

import (
	"fmt"
	"time"
)

// biasZone is a zone as Windows describes it. A bias is in minutes west of UTC.
type biasZone struct {
	standardBias, daylightBias int
	// A zone without daylight saving has no month in these.
	daylightBegins, standardBegins yearlyChange
}

// yearlyChange is when the clock is set forward or back, in the local time that holds before the change.
type yearlyChange struct {
	month time.Month
	// week counts from 1, and 5 is the last one.
	week    int
	weekday time.Weekday
	at      time.Duration
}

// rule returns the zone as a POSIX rule.
func (z biasZone) rule() string {
	if z.standardBegins.month == 0 {
		return namedOffset(z.standardBias)
	}
	offsets := namedOffset(z.standardBias) + namedOffset(z.daylightBias)
	return offsets + "," + z.daylightBegins.rule() + "," + z.standardBegins.rule()
}

func (c yearlyChange) rule() string {
	// Windows writes midnight at the end of a day as 23:59:59.999.
	seconds := int(c.at.Round(time.Second).Seconds())
	return fmt.Sprintf("M%d.%d.%d/%d:%02d:%02d", c.month, c.week, c.weekday, seconds/3600, seconds/60%60, seconds%60)
}

// namedOffset names a zone by its distance from UTC, since Windows has no abbreviations: "<+0530>-5:30".
func namedOffset(bias int) string {
	east := "-"
	west := "+"
	if bias <= 0 {
		east = "+"
		west = "-"
		bias = -bias
	}
	return fmt.Sprintf("<%s%02d%02d>%s%d:%02d", east, bias/60, bias%60, west, bias/60, bias%60)
}

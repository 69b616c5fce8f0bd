package clock

import (
	"time"

	"golang.org/x/sys/windows"
)

func systemZone() *time.Location {
	var info windows.Timezoneinformation
	_, err := windows.GetTimeZoneInformation(&info)
	if err != nil {
		return time.Local
	}
	described := biasZone{
		standardBias:   int(info.Bias),
		daylightBias:   int(info.Bias + info.DaylightBias),
		daylightBegins: changeAt(info.DaylightDate),
		standardBegins: changeAt(info.StandardDate),
	}
	if info.StandardDate.Month != 0 {
		described.standardBias += int(info.StandardBias)
	}
	zone := zoneOfRule(described.rule())
	// Until the zone changes, time.Local is right, and has an abbreviation.
	if sameOffsets(zone, time.Local) {
		return time.Local
	}
	return zone
}

func changeAt(date windows.Systemtime) yearlyChange {
	seconds := (int(date.Hour)*60+int(date.Minute))*60 + int(date.Second)
	return yearlyChange{
		month:   time.Month(date.Month),
		week:    int(date.Day),
		weekday: time.Weekday(date.DayOfWeek),
		at:      time.Duration(seconds)*time.Second + time.Duration(date.Milliseconds)*time.Millisecond,
	}
}

// sameOffsets reports whether two zones agree now, and in each week of the past year.
func sameOffsets(a, b *time.Location) bool {
	now := time.Now()
	for week := range 53 {
		then := now.AddDate(0, 0, -7*week)
		_, first := then.In(a).Zone()
		_, second := then.In(b).Zone()
		if first != second {
			return false
		}
	}
	return true
}

package clock

import (
	"encoding/binary"
	"slices"
	"time"
)

// zoneOfRule returns the zone that a POSIX rule such as "CET-1CEST,M3.5.0,M10.5.0/3" describes, or UTC if it is none.
// Go reads such a rule only at the end of a zone file (RFC 8536), so this makes a file that holds nothing else.
func zoneOfRule(rule string) *time.Location {
	const fallback = "UTC\x00"
	block := append([]byte("TZif2"), make([]byte, 15)...)
	// The counts of UT flags, standard-time flags, leap seconds, transitions, zone types and bytes of names.
	for _, count := range []uint32{0, 0, 0, 0, 1, uint32(len(fallback))} {
		block = binary.BigEndian.AppendUint32(block, count)
	}
	// The one type, which holds if the rule cannot be read: no offset, no daylight saving, and the first name.
	block = append(block, make([]byte, 6)...)
	block = append(block, fallback...)
	zone, err := time.LoadLocationFromTZData(rule, slices.Concat(block, block, []byte("\n"+rule+"\n")))
	if err != nil {
		return time.UTC
	}
	return zone
}

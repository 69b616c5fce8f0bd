package power

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestOnlyTheComputersOwnBatteryCounts(t *testing.T) {
	const (
		battery = "BAT0/type=Battery BAT0/status=Discharging "
		mouse   = "hid/type=Battery hid/scope=Device hid/status=Discharging hid/online=1 "
	)
	for files, want := range map[string]bool{
		"":                                    false,
		mouse:                                 false,
		battery:                               true,
		battery + mouse:                       true,
		battery + "AC/type=Mains AC/online=0": true,
		battery + "AC/type=Mains AC/online=1": false,
		battery + "usb/type=USB usb/online=2": false,
		battery + "BAT1/type=Battery BAT1/status=Full": true,
		"BAT0/type=Battery BAT0/status=Charging":       false,
	} {
		supplies := fstest.MapFS{}
		for file := range strings.FieldsSeq(files) {
			name, value, _ := strings.Cut(file, "=")
			supplies[name] = &fstest.MapFile{Data: []byte(value + "\n")}
		}
		if got := onBattery(supplies); got != want {
			t.Errorf("%s: %t", files, got)
		}
	}
}

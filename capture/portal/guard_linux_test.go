package portal

import "testing"

func TestOnlyOnePlainSocketIsDialledDirectly(t *testing.T) {
	for address, want := range map[string]string{
		"unix:path=/run/user/1000/bus":       "/run/user/1000/bus",
		"unix:guid=1f,path=/tmp/a%20b":       "/tmp/a b",
		"unix:abstract=/tmp/dbus-x,guid=1f":  "@/tmp/dbus-x",
		"unix:path=/gone;unix:path=/run/bus": "",
		"unix:path=/tmp/%zz":                 "",
		"unix:runtime=yes":                   "",
		"unixexec:path=/usr/bin/bridge":      "",
		"":                                   "",
	} {
		name, isPlain := socketName(address)
		if isPlain != (want != "") || isPlain && name != want {
			t.Errorf("%q gives %q, %t", address, name, isPlain)
		}
	}
}

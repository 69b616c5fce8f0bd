// Package xsettings reads the preferences that an X11 desktop publishes for its programs, among them its scale.
package xsettings

import (
	"encoding/binary"

	"snapfall/internal/system/xconn"
)

// Settings are the values of the desktop's XSETTINGS manager, by name.
type Settings struct {
	Numbers map[string]int32
	Texts   map[string]string
}

// Read returns the current settings. There are none without a manager.
func Read(conn *xconn.Conn) Settings {
	owner := conn.SelectionOwner("_XSETTINGS_S")
	if owner == 0 {
		return Settings{}
	}
	return parse(conn.Property(owner, "_XSETTINGS_SETTINGS"))
}

// parse reads an _XSETTINGS_SETTINGS property, as far as it is whole.
func parse(data []byte) Settings {
	const (
		header      = 12
		kindInteger = 0
		kindString  = 1
	)
	all := Settings{Numbers: map[string]int32{}, Texts: map[string]string{}}
	if len(data) < header {
		return all
	}
	var order binary.ByteOrder = binary.LittleEndian
	if data[0] != 0 {
		order = binary.BigEndian
	}
	padded := func(n uint32) int64 { return (int64(n) + 3) &^ 3 }
	for rest := data[header:]; len(rest) >= 4; {
		nameLen := order.Uint16(rest[2:])
		body := 4 + padded(uint32(nameLen)) + 4 // kind and length, name, serial
		if int64(len(rest)) < body+4 {
			break
		}
		size := int64(8) // a colour
		value := order.Uint32(rest[body:])
		switch rest[0] {
		case kindInteger:
			all.Numbers[string(rest[4:][:nameLen])] = int32(value)
			size = 4
		case kindString:
			size = 4 + padded(value)
			if body+size <= int64(len(rest)) {
				all.Texts[string(rest[4:][:nameLen])] = string(rest[body+4:][:value])
			}
		}
		rest = rest[min(int64(len(rest)), body+size):]
	}
	return all
}

package appearance

import "encoding/binary"

type xsettings struct {
	numbers map[string]int32
	texts   map[string]string
}

// parseXSettings reads an _XSETTINGS_SETTINGS property, as far as it is whole.
func parseXSettings(data []byte) xsettings {
	const header, kindInteger, kindString = 12, 0, 1
	all := xsettings{map[string]int32{}, map[string]string{}}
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
		switch value := order.Uint32(rest[body:]); rest[0] {
		case kindInteger:
			all.numbers[string(rest[4:][:nameLen])], size = int32(value), 4
		case kindString:
			if size = 4 + padded(value); body+size <= int64(len(rest)) {
				all.texts[string(rest[4:][:nameLen])] = string(rest[body+4:][:value])
			}
		}
		rest = rest[min(int64(len(rest)), body+size):]
	}
	return all
}

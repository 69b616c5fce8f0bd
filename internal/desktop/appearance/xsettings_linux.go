package appearance

import "encoding/binary"

// parseXSettings returns the integers of an _XSETTINGS_SETTINGS property, as far as it is whole.
func parseXSettings(data []byte) map[string]int32 {
	const header, kindInteger, kindString = 12, 0, 1
	numbers := map[string]int32{}
	if len(data) < header {
		return numbers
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
			numbers[string(rest[4:][:nameLen])], size = int32(value), 4
		case kindString:
			size = 4 + padded(value)
		}
		rest = rest[min(int64(len(rest)), body+size):]
	}
	return numbers
}

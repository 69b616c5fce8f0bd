// Package macos owns the application bundle and its disk image.
package macos

import (
	_ "embed" // for the property list
	"encoding/binary"

	"snapfall/packaging/notices"
	"snapfall/packaging/release"
)

//go:embed Info.plist.tmpl
var infoPlist string

// bundle returns what lies inside the .app.
func bundle(r release.Release, program, licences []byte) (release.Files, error) {
	info, err := r.Render(infoPlist)
	return release.Files{
		"Contents/Info.plist":                    {Data: info},
		"Contents/PkgInfo":                       {Data: []byte("APPL????")},
		"Contents/MacOS/snapfall":                {Data: program, Executable: true},
		"Contents/Resources/snapfall.icns":       {Data: icns()},
		"Contents/Resources/copyright.txt":       {Data: r.Copyright(notices.FileName + ", beside this file")},
		"Contents/Resources/" + notices.FileName: {Data: licences},
	}, err
}

// icns holds only the types that every version of macOS reads as PNG; it scales the smallest sizes from these.
func icns() []byte {
	var body []byte
	for _, icon := range []struct {
		code string
		size int
	}{
		{"ic11", 32},
		{"ic12", 64},
		{"ic07", 128},
		{"ic08", 256},
		{"ic13", 256},
		{"ic09", 512},
		{"ic14", 512},
		{"ic10", 1024},
	} {
		body = append(body, chunk(icon.code, release.IconPNG(icon.size))...)
	}
	return chunk("icns", body)
}

// chunk's length counts its own header.
func chunk(code string, data []byte) []byte {
	return append(binary.BigEndian.AppendUint32([]byte(code), uint32(8+len(data))), data...)
}

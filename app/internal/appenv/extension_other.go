//go:build !linux

package appenv

// SessionExtension returns nil, since only GNOME has an extension.
func SessionExtension() Extension { return nil }

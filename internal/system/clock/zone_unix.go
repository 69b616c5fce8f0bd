//go:build unix

package clock

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// maxZoneBytes is far more than any zone file has.
const maxZoneBytes = 1 << 20

// systemZone follows tzset(3). Linux and macOS both replace /etc/localtime when the zone changes.
func systemZone() *time.Location {
	name, set := os.LookupEnv("TZ")
	if !set {
		name = "/etc/localtime"
	}
	name = strings.TrimPrefix(name, ":")
	zone, err := zoneOfName(name)
	if err != nil {
		return zoneOfRule(name)
	}
	return zone
}

func zoneOfName(name string) (*time.Location, error) {
	if filepath.IsAbs(name) {
		return zoneOfFile(name)
	}
	if dir := os.Getenv("TZDIR"); dir != "" {
		zone, err := zoneOfFile(filepath.Join(dir, name))
		if !errors.Is(err, fs.ErrNotExist) {
			return zone, err
		}
	}
	return time.LoadLocation(name)
}

func zoneOfFile(path string) (*time.Location, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	// Opening a pipe would block.
	if !info.Mode().IsRegular() || info.Size() > maxZoneBytes {
		return nil, errors.New("not a zone file")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return time.LoadLocationFromTZData(path, data)
}

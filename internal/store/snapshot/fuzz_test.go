package snapshot

import (
	"encoding/json"
	"path/filepath"
	"testing"
)

func FuzzMetadata(f *testing.F) {
	f.Add([]byte(versionOne), "wabc")
	f.Add([]byte(`{"version":2,"width":"wide"}`), "wabc")
	f.Add([]byte(`{"version":1,"id":"../a","mode":"card","width":1,"height":1}`), "../a")
	f.Add([]byte(`{"version":1,"id":"a","mode":"card","width":1,"height":1,"taken":"2026-01-02T03:04:05+24:00"}`), "a")
	f.Add([]byte(`{"version":1,"id":"a","mode":"card","width":9999999999,"height":9999999999}`), "a")
	f.Fuzz(func(t *testing.T, data []byte, id string) {
		m, err := parseMetadata(data, ID(id))
		if err != nil {
			return
		}
		if filepath.Base(id) != id || !filepath.IsLocal(id) || m.Width*m.Height < 1 {
			t.Errorf("accepts %+v", m)
		}
		// One snapshot that cannot be written as JSON would spoil the whole list.
		written, err := json.Marshal(m)
		again, parseErr := parseMetadata(written, m.ID)
		if err != nil || parseErr != nil || !again.Taken.Equal(m.Taken) || again.Title != m.Title {
			t.Errorf("%s is written as %s: %v, %v", data, written, err, parseErr)
		}
	})
}

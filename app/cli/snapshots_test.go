package cli

import (
	"bytes"
	"context"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/app/feature"
	"snapfall/app/settings"
	"snapfall/internal/store/snapshot"
)

// storedSnapshots is a store in memory, whose pictures are not meant to be read.
type storedSnapshots struct {
	Snapshots
	all []snapshot.Info
}

func (s *storedSnapshots) ListSnapshots(context.Context) ([]snapshot.Info, error) { return s.all, nil }

func (s *storedSnapshots) RemoveSnapshots(context.Context, ...snapshot.ID) error {
	s.all = nil
	return nil
}

func (*storedSnapshots) Close() {}

type programWithSnapshots struct {
	fakeProgram
	store storedSnapshots
}

func (p *programWithSnapshots) Snapshots() (Snapshots, error) { return &p.store, nil }

func TestSnapshotsCanBeClearedAfterTheDesktopHasStoppedGivingThem(t *testing.T) {
	program := &programWithSnapshots{store: storedSnapshots{all: []snapshot.Info{{ID: "w1"}}}}
	run := func(line string) (code int, output string) {
		var out bytes.Buffer
		c := CLI{
			Program:  program,
			Settings: settings.File(filepath.Join(t.TempDir(), "config.toml")),
			Lacks:    feature.Lacks{feature.Snapshots: "the extension is off"},
			Out:      &out,
			Err:      &out,
		}
		code = c.Run(t.Context(), strings.Fields(line))
		return code, out.String()
	}
	if code, out := run("snapshots clear"); code != 0 || len(program.store.all) > 0 {
		t.Errorf("clear exits %d and leaves %v: %s", code, program.store.all, out)
	}
	if code, out := run("snapshots list"); code != exitFailed || out != "snapfall: snapshots: the extension is off\n" {
		t.Errorf("without any, list exits %d: %s", code, out)
	}
}

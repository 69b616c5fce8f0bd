package daemon

import (
	"context"
	"path/filepath"
	"testing"
	"time"

	"snapfall/app/flow"
	"snapfall/capture"
)

// folderAt returns the screenshots folder of a process whose requests have had these outcomes.
func folderAt(t *testing.T, dir string, outcomes ...flow.Outcome) screenshotsFolder {
	t.Helper()
	var records []flow.Record
	for _, outcome := range outcomes {
		records = append(records, flow.Record{Outcome: outcome})
	}
	return screenshotsFolder{
		settings: settingsWith(t, "folder = '"+dir+"'\n"),
		recent:   func() []flow.Record { return records },
	}
}

func TestTheLastScreenshotIsOurLatestFileOrElseTheFoldersNewest(t *testing.T) {
	dir := t.TempDir()
	older := writeFile(t, filepath.Join(dir, "b.png"), "pixels", time.Now().Add(-time.Hour))
	newest := writeFile(t, filepath.Join(dir, "a.png"), "pixels", time.Now().Add(-time.Minute))
	saved := func(path string) flow.Outcome { return flow.Outcome{Status: flow.Saved, Path: path} }
	tests := map[string]struct {
		outcomes []flow.Outcome
		want     string
	}{
		"none taken":        {nil, newest},
		"two taken":         {[]flow.Outcome{saved(newest), saved(older)}, older},
		"cancelled":         {[]flow.Outcome{saved(older), {Status: flow.Cancelled}}, older},
		"deleted":           {[]flow.Outcome{saved(older), saved(filepath.Join(dir, "gone.png"))}, older},
		"rescued":           {[]flow.Outcome{{Status: flow.Failed, Rescued: older}}, older},
		"only on clipboard": {[]flow.Outcome{saved(older), saved("")}, ""},
	}
	for name, test := range tests {
		path, err := folderAt(t, dir, test.outcomes...).lastScreenshot(t.Context())
		if path != test.want || (err != nil) != (test.want == "") {
			t.Errorf("%s: it gave %q, %v; want %q", name, path, err, test.want)
		}
	}
}

func TestAnEmptyFolderHasNoLastScreenshot(t *testing.T) {
	if path, err := folderAt(t, t.TempDir()).lastScreenshot(t.Context()); err == nil {
		t.Errorf("it gave %q", path)
	}
}

func TestHistoryCapturesTheFrontWindowAndNotTheFocusedOne(t *testing.T) {
	var got flow.Request
	folder := screenshotsFolder{take: func(_ context.Context, req flow.Request) (flow.Outcome, <-chan struct{}) {
		got = req
		return flow.Outcome{Path: "shot.png"}, nil
	}}
	path := folder.Capture(flow.Window, time.Second)
	if path != "shot.png" || got.Window != capture.FrontWindow || got.Delay != time.Second {
		t.Errorf("it gave %q for %+v", path, got)
	}
}

// Package doctor owns finding out what works on this desktop, and the remedies that Snapfall can apply by itself.
package doctor

import (
	"context"
	"fmt"
	"time"

	"snapfall/app/feature"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/shortcuts"
)

// checkTimeout is how long the checks may take. They run side by side.
const checkTimeout = 4 * time.Second

// Doctor is what the checks and remedies act through.
type Doctor struct {
	Session func() string
	// Backend names the way in which pictures are taken, and takes none.
	Backend func(ctx context.Context) (string, error)
	Status  func(ctx context.Context) (service.Status, error)
	// Tray returns why the icon would not show.
	Tray func(ctx context.Context) error
	// TrialCommand, followed by a Trial, starts a process that tries it.
	TrialCommand []string
	Settings     settings.File
	Lacks        feature.Lacks

	Desktop shortcuts.Desktop
	Book    shortcuts.Book
	Pause   Pause
	// StartsAtLogin may be nil if that is not known.
	StartsAtLogin func() bool
}

type check struct {
	topic Topic
	run   func(context.Context) []Finding
	// timeoutState and remedy are for a check that gets no answer.
	timeoutState State
	remedy       string
}

// Examine runs the checks. One that is stuck in a call that cannot be
// interrupted is left behind, so the process should exit afterwards.
func (d Doctor) Examine(ctx context.Context) Report {
	const (
		checkBus     = "check that the session bus works, or log in again"
		checkDisplay = "check that the desktop responds, or log in again"
	)
	checks := []check{
		{"session", func(context.Context) []Finding { return okFinding(d.Session()) }, Warning, checkDisplay},
		{"capture", d.checkCapture, Failed, checkDisplay},
		{"folder", d.checkFolder, Failed, "check that its drive is connected, or " + chooseFolder},
		{"windows", d.checkWindows, Warning, checkDisplay},
		{"hotkeys", d.checkHotkeys, Warning, `end the process that "snapfall" started, and start it again`},
		{"print", d.checkPrintKey, Warning, checkBus},
		{"tray", d.checkTray, Warning, checkBus},
		{"audio", d.checkAudio, Warning, "restart the sound server, or " + turnSoundOff},
		{"settings", d.checkSettings, Warning, "check the drive that holds " + string(d.Settings)},
		{"tesseract", checkTesseract, Warning, "check that tesseract runs, or install it again"},
		{"features", d.checkFeatures, Warning, checkDisplay},
	}
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	// The margin lets the checks end the processes that they have started.
	hardDeadline, stop := context.WithTimeout(context.Background(), checkTimeout+time.Second/2)
	defer stop()
	results := make([]chan []Finding, len(checks))
	for i, c := range checks {
		results[i] = make(chan []Finding, 1)
		go func() {
			found := c.run(ctx)
			if ctx.Err() != nil {
				found = c.timeoutFinding()
			}
			results[i] <- found
		}()
	}
	var report Report
	for i, c := range checks {
		var found []Finding
		select {
		case found = <-results[i]:
		case <-hardDeadline.Done():
			found = c.timeoutFinding()
			if len(results[i]) > 0 {
				found = <-results[i]
			}
		}
		for _, f := range found {
			f.Topic = c.topic
			report.Findings = append(report.Findings, f)
		}
	}
	report.Works = report.Err() == nil
	return report
}

func (c check) timeoutFinding() []Finding {
	return []Finding{{State: c.timeoutState, Detail: fmt.Sprintf("the %s check got no answer in %v", c.topic, checkTimeout), Remedy: c.remedy}}
}

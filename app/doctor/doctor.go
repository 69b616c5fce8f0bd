// Package doctor owns finding out what works on this desktop, and the remedies that Snapfall can apply by itself.
package doctor

import (
	"context"
	"fmt"
	"strings"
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

// State is how well something works.
type State string

// The states.
const (
	Fine State = "ok"
	// Limited is what the platform does not offer, and Warning what can be mended.
	Limited State = "limited"
	Warning State = "warning"
	// Failed means that screenshots cannot be taken or saved.
	Failed State = "failed"
)

// Topic is what a finding is about.
type Topic string

// Finding is the result of a check. Unless it is fine, it has a remedy.
type Finding struct {
	Topic  Topic  `json:"topic"`
	State  State  `json:"state"`
	Detail string `json:"detail"`
	Remedy string `json:"remedy,omitempty"`
}

// Report is all that was found.
type Report struct {
	// Works is set if screenshots can be taken and saved.
	Works    bool      `json:"works"`
	Findings []Finding `json:"findings"`
}

// Err names the first thing that keeps screenshots from working.
func (r Report) Err() error {
	for _, f := range r.Findings {
		if f.State == Failed {
			return fmt.Errorf("screenshots do not work: %s; %s", f.Detail, f.Remedy)
		}
	}
	return nil
}

func okFinding(detail string) []Finding { return []Finding{{State: Fine, Detail: detail}} }

// findingFromError splits one of our errors into its cause and its way out. otherwise serves for one that names none.
func findingFromError(state State, message, defaultRemedy string) []Finding {
	detail, remedy, found := strings.Cut(message, "; ")
	if !found {
		remedy = defaultRemedy
	}
	return []Finding{{State: state, Detail: detail, Remedy: remedy}}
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

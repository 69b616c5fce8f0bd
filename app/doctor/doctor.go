// Package doctor checks what works on this desktop, and applies the remedies that Snapfall can apply by itself.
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

// checkTimeout is how long the checks may take. They run concurrently.
const checkTimeout = 4 * time.Second

// Doctor holds what the checks and remedies depend on.
type Doctor struct {
	// Session describes the desktop session, such as "X11".
	Session func() string
	// Backend names the capture back end, without taking a screenshot.
	Backend func(ctx context.Context) (string, error)
	// Status asks the background process for its status.
	Status func(ctx context.Context) (service.Status, error)
	// Tray returns why the icon would not show.
	Tray func(ctx context.Context) error
	// Extension says how the GNOME Shell extension is, with a remedy after a semicolon unless it is fine.
	// It may be nil, and returns no state on other desktops.
	Extension func(ctx context.Context) (state State, message string)
	// TrialCommand starts a process that runs the Trial which is appended as its last argument.
	TrialCommand []string
	Settings     settings.File
	Lacks        feature.Lacks
	// CheckCommand returns what is wrong with the command of a key. It may be nil.
	CheckCommand func(args []string) error

	Desktop shortcuts.Desktop
	// Book is the log of changes to the desktop's shortcuts.
	Book  shortcuts.ChangeLog
	Pause Pause
	// StartsAtLogin may be nil if that is not known.
	StartsAtLogin func() bool
}

type check struct {
	topic Topic
	run   func(context.Context) []Finding
	// timeoutState and timeoutRemedy make the finding if the check times out.
	timeoutState  State
	timeoutRemedy string
}

func (d Doctor) checks() []check {
	const (
		checkBus     = "check that the session bus works, or log in again"
		checkDisplay = "check that the desktop responds, or log in again"
	)
	return []check{
		{"session", d.checkSession, Warning, checkDisplay},
		{"capture", d.checkCapture, Failed, checkDisplay},
		{"extension", d.checkExtension, Warning, checkDisplay},
		{"folder", d.checkFolder, Failed, "check that its drive is connected, or " + chooseFolder},
		{"windows", d.checkWindows, Warning, checkDisplay},
		{"hotkeys", d.checkHotkeys, Warning, `end the process that "snapfall" started, and start it again`},
		{"print", d.checkPrintKey, Warning, checkBus},
		{"tray", d.checkTray, Warning, checkBus},
		{"audio", d.checkAudio, Warning, "restart the sound server, or " + turnSoundOff},
		{"settings", d.checkSettings, Warning, "check the drive that holds " + string(d.Settings)},
		{"tesseract", checkTesseract, Warning, "check that tesseract runs, or install it again"},
		{"ffmpeg", checkFFmpeg, Warning, "check that ffmpeg runs, or install it again"},
		{"features", d.checkFeatures, Warning, checkDisplay},
	}
}

// Examine runs the checks. One that is stuck in a call that cannot be
// interrupted is left running, so the process should exit afterwards.
func (d Doctor) Examine(ctx context.Context) Report { return runChecks(ctx, d.checks()) }

func runChecks(ctx context.Context, checks []check) Report {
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
	detail := fmt.Sprintf("the %s check got no answer in %v", c.topic, checkTimeout)
	return []Finding{{State: c.timeoutState, Detail: detail, Remedy: c.timeoutRemedy}}
}

package doctor

import (
	"fmt"
	"strings"
)

// State is how well something works.
type State string

// The states.
const (
	Fine State = "ok"
	// Limited means that the platform does not offer something, and Warning that the user can fix it.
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

// Report holds the findings of all checks.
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

func warning(detail, remedy string) []Finding {
	return []Finding{{State: Warning, Detail: detail, Remedy: remedy}}
}

// findingFromError splits a message of the form "cause; remedy". defaultRemedy is for one that names no remedy.
func findingFromError(state State, message, defaultRemedy string) []Finding {
	detail, remedy, found := strings.Cut(message, "; ")
	if !found {
		remedy = defaultRemedy
	}
	return []Finding{{State: state, Detail: detail, Remedy: remedy}}
}

// Package gnome speaks to Snapfall's GNOME Shell extension, whose source is in the folder extension.
package gnome

import (
	"fmt"
	"strings"

	"snapfall/internal/compositor/gnome/extension"
)

// State says whether the extension serves, or why not.
type State int

// The states.
const (
	// NoShell is a session without GNOME Shell on Wayland.
	NoShell State = iota
	Serving
	// Off waits for the user to turn it on.
	Off
	// NeedsLogin is turned on, but was installed or upgraded after the Shell started.
	NeedsLogin
	// NotInstalled is a Snapfall that runs from a checkout, or from a folder where the Shell does not look.
	NotInstalled
	// UnknownShell is a version of the Shell that the extension was not made for.
	UnknownShell
	// Blocked means that the user or an administrator has turned all extensions off.
	Blocked
	// Crashed means that the Shell has stopped it after an error.
	Crashed
	// OtherCopy means that it belongs to another installation of Snapfall, and does not answer this one.
	OtherCopy
)

// Status is the state of the extension in this session.
type Status struct {
	State State
	// ShellVersion is the Shell's major version. It is set for UnknownShell.
	ShellVersion string
}

// IsOn reports whether the user has turned the extension on, and can turn it off.
func (s Status) IsOn() bool {
	return s.State == Serving || s.State == NeedsLogin || s.State == Crashed || s.State == OtherCopy
}

// Problem returns why the extension does not serve and what to do, as "cause; remedy". It is empty while it serves.
func (s Status) Problem() string {
	const subject = "Snapfall's GNOME extension "
	switch s.State {
	case Serving:
		return ""
	case Off:
		return subject + `is off; turn it on in "snapfall setup"`
	case NeedsLogin:
		return subject + "starts at the next login; log out and in again"
	case NotInstalled:
		return subject + "is not installed; install Snapfall from a package or with scripts/install"
	case UnknownShell:
		const format = "%sruns on GNOME %s, and this is GNOME %s; use a release of Snapfall that knows this version"
		return fmt.Sprintf(format, subject, strings.Join(extension.ShellVersions(), ", "), s.ShellVersion)
	case Blocked:
		return "GNOME's extensions are turned off; turn them on in the Extensions app, " +
			"or run: gsettings set org.gnome.shell disable-user-extensions false"
	case Crashed:
		return subject + "has stopped after an error; log in again, or see: journalctl --user -g snapfall"
	case OtherCopy:
		return subject + "answers only the Snapfall that it was installed with; run that one, outside any sandbox"
	default:
		return "GNOME Shell does not answer; run Snapfall inside a GNOME session"
	}
}

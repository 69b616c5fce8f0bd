package capture

import "errors"

// Permission is what a desktop remembers of the user's answer to its question about screenshots.
type Permission int

// The permissions.
const (
	NoPermissionNeeded Permission = iota
	NotAsked
	Granted
	Denied
)

// Why the desktop takes no picture.
var (
	// ErrRefused is returned when the user, asked by the desktop, does not allow a picture.
	ErrRefused = errors.New("the desktop did not allow the screenshot")
	// ErrNotAllowed is returned when the desktop would have to ask the user first.
	ErrNotAllowed = errors.New(`the desktop has not yet allowed Snapfall to take screenshots; run "snapfall setup"`)
	// ErrPartlyAllowed is returned by a check if this process may take screenshots, but other Snapfall ones may not.
	ErrPartlyAllowed = errors.New(
		`the desktop allows screenshots from here, but not from shortcuts; run "snapfall setup"`,
	)
	// ErrDenied is returned when the desktop remembers a refusal. It is both ErrRefused and ErrNotAllowed.
	ErrDenied error = deniedError{}
)

type deniedError struct{}

func (deniedError) Error() string {
	return `the desktop is set to deny Snapfall screenshots; run "snapfall setup" to change that`
}

func (deniedError) Unwrap() []error { return []error{ErrRefused, ErrNotAllowed} }

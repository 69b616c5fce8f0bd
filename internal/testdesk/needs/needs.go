// Package needs marks the tests that go test -short skips.
package needs

import "testing"

// Installed marks a test that needs more than the build dependencies: a display, root's rights, a program or data
// files. It skips the test under -short. Otherwise the test runs, and fails if what it needs is missing.
func Installed(tb testing.TB, what string) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("needs " + what)
	}
}

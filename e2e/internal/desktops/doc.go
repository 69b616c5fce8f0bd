// Package desktops holds the tests that use Snapfall on real desktops, as a new user would.
//
// SNAPFALL_DEB names a package to test in place of a new one. With SNAPFALL_STEPS set to a
// folder, a screenshot of each step is saved there.
package desktops

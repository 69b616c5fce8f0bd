// Package compat holds the tests that files written by a released Snapfall still open with every value.
//
// Each folder in testdata is named for the commit whose code wrote it. Never edit or regenerate those files:
// users have files like them. A release that changes a format adds a folder.
package compat

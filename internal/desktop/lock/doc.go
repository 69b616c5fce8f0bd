// Package lock owns knowing whether the session is locked, or is about to lock or sleep.
package lock

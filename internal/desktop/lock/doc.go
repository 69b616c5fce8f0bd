// Package lock reports whether the session is locked, and when it is about to lock or sleep.
package lock

package edits

import (
	"snapfall/internal/annotate"
	"snapfall/internal/store/library"
)

// RescuePrivately is Rescue for work that lacks redactions which the user has asked for. It always writes to private.
func (s *Store) RescuePrivately(result annotate.Result, private library.Target) (string, error) {
	if err := s.CheckExport(); err != nil {
		return "", err
	}
	return s.write(result, private, library.PNG)
}

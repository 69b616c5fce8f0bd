package ui

import "snapfall/app/internal/i18n"

// Sentence returns an error as a window shows it, with a capital letter if it starts with a common word.
// A path or a program's name at the start stays as it is.
func Sentence(err error) string { return i18n.Capitalize(err.Error()) }

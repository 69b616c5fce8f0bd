package dnd

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Offer is a file's name as one type.
type Offer struct{ Type, Data string }

// Offers returns what a drag of a file offers to other programs. The file must exist.
func Offers(path string) ([]Offer, error) {
	path, err := locate(path)
	if err != nil {
		return nil, err
	}
	return offersOf(path), nil
}

// locate returns the absolute path of a file that exists.
func locate(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return "", fmt.Errorf("cannot drag the image: %w", err)
	}
	return path, nil
}

func offersOf(path string) []Offer {
	uri := (&url.URL{Scheme: "file", Path: path}).String()
	// Text types get the path if that is safe, and else the URI.
	// A terminal would run a path with a line break as a command.
	text := path
	ascii := path
	if !utf8.ValidString(path) || strings.ContainsFunc(path, unicode.IsControl) {
		text = uri
	}
	if strings.ContainsFunc(path, func(r rune) bool { return r < ' ' || r > '~' }) {
		ascii = uri
	}
	return []Offer{
		{"text/uri-list", uri + "\r\n"},
		{"text/plain;charset=utf-8", text},
		{"UTF8_STRING", text},
		{"text/plain", ascii},
	}
}

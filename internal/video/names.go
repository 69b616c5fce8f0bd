package video

import (
	"fmt"
	"path/filepath"
	"strings"
)

// ParseFormat reads a format's name or extension.
func ParseFormat(text string) (Format, error) {
	format := Format(strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), "."))
	switch format {
	case MP4, WebM, GIF:
		return format, nil
	default:
		return "", unknownFormatError(text)
	}
}

// FormatOf returns the format that a file's extension names, if it is one of a recording.
func FormatOf(path string) (Format, bool) {
	format, err := ParseFormat(filepath.Ext(path))
	return format, err == nil
}

// Extension returns the ending of a file name, with its dot.
func (f Format) Extension() string { return "." + string(f) }

// ParseAudio reads a choice of sound.
func ParseAudio(text string) (Audio, error) {
	audio := Audio(strings.ToLower(strings.TrimSpace(text)))
	switch audio {
	case Silent, System, Microphone, Both:
		return audio, nil
	case "none":
		return Silent, nil
	default:
		return "", unknownAudioError(text)
	}
}

func unknownFormatError(name string) error {
	return fmt.Errorf("%q is not a format that Snapfall records in; use mp4, webm or gif", name)
}

func unknownAudioError(name string) error {
	return fmt.Errorf("%q is not a sound that Snapfall records; use system, microphone, both or none", name)
}

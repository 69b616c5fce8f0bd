package video

import (
	"context"
	"errors"

	"snapfall/internal/video/ffmpeg"
	"snapfall/internal/video/sound"
)

// Check returns the reason why a format or a sound cannot be recorded here, with what to install.
func Check(ctx context.Context, format Format, audio Audio) error {
	if _, err := findEncoders(ctx, format, audio); err != nil {
		return err
	}
	for _, device := range audio.devices() {
		if err := sound.Check(ctx, device); err != nil {
			return err
		}
	}
	return nil
}

// Encoders returns the encoders of ffmpeg that recordings would use, and what to install for each that is missing.
func Encoders(ctx context.Context) (usable []string, problems []error) {
	build, err := ffmpeg.Examine(ctx)
	if err != nil {
		return nil, []error{err}
	}
	for _, container := range []ffmpeg.Container{ffmpeg.MP4, ffmpeg.WebM} {
		codecs, err := build.Choose(container, true)
		if err != nil {
			problems = append(problems, err)
			continue
		}
		usable = append(usable, codecs.Video, codecs.Audio)
	}
	return usable, problems
}

// encoders is what makes a video. It is empty for a GIF.
type encoders struct {
	build  ffmpeg.Build
	codecs ffmpeg.Codecs
}

func findEncoders(ctx context.Context, format Format, audio Audio) (found encoders, err error) {
	switch {
	case format != MP4 && format != WebM && format != GIF:
		return found, unknownFormatError(string(format))
	case audio != Silent && audio.devices() == nil:
		return found, unknownAudioError(string(audio))
	case format == GIF && audio != Silent:
		return found, errors.New("a GIF has no sound; record in mp4 or webm, or without sound")
	case format == GIF:
		return found, nil
	}
	found.build, err = ffmpeg.Examine(ctx)
	if err == nil {
		found.codecs, err = found.build.Choose(ffmpeg.Container(format), audio != Silent)
	}
	return found, err
}

func (a Audio) devices() []sound.Device {
	return map[Audio][]sound.Device{
		System:     {sound.Speakers},
		Microphone: {sound.Microphone},
		Both:       {sound.Speakers, sound.Microphone},
	}[a]
}

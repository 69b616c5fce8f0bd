package doctor

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/internal/recognize"
	"snapfall/internal/video"
)

const (
	chooseFolder = `choose another with "snapfall config set folder PATH"`
	turnSoundOff = `turn the shutter off with "snapfall config set sound false"`
)

// Trial is a check that runs in a process of its own, since a driver may hang, crash or write to the terminal.
type Trial string

// The trials.
const (
	Audio  Trial = "audio"
	OpenGL Trial = "opengl"
)

func (d Doctor) runTrial(ctx context.Context, trial Trial) error {
	var stderr bytes.Buffer
	args := slices.Concat(d.TrialCommand[1:], []string{string(trial)})
	cmd := exec.CommandContext(ctx, d.TrialCommand[0], args...)
	cmd.Stderr = &stderr
	cmd.WaitDelay = time.Second / 4
	err := cmd.Run()
	if _, reason, found := strings.Cut(stderr.String(), "snapfall: "); err != nil && found {
		return errors.New(strings.TrimSpace(reason))
	}
	return err
}

func (d Doctor) checkSession(context.Context) []Finding { return okFinding(d.Session()) }

func (d Doctor) checkCapture(ctx context.Context) []Finding {
	name, err := d.Backend(ctx)
	if errors.Is(err, capture.ErrPartlyAllowed) {
		return findingFromError(Warning, err.Error(), "")
	}
	if err != nil {
		return findingFromError(Failed, err.Error(), "run Snapfall inside a desktop session")
	}
	return okFinding(name)
}

func (d Doctor) checkExtension(ctx context.Context) []Finding {
	if d.Extension == nil {
		return nil
	}
	state, message := d.Extension(ctx)
	switch state {
	case "":
		return nil
	case Fine:
		return okFinding(message)
	default:
		return findingFromError(state, message, "log out and in again")
	}
}

func (d Doctor) checkWindows(ctx context.Context) []Finding {
	if err := d.runTrial(ctx, OpenGL); err != nil {
		missing := "preview, selector or editor"
		if runtime.GOOS == "linux" {
			missing = "editor, History or settings window"
		}
		return warning(
			fmt.Sprintf("no %s can be opened (%v)", missing, err),
			"install a graphics driver with OpenGL 2.1; on Linux that is libgl1-mesa-dri, and on Wayland also XWayland",
		)
	}
	return okFinding("OpenGL works")
}

func (d Doctor) checkAudio(ctx context.Context) []Finding {
	if !d.Settings.Load().Sound {
		return okFinding("the shutter sound is turned off")
	}
	if err := d.runTrial(ctx, Audio); err != nil {
		const remedy = "connect an audio device " +
			"(on Linux a sound server also needs libasound2-plugins or pipewire-alsa), or " + turnSoundOff
		return warning(fmt.Sprintf("the shutter will be silent (%v)", err), remedy)
	}
	return okFinding("the audio device opens")
}

func (d Doctor) checkTray(ctx context.Context) []Finding {
	if err := d.Tray(ctx); err != nil {
		return findingFromError(Warning, err.Error(), "add a tray to the panel")
	}
	return okFinding("the desktop shows tray icons")
}

func (d Doctor) checkFolder(context.Context) []Finding {
	folder := d.Settings.Load().Folder.Path()
	// The folder is created with the first screenshot, so until then its nearest existing parent is tested.
	nearest := folder
	for nearest != filepath.Dir(nearest) {
		if _, err := os.Lstat(nearest); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		nearest = filepath.Dir(nearest)
	}
	if err := tryWriting(nearest); err != nil {
		if inner, ok := errors.AsType[*fs.PathError](err); ok {
			err = inner.Err
		}
		detail := fmt.Sprintf("cannot write to %s (%v)", folder, err)
		return []Finding{{State: Failed, Detail: detail, Remedy: "fix that, or " + chooseFolder}}
	}
	if nearest != folder {
		return okFinding(folder + " (created with the first screenshot)")
	}
	return okFinding(folder)
}

func tryWriting(folder string) error {
	file, err := os.CreateTemp(folder, ".snapfall-doctor-")
	if err != nil {
		return err
	}
	// An empty file can be created even on a full disk.
	_, err = file.Write(make([]byte, 64<<10))
	return cmp.Or(err, file.Close(), os.Remove(file.Name()))
}

func (d Doctor) checkSettings(context.Context) (found []Finding) {
	loaded := d.Settings.Load()
	if d.CheckCommand != nil {
		loaded = loaded.WithCommandProblems(d.CheckCommand)
	}
	for _, problem := range loaded.Problems {
		found = append(found, Finding{State: Warning, Detail: problem, Remedy: "fix it in " + string(d.Settings)})
	}
	if len(loaded.Protected) > 0 && !d.Lacks.Supports(feature.Windows) {
		found = append(found, Finding{
			State:  Failed,
			Detail: "no screenshot is taken, since privacy.protected names a program and the windows are not known",
			Remedy: `see "features" for why, or empty that setting`,
		})
	}
	if found == nil {
		return okFinding(string(d.Settings))
	}
	return found
}

func checkTesseract(ctx context.Context) []Finding {
	languages, err := recognize.Languages(ctx)
	if err != nil {
		return findingFromError(Warning, err.Error(), "install tesseract again")
	}
	if len(languages) == 0 {
		const remedy = "install its data for English, such as the package tesseract-ocr-eng"
		return warning("tesseract has no language", remedy)
	}
	return okFinding("reads " + strings.Join(languages, ", "))
}

func checkFFmpeg(ctx context.Context) (found []Finding) {
	usable, problems := video.Encoders(ctx)
	for _, problem := range problems {
		found = append(found, findingFromError(Warning, problem.Error(), "install ffmpeg again")...)
	}
	if found == nil {
		return okFinding("encodes with " + strings.Join(usable, ", "))
	}
	return found
}

func (d Doctor) checkFeatures(context.Context) (found []Finding) {
	alternatives := map[feature.Feature]string{
		feature.Windows:   `outline the window with "snapfall region"`,
		feature.Snapshots: "take a screenshot of a window before you leave it",
		feature.Chords:    "choose a single key",
		feature.DragOut:   "copy the image instead",
		feature.OpenWith:  "open the image from its folder",
		feature.Mail:      "copy the image into a message",
	}
	for _, f := range slices.Sorted(maps.Keys(d.Lacks)) {
		if !d.Lacks.Supports(f) {
			remedy := cmp.Or(alternatives[f], "none on this desktop")
			found = append(found, findingFromError(Limited, d.Lacks[f], remedy)...)
		}
	}
	if found == nil {
		return okFinding("all are offered")
	}
	// Windows and snapshots may be missing for one reason.
	return slices.Compact(found)
}

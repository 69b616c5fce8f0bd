package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"
	"strconv"
	"strings"
	"time"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/realdesk"
)

// contender is a command that takes the path of a new screenshot as its last argument.
type contender struct {
	name    string
	command []string
}

// benchDesktop is a real desktop on which Snapfall's own route is compared with others.
type benchDesktop struct {
	realdesk.Desktop
	name string
	// prepare is a script that is run until it succeeds, after which Snapfall takes its own route.
	prepare string
	// setWallpaper is a script that takes the path of an image as $0.
	setWallpaper string
	others       []contender
}

func benchedDesktops() []benchDesktop {
	portal := contender{"Portal", []string{"env", "SNAPFALL_BACKEND=portal", "snapfall", "screen", "-o"}}
	return []benchDesktop{
		{
			Desktop:      realdesk.Desktop{Session: "plasma5", Layer: "plasma5"},
			name:         "Plasma 5.27",
			prepare:      "snapfall windows | grep -q plasmashell",
			setWallpaper: `plasma-apply-wallpaperimage "$0"`,
			others: []contender{
				portal,
				{"`spectacle -b`", []string{"spectacle", "--background", "--nonotify", "--output"}},
			},
		},
		{
			Desktop: realdesk.Desktop{Session: "gnome", Layer: "gnome"},
			name:    "GNOME 48",
			prepare: `set -e
				store=org.freedesktop.impl.portal.PermissionStore
				gdbus call --session -d $store -o /org/freedesktop/impl/portal/PermissionStore \
					-m $store.SetPermission screenshot true screenshot app.snapfall.Snapfall "['yes']"
				gnome-extensions enable snapfall@snapfall.app
				snapfall windows`,
			// GNOME starts in the overview.
			setWallpaper: `gsettings set org.gnome.desktop.background picture-uri "file://$0" &&
				gsettings set org.gnome.desktop.background picture-options zoom &&
				gdbus call --session -d org.gnome.Shell -o /org/gnome/Shell \
					-m org.freedesktop.DBus.Properties.Set org.gnome.Shell OverviewActive '<false>'`,
			others: []contender{portal},
		},
	}
}

func benchDesktops(deb string, samples []sample, runs int) error {
	if deb == "" {
		return errors.New("name Snapfall's package with -deb, or run scripts/bench")
	}
	for _, d := range benchedDesktops() {
		if err := d.bench(deb, samples, runs); err != nil {
			return fmt.Errorf("%s: %w", d.name, err)
		}
	}
	return nil
}

func (d benchDesktop) bench(deb string, samples []sample, runs int) (err error) {
	box, err := realdesk.New(d.Desktop, desktopSize, deb)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, box.Close()) }()
	if err := box.Login(); err != nil {
		return err
	}
	s := login{box}
	if err := keepTrying(func() error { return s.run("bash", "-c", d.prepare) }); err != nil {
		return err
	}

	fmt.Printf("| On %s | `screen -o` |", d.name)
	for _, other := range d.others {
		fmt.Printf(" %s | Faster |", other.name)
	}
	fmt.Printf("\n| --- | --: |%s\n", strings.Repeat(" --: | --: |", len(d.others)))
	speedups := make([][]float64, len(d.others))
	for i, sample := range samples {
		// A desktop does not load a wallpaper again under the same name.
		ms, err := d.measure(s, fmt.Sprintf("wallpaper%d.png", i), testdesk.Tile(sample.picture, desktopSize), runs)
		if err != nil {
			return fmt.Errorf("%s: %w", sample.name, err)
		}
		fmt.Printf("| %s | %.0f ms |", sample.name, ms[0])
		for j, other := range ms[1:] {
			speedups[j] = append(speedups[j], other/ms[0])
			fmt.Printf(" %.0f ms | %.1fx |", other, other/ms[0])
		}
		fmt.Println()
	}
	fmt.Print("| **Geometric mean** | |")
	for _, column := range speedups {
		fmt.Printf(" | **%.1fx** |", geometricMean(column))
	}
	fmt.Print("\n\n")
	return nil
}

// measure returns the time of Snapfall's own route, and then those of the others.
func (d benchDesktop) measure(s login, file string, wallpaper *image.RGBA, runs int) ([]float64, error) {
	var encoded bytes.Buffer
	err := png.Encode(&encoded, wallpaper)
	if err := errors.Join(err, os.WriteFile(s.UserPath(file), encoded.Bytes(), 0o644)); err != nil {
		return nil, err
	}
	own := contender{"Snapfall", []string{"snapfall", "screen", "-o"}}
	var all []measurement
	for _, c := range append([]contender{own}, d.others...) {
		all = append(all, s.timeShot(c, wallpaper))
		// The first run waits for the wallpaper, and starts the services that the contender needs.
		err := keepTrying(func() error {
			err := s.run("bash", "-c", d.setWallpaper, "/home/user/"+file)
			_, shotErr := s.timeShot(c, wallpaper)()
			return errors.Join(shotErr, err)
		})
		if err != nil {
			return nil, err
		}
	}
	return medians(runs, all...)
}

// keepTrying repeats a step until it succeeds, and else returns its last error.
func keepTrying(step func() error) error {
	deadline := time.Now().Add(realdesk.Timeout)
	for {
		err := step()
		if err == nil || time.Now().After(deadline) {
			return err
		}
		time.Sleep(250 * time.Millisecond)
	}
}

// login is a real desktop with its user logged in.
type login struct{ *realdesk.Box }

func (s login) run(program string, args ...string) error {
	if out, err := s.Inside(program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w: %s", program, err, out)
	}
	return nil
}

// timeShot times a contender inside the box, so that entering it does not count, and checks its picture.
func (s login) timeShot(c contender, wallpaper *image.RGBA) measurement {
	const (
		// The flash after one screenshot must not slow down the next.
		pause  = time.Second
		script = `rm -f shot.png; start=${EPOCHREALTIME/./}; "$@" "$PWD/shot.png" >&2 || exit
			echo $((${EPOCHREALTIME/./} - start))`
	)
	return func() (time.Duration, error) {
		time.Sleep(pause)
		var messages bytes.Buffer
		cmd := s.Inside("bash", append([]string{"-c", script, "timed"}, c.command...)...)
		cmd.Stderr = &messages
		out, err := cmd.Output()
		if err != nil {
			return 0, fmt.Errorf("%s: %w: %s", c.name, err, &messages)
		}
		microseconds, err := strconv.Atoi(strings.TrimSpace(string(out)))
		if err := errors.Join(err, verifyMiddle(s.UserPath("shot.png"), wallpaper)); err != nil {
			return 0, fmt.Errorf("%s: %w", c.name, err)
		}
		return time.Duration(microseconds) * time.Microsecond, nil
	}
}

// verifyMiddle compares a screenshot with the wallpaper, apart from the edges, where the panels are.
func verifyMiddle(path string, wallpaper *image.RGBA) error {
	got, err := testdesk.Load(path)
	if err != nil {
		return err
	}
	if got.Rect != wallpaper.Rect {
		return fmt.Errorf("its screenshot is %v, not %v", got.Rect, wallpaper.Rect)
	}
	// KDE's portal includes the pointer, which starts in the centre.
	centre := wallpaper.Rect.Max.Div(2)
	pointer := image.Rectangle{Min: centre, Max: centre}.Inset(-32)
	draw.Draw(got, pointer, wallpaper, pointer.Min, draw.Src)
	middle := wallpaper.Rect.Inset(200)
	for y := middle.Min.Y; y < middle.Max.Y; y++ {
		from := got.PixOffset(middle.Min.X, y)
		to := got.PixOffset(middle.Max.X, y)
		if !bytes.Equal(got.Pix[from:to], wallpaper.Pix[from:to]) {
			return fmt.Errorf("its screenshot differs from the wallpaper in row %d", y)
		}
	}
	return nil
}

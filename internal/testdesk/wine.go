package testdesk

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Wine is a Windows desktop, with a taskbar, that fills a desk's screen. It
// needs no window manager. The user's name is "tester".
type Wine struct {
	*Desk
	// Prefix is the folder that holds its drives and its registry.
	Prefix string
}

// Go needs this one function at start, and Wine 8 lacks the library.
const randomSource = `#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
`

const wineSettings = `REGEDIT4

[HKEY_CURRENT_USER\Software\Wine\Explorer]
"Desktop"="shell"

[HKEY_CURRENT_USER\Software\Wine\Explorer\Desktops]
"shell"="%dx%d"

[HKEY_CURRENT_USER\Software\Wine\WineDbg]
"ShowCrashDialog"=dword:00000000

[HKEY_CURRENT_USER\Software\Wine]
"Version"="win10"
`

// StartWine makes a new prefix, which takes a while, so tests share one. Close it before the desk.
// Its desktop shows for as long as some program has a window on it.
func (d *Desk) StartWine() (*Wine, error) {
	w := &Wine{Desk: d, Prefix: d.Path("wine")}
	d.Env = append(d.Env,
		"WINEPREFIX="+w.Prefix,
		"WINEDEBUG=-all",
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=",
		"USER=tester",
		"LANG=C.UTF-8",
	)
	err := errors.Join(
		os.Mkdir(w.Prefix, 0o700),
		d.WriteFile("random.c", randomSource),
		d.WriteFile("wine.reg", fmt.Sprintf(wineSettings, d.Size.X, d.Size.Y)),
	)
	randomLibrary := w.Drive("windows", "system32", "bcryptprimitives.dll")
	for _, step := range [][]string{
		wineCommand("wineboot", "--init"),
		{"x86_64-w64-mingw32-gcc", "-shared", "-o", randomLibrary, "random.c", "-ladvapi32"},
		wineCommand("regedit", "/S", "wine.reg"),
		// The desktop's settings are read once. After that the server stays, or each command would boot it anew.
		{"wineserver", "--kill"},
		{"wineserver", "--wait"},
		{"wineserver", "--persistent"},
		// The system's own processes start here, and so hold no test's pipes.
		wineCommand("cmd", "/c", "exit"),
	} {
		if err == nil {
			err = w.setUp(step[0], step[1:]...)
		}
	}
	if err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

// wineCommand runs a Windows program without random addresses. Debian's Wine has no preloader, so a random heap now and
// then lies where Windows keeps its shared data, and the program exits with 1 before it starts.
func wineCommand(program string, args ...string) []string {
	return append([]string{"setarch", "--addr-no-randomize", "wine", program}, args...)
}

// setUp collects output in a file, since what a step leaves running would keep a pipe open.
func (w *Wine) setUp(program string, args ...string) error {
	log, err := os.Create(w.Path("wine.log"))
	if err != nil {
		return err
	}
	defer log.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Env = w.Env
	cmd.Dir = w.Home
	cmd.Stdout = log
	cmd.Stderr = log
	if err := cmd.Run(); err != nil {
		output, _ := os.ReadFile(log.Name())
		return fmt.Errorf("%s %s: %w: %s", program, strings.Join(args, " "), err, output)
	}
	return nil
}

// Program prepares a Windows program, given by either kind of path.
func (w *Wine) Program(program string, args ...string) *exec.Cmd {
	command := wineCommand(program, args...)
	cmd := w.Command(command[0], command[1:]...)
	cmd.WaitDelay = time.Second // what it starts may keep its pipes
	return cmd
}

// Drive returns where a path on drive C: lies.
func (w *Wine) Drive(parts ...string) string {
	return filepath.Join(append([]string{w.Prefix, "drive_c"}, parts...)...)
}

// Profile returns where a path in the user's profile lies, such as AppData/Local.
func (w *Wine) Profile(parts ...string) string {
	return w.Drive(append([]string{"users", "tester"}, parts...)...)
}

// HostPath returns where a full Windows path lies.
func (w *Wine) HostPath(path string) string {
	drive, rest, _ := strings.Cut(strings.ReplaceAll(path, `\`, "/"), ":")
	if strings.EqualFold(drive, "c") {
		return w.Drive(rest)
	}
	return rest
}

// Close ends every program of this prefix.
func (w *Wine) Close() {
	// Either fails if none runs.
	_ = w.setUp("wineserver", "--kill")
	_ = w.setUp("wineserver", "--wait")
}

// BuildForWindows builds snapfall.exe and snapfall.com, from the project at root, into dir.
func BuildForWindows(root, dir string) error {
	if out, err := exec.Command(filepath.Join(root, "scripts", "build-windows"), dir).CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build for Windows: %w: %s", err, out)
	}
	return nil
}

// GoForWindows runs the go command at root, with the settings of scripts/build-windows, whose cache it shares.
func GoForWindows(root string, args ...string) error {
	cmd := exec.Command("go", args...)
	cmd.Dir = root
	cmd.Env = append(os.Environ(), "CGO_ENABLED=1", "GOOS=windows", "GOARCH=amd64", "CC=x86_64-w64-mingw32-gcc")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go %s: %w: %s", strings.Join(args, " "), err, out)
	}
	return nil
}

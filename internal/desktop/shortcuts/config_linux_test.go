package shortcuts

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/desktop/hotkey"

	"github.com/adrg/xdg"
	"pgregory.net/rapid"
)

// inEmptyHome gives the test a home folder, and no desktop to ask.
func inEmptyHome(t *testing.T) {
	t.Cleanup(xdg.Reload)
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_CONFIG_HOME", filepath.Join(home, ".config"))
	t.Setenv("XDG_DATA_DIRS", home)
	t.Setenv("UWSM_FINALIZE_VARNAMES", "")
	t.Setenv("PATH", home)
	xdg.Reload()
}

func writeConfig(t *testing.T, name, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(inConfigHome(name)), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(inConfigHome(name), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func describe(holders hotkey.Holders) string {
	var parts []string
	for key, holder := range holders {
		parts = append(parts, strings.TrimSpace(key.String()+": "+holder.String()+" "+string(holder.Action)))
	}
	slices.Sort(parts)
	return strings.Join(parts, "; ")
}

// configs has a file in each format, in which another program has Print. The lines that Snapfall shows go at the @.
var configs = []struct {
	desktop          Desktop
	file, text, want string
}{
	{Sway, "sway/config", `set $mod Mod4
set $shot grim
# bindsym F1 exec nothing
bindsym --locked Print exec $shot
bindsym {
	$mod+Shift+s exec flameshot \
		gui
}
mode "resize" {
	bindsym Shift+Print resize grow width 10px
}
include config
@`, "Print: grim; Super+Shift+S: Flameshot"},
	{I3, "i3/config", `bindsym --release Print exec --no-startup-id "maim -s | xclip"
bindsym Mod1+F4 kill
@`, "Alt+F4: i3; Print: maim"},
	{Hyprland, hyprlandConf, `$main = SUPER
bind = , PRINT, exec, hyprshot -m output # all
bindd = $main_SHIFT, S, Region, exec, grimblast copy area
bindd = $main SHIFT, R, Region, exec, grimblast copy area
submap = resize
bind = SHIFT, Print, exec, other
submap = reset
@`, "Print: hyprshot; Super+Shift+R: grimblast; Super+Shift+S: grimblast"},
	{Hyprland, hyprlandLua, `-- hl.bind("F1", hl.dsp.exec_cmd("nothing"))
hl.bind("Print", hl.dsp.exec_cmd("grim"))
hl.bind("SUPER + C", hl.dsp.window.close())
@`, "Print: grim; Super+C: Hyprland"},
	{Niri, "niri/config.kdl", `layout { gaps 16; }
binds {
    // Mod+P { spawn "nothing"; }
    Mod+T hotkey-overlay-title="Terminal" { spawn "alacritty"; }
    Print {
        screenshot
    }
@}`, "Print: niri's screenshot tool; Super+T: alacritty"},
	{COSMIC, cosmicFolder + "custom", `{
    (modifiers: [], key: "Print"): System(Screenshot),
    (
        modifiers: [
            Super,
        ],
        key: "s",
        description: Some("Flame (gui)"),
    ): Spawn("flameshot gui"),
@}`, "Print: COSMIC's screenshot tool; Super+S: Flameshot"},
}

func survey(d Desktop) Survey {
	found, _ := clientOf(d).Survey(context.Background(), nil)
	return found
}

func TestEachFormatTellsWhoHasAKey(t *testing.T) {
	for _, c := range configs {
		t.Run(c.file, func(t *testing.T) {
			inEmptyHome(t)
			writeConfig(t, c.file, strings.Replace(c.text, "@", "", 1))
			if got := describe(survey(c.desktop).Holders); got != c.want {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestTheLinesShownGiveSnapfallItsKeys(t *testing.T) {
	for _, c := range configs {
		t.Run(c.file, func(t *testing.T) {
			inEmptyHome(t)
			writeConfig(t, "my tools; v2/snapfall", "")
			program := inConfigHome("my tools; v2/snapfall")
			writeConfig(t, c.file, strings.Replace(c.text, "@", "", 1))
			wanted := []Shortcut{
				{Key: printKey, Action: hotkey.Screen, Program: program},
				{Key: shiftPrint, Action: regionAction, Program: program},
			}
			snippets, err := c.desktop.Snippets(wanted, survey(c.desktop).Holders)
			if err != nil || len(snippets) != 1 || snippets[0].File != inConfigHome(c.file) {
				t.Fatalf("got %+v, %v", snippets, err)
			}
			lines := snippets[0].Lines
			login, err := c.desktop.LoginSnippets(program, "--background")
			if err != nil || (len(login) == 1) != survey(c.desktop).IgnoresAutostart {
				t.Fatalf("the lines for the login are %+v, %v", login, err)
			}
			for _, snippet := range login {
				lines += snippet.Lines
			}
			writeConfig(t, c.file, strings.Replace(c.text, "@", lines, 1))
			after := survey(c.desktop)
			for _, s := range wanted {
				if after.Holders[s.Key].Action != s.Action || after.StartsSnapfall != (len(login) == 1) {
					t.Errorf("after\n%s\nthe survey is %+v", lines, after)
				}
			}

			if err := os.Remove(program); err != nil {
				t.Fatal(err)
			}
			if holders := survey(c.desktop).Holders; holders.HasOwn() {
				t.Errorf("a program that is gone still has keys: %s", describe(holders))
			}
		})
	}
}

func TestHyprlandWithoutAFileGetsBothFormats(t *testing.T) {
	inEmptyHome(t)
	region := Shortcut{Key: shiftPrint, Action: regionAction, Program: "/usr/bin/snapfall"}
	snippets, err := Hyprland.Snippets([]Shortcut{region}, nil)
	want := []Snippet{
		{File: inConfigHome(hyprlandConf), Lines: "bind = SHIFT, Print, exec, /usr/bin/snapfall region\n"},
		{
			File:  inConfigHome(hyprlandLua),
			Lines: `hl.bind("SHIFT + Print", hl.dsp.exec_cmd("/usr/bin/snapfall region"))` + "\n",
		},
	}
	if err != nil || !slices.Equal(snippets, want) {
		t.Errorf("got %+v, %v", snippets, err)
	}
}

func TestAPathThatCouldBeReadAsScriptIsRefused(t *testing.T) {
	for _, program := range []string{"/a/$(b)/snapfall", `/a"/snapfall`, "/a\nexec b/snapfall", "/it's/snapfall"} {
		for _, d := range []Desktop{Sway, I3, Hyprland, Niri, COSMIC, Other} {
			if snippets, err := d.Snippets([]Shortcut{{Key: printKey, Program: program}}, nil); err == nil {
				t.Errorf("%s gets %+v", d, snippets)
			}
		}
	}
}

func TestParsersTakeAnyTextAndNameEveryHolder(t *testing.T) {
	inEmptyHome(t)
	pieces := []string{"\n", " ", ",", "=", "{", "}", `"`, "'", "$", "--", "\\", "(", ")"}
	for _, c := range configs {
		pieces = append(pieces, strings.Fields(c.text)...)
		pieces = append(pieces, slices.Collect(strings.Lines(c.text))...)
	}
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom(pieces)).Draw(t, "pieces"), " ")
		c := newConfig(clientOf(Sway))
		c.parseI3(text, inConfigHome("none"))
		c.parseHyprlandConf(text, inConfigHome("none"))
		c.parseHyprlandLua(text)
		c.parseNiri(text, inConfigHome("none"))
		c.parseCOSMIC(text)
		for _, key := range slices.Collect(maps.Keys(c.holders)) {
			if key.Off() || c.holders[key].Name == "" {
				t.Fatalf("%q has %+v", key, c.holders[key])
			}
		}
	})
}

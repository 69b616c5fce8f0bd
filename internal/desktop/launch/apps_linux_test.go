package launch

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// entry installs a PNG viewer. Later lines replace earlier ones.
func (h home) entry(dir, name string, lines ...string) string {
	text := "# comment\n[Desktop Entry]\nType=Application\nName = " + name + "\n" +
		"Exec=true %f\nMimeType=text/plain;image/png;\n" +
		strings.Join(lines, "\n") + "\n" +
		"[Desktop Action new]\nName=Wrong\nExec=false\n"
	return h.write(dir+"/applications/"+name+".desktop", text)
}

func names(path string) (names []string) {
	for _, app := range New().Apps(path) {
		names = append(names, app.Name)
	}
	return names
}

func TestAppsOffersOnlyWhatCanOpenThePicture(t *testing.T) {
	h := newHome(t)
	h.program("snapfall", "")
	for name, line := range map[string]string{
		"plain":                 "",
		"sub/folder":            "",
		"unlisted":              "NoDisplay=true",
		"any":                   "MimeType=image/*",
		"hidden":                "Hidden=true",
		"terminal":              "Terminal=true",
		"tried":                 "TryExec=no-such-program",
		"gone":                  "Exec=no-such-program",
		"jpeg":                  "MimeType=image/jpeg",
		"link":                  "Type=Link",
		"own":                   "Exec=snapfall edit %f",
		"app.snapfall.Snapfall": "",
		"script":                `Exec=sh -c "view %f"`,
		"code":                  "Exec=true %z",
		"quote":                 `Exec=true "`,
		"empty":                 "Exec=",
		"file":                  "Exec=%f",
		"masked":                "",
	} {
		h.entry("usr", name, line)
	}
	h.entry("data", "masked", "Hidden=true")
	expect(t, names(h.picture("really a PNG.jpg")), "any", "plain", "sub/folder", "unlisted")
	expect(t, names(h.write("a.txt", "text")))
}

func TestAppsFollowsTheUsersAssociations(t *testing.T) {
	h := newHome(t)
	for _, name := range []string{"a", "b", "c", "removed"} {
		h.entry("usr", name)
	}
	h.entry("usr", "sub/added", "MimeType=")
	path := h.picture("a.png")
	h.write("usr/applications/mimeapps.list", "[Default Applications]\nimage/png=removed.desktop;b.desktop")
	h.write("config/mimeapps.list", "[Added Associations]\nimage/png=sub-added.desktop;\n"+
		"[Removed Associations]\nimage/png=removed.desktop;")
	expect(t, names(path), "b", "sub/added", "a", "c")

	t.Setenv("XDG_CURRENT_DESKTOP", "ubuntu:GNOME")
	h.write("config/gnome-mimeapps.list", "[Default Applications]\nimage/png=uninstalled.desktop;c.desktop")
	expect(t, names(path), "c", "sub/added", "a", "b")
}

func TestAppNamesAreInTheUsersLanguage(t *testing.T) {
	h := newHome(t)
	h.entry("usr", "Viewer", `Name[de]=Bild\sbetrachter`,
		"Name[sr]=Прегледач", "Name[sr@latin]=Pregledač", "Name[zh_CN]=查看器")
	for _, c := range [][3]string{
		{"de_AT.UTF-8", "", "Bild betrachter"},
		{"sr_RS.UTF-8@latin", "", "Pregledač"},
		{"zh_TW", "", "Viewer"},
		{"de_DE", "fr:zh_CN", "查看器"},
		{"de_DE", "en_GB:de", "Viewer"},
		{"C", "de", "Viewer"},
	} {
		t.Setenv("LANG", c[0])
		t.Setenv("LANGUAGE", c[1])
		expect(t, names(h.picture("a.png")), c[2])
	}
}

func TestOpenWithFillsInTheFieldCodes(t *testing.T) {
	h := newHome(t)
	args := h.recorder("my viewer")
	path := h.picture(oddName)
	file := h.entry("usr", "v")
	for line, want := range map[string][]string{
		`%F`:                           {path},
		`--new`:                        {"--new", path},
		`"%f" --in=%f`:                 {path, "--in=" + path},
		`%U %d %m`:                     {fileURI(path)},
		`%i %c %k 5%% %f`:              {"--icon", "eye", "v", file, "5%", path},
		`"a\\\\b \\$c \\"" "" '$1' %f`: {`a\b $c "`, "", "$1", path},
	} {
		h.entry("usr", "v", "Icon=eye", `Exec="my viewer" `+line)
		check(t, New().OpenWith(New().Apps(path)[0], path))
		expect(t, args(), want...)
	}
	h.program("my viewer", "echo cannot read it >&2; exit 1")
	expectError(t, New().OpenWith(New().Apps(path)[0], path), "my viewer failed (exit status 1): cannot read it")
	expectError(t, New().OpenWith(App{}, path), "names no program")
}

func TestQuotedArgumentsSurviveTheDesktopEntry(t *testing.T) {
	quote := strings.NewReplacer(`"`, `\"`, "`", "\\`", `$`, `\$`, `\`, `\\`, "%", "%%")
	escape := strings.NewReplacer(`\`, `\\`, "\n", `\n`, "\t", `\t`)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("fsn%\\\"'`$ \n\t;=#ü")))
		want := rapid.SliceOf(text).Draw(t, "args")
		path := "/" + text.Draw(t, "path")
		line := "view"
		for _, arg := range want {
			line += ` "` + escape.Replace(quote.Replace(arg)) + `"`
		}
		template, _ := splitExec(parseKeyFile("[G]\nExec=" + line + " %f")["G"].text("Exec"))
		got, err := App{execSpec: execSpec{exec: template}}.commandLine(path)
		if !slices.Equal(got, slices.Concat([]string{"view"}, want, []string{path})) {
			t.Fatalf("%s gives %q, %v", line, got, err)
		}
	})
}

func TestAnyTextCanBeReadAsADesktopEntry(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("[]=\n\\\"'% fi#"))).Draw(t, "text")
		e := entry{group: parseKeyFile("[G]\nType=Application\nName=a\nExec=" + text)["G"]}
		if app, ok := e.app("a.desktop", nil); ok && len(app.exec) == 0 {
			t.Fatal("offered without a command")
		}
	})
}

func TestAppsOffersPlayersForARecording(t *testing.T) {
	h := newHome(t)
	h.entry("usr", "viewer", "MimeType=image/*")
	h.entry("usr", "any", "MimeType=video/*")
	h.entry("usr", "mp4", "MimeType=video/mp4;")
	expect(t, names(h.write("a.MP4", "\x00\x00\x00\x20ftypisom")), "any", "mp4")
	expect(t, names(h.write("a.webm", "\x1a\x45\xdf\xa3")), "any")
}

package recognize

import (
	"image"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/picture"
	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk/needs"
	"snapfall/internal/testdesk/webpage"
)

// windowsOf renders a screen with Chromium, and returns the picture of each window.
func windowsOf(t *testing.T, screen specimen.Screen) map[specimen.Window]picture.Frame {
	t.Helper()
	needs.Installed(t, "chromium and tesseract")
	img, err := webpage.Render(t.Context(), screen.HTML(), screen.Size(), 1)
	if err != nil {
		t.Fatal(err)
	}
	windows := map[specimen.Window]picture.Frame{}
	for i, window := range screen.Windows {
		windows[window] = img.Crop(screen.Place(i))
	}
	return windows
}

func read(t *testing.T, img picture.Frame, languages ...string) Page {
	t.Helper()
	page, err := Read(t.Context(), img, languages)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func expectNear(t *testing.T, got, want string) {
	t.Helper()
	if rate := specimen.ErrorRate(got, want); rate > 0.01 {
		t.Errorf("%.1f%% of the characters are wrong:\n%s", 100*rate, got)
	}
}

// outline keeps a text's spaces and line breaks, but not its characters, of which tesseract may misread one.
func outline(text string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '\n' {
			return r
		}
		return 'x'
	}, text)
}

func TestPagesFromABrowser(t *testing.T) {
	windows := windowsOf(t, specimen.Screen{
		Windows: specimen.Windows(), Font: "Liberation Sans", Monospace: "DejaVu Sans Mono", FontSize: 14,
	})
	t.Run("columns come one after the other", func(t *testing.T) {
		expectNear(t, read(t, windows[specimen.Columns], english).Text(), specimen.Columns.Text())
	})
	t.Run("a table is read across, and its layout has columns", func(t *testing.T) {
		page := read(t, windows[specimen.Table], english)
		expectNear(t, page.Text(), specimen.Table.Text())
		rows := strings.Split(page.Layout(), "\n")
		for _, row := range rows[2:12] {
			status := strings.Index(rows[1], "Status")
			if len(row) != len(rows[1]) || row[status-1] != ' ' || row[status] == ' ' {
				t.Fatalf("the columns are ragged:\n%s", page.Layout())
			}
		}
	})
	t.Run("monospace text keeps each space", func(t *testing.T) {
		for _, window := range []specimen.Window{specimen.Shell, specimen.Code} {
			page := read(t, windows[window], english)
			expectNear(t, page.Text(), window.Text())
			for _, got := range []string{page.Layout(), page.CopyText()} {
				if outline(got) != outline(window.Text()) {
					t.Errorf("got\n%s", got)
				}
			}
		}
	})
	t.Run("icons are not Chinese, and an address within prose is whole", func(t *testing.T) {
		for _, languages := range [][]string{nil, {"chi_sim", english}} {
			got := read(t, windows[specimen.App], languages...).CopyText()
			expectNear(t, got, specimen.App.Text())
			if strings.ContainsFunc(got, IsWide) || !strings.Contains(got, "https://backup.example.org/restore") {
				t.Errorf("%v gives\n%s", languages, got)
			}
		}
	})
	t.Run("the boxes of words cover their ink", func(t *testing.T) {
		img := windows[specimen.Columns]
		var boxes []image.Rectangle
		for _, line := range read(t, img, english).Lines {
			for i, w := range line.Words {
				boxes = append(boxes, w.Box)
				if i > 0 && gapBetween(line.Words[i-1].Box, w.Box) < 3 {
					t.Errorf("%v does not start at a space", w)
				}
			}
		}
		inside := img.Rect.Inset(2)
		for y := inside.Min.Y; y < inside.Max.Y; y++ {
			for x := inside.Min.X; x < inside.Max.X; x++ {
				if img.NRGBAAt(x, y).G < 128 && !slices.ContainsFunc(boxes, image.Pt(x, y).In) {
					t.Fatalf("no word has the ink at %d,%d", x, y)
				}
			}
		}
	})
}

func TestAwkwardPagesFromABrowser(t *testing.T) {
	needs.Installed(t, "chromium and tesseract with German and Chinese")
	const prose = "The first boat left the old stone pier shortly after seven on Monday, with passengers and a crate " +
		"of bread on board. It reached the island in twenty minutes, which is about half the time that the bus needs " +
		"to go around the bay and over the bridge. Work on the landing began in March and was meant to end in June."
	const german = "Größere Änderungen müssen geprüft werden"
	const address = "https://store.example.org/orders/open.json?page=two&sort=date"
	const listing = `total 812
-rw-r--r-- 1 root root    3040 May 25  2023 adduser.conf
drwxr-xr-x 2 root root    4096 Jan  2 11:07 alternatives
Drwxrwxrwx 1 root root      21 Jan  2 09:15 os-release`
	cases := []struct{ name, html, want string }{
		{
			"narrow justified columns above a chat",
			`<div style="columns: 3; text-align: justify; font: 14px/1.4 'DejaVu Serif'">` + prose + `</div>
			<p>Are you coming?<p align=right>Yes, at eight<p>Bring the keys<p align=right>Will do`,
			prose + " Are you coming? Yes, at eight Bring the keys Will do",
		},
		{
			"columns above a panel",
			`<div style="columns: 2; width: 600px">` + prose + `</div>
			<p style="margin: 6px 0; padding: 6px; background: #ddd">Written by<br>the harbour<br>office`,
			prose + " Written by the harbour office",
		},
		{
			"columns in two sections",
			`<div style="columns: 2; font-size: 13px">` + prose + `</div><h2 style="margin: 8px 0">Later</h2>
			<div style="columns: 2; font-size: 13px">` + prose + `</div>`,
			prose + " Later " + prose,
		},
		{"a listing of files", `<pre style="font: 15px 'DejaVu Sans Mono'">` + listing + "</pre>", listing},
		{
			"a row with two fonts",
			`Passwort: Sommer <code style="margin-left: 90px; font: 13px 'DejaVu Sans Mono'">` + address + "</code>",
			"Passwort: Sommer " + address,
		},
		{
			"narrow, coloured cells",
			`<table cellpadding=8 style="color: #fff; font-weight: bold">
			<tr bgcolor=#246><td>Item<td>Qty<td>Note</table>`,
			"Item Qty Note",
		},
		{
			"the word I and signed numbers",
			`<div style="font-family: 'DejaVu Sans'">I think I lost<br>-5<br>or -1.1% of 10.1.12.53</div>`,
			"I think I lost -5 or -1.1% of 10.1.12.53",
		},
		{
			"lines that touch",
			`<p style="font: 16px/1 'DejaVu Sans'">keep typing, you will get by<br>Half the Hill had little light`,
			"keep typing, you will get by Half the Hill had little light",
		},
		{
			"lines beside a picture",
			`<div style="float: left; width: 34px; height: 34px; margin-right: 6px; border-radius: 50%;
			background: #c33"></div>Team calendar<br>Shared with seven people`,
			"Team calendar Shared with seven people",
		},
		{
			"single letters in a ruled table",
			`<table border=1 cellpadding=8 style="border-collapse: collapse"><tr><td>Plates<td>7<td>M
			<tr><td>Napkins<td>120<td>S<tr><td>Wooden forks<td>0<td>W</table>`,
			"Plates 7 M Napkins 120 S Wooden forks 0 W",
		},
		{"wide, bold letters", `<b style="font-size: 32px">Password, minimum width</b>`, "Password, minimum width"},
		{"German, which is only installed", german, german},
		{"Chinese, which is only installed", "Please confirm<p>今天下午三点开会", "Please confirm 今天下午三点开会"},
	}
	const height = 240
	html := `<body style="margin: 0; font: 15px/1.3 'Liberation Sans', 'WenQuanYi Micro Hei'">`
	for _, c := range cases {
		html += `<div style="height: 220px; padding: 10px; overflow: hidden">` + c.html + "</div>"
	}
	img, err := webpage.Render(t.Context(), html, image.Pt(800, height*(len(cases)+1)), 1)
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("LANGUAGE", "en")
	t.Setenv("LC_ALL", "en_US.UTF-8")
	for i, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			expectNear(t, read(t, img.Crop(image.Rect(0, i*height, 800, (i+1)*height))).Text(), c.want)
		})
	}
}

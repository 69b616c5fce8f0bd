package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// browser is a Chromium window, driven through the DevTools protocol on a pair of pipes.
type browser struct {
	scale    float64
	commands *os.File
	answers  *os.File
	reader   *bufio.Reader
	calls    int
	// page is the protocol's session with the only tab.
	page string
}

// startBrowser opens Chromium on the whole screen, without a network.
func (s *session) startBrowser(scale float64) *browser {
	s.t.Helper()
	needs.Installed(s.t, "chromium")
	command := []string{
		"chromium", "--remote-debugging-pipe", "--user-data-dir=" + s.Path("chromium"), "--test-type",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--disable-extensions", "--host-resolver-rules=MAP * ~NOTFOUND", "--password-store=basic",
		"--disable-gpu", "--disable-lcd-text", "--disable-partial-raster", "--enable-smooth-scrolling",
		"--start-maximized", fmt.Sprint("--force-device-scale-factor=", scale), "about:blank",
	}
	if os.Geteuid() == 0 {
		command = append([]string{"unshare", "--net"}, append(command, "--no-sandbox")...)
	}
	theirInput, commands, err := os.Pipe()
	s.check(err)
	defer theirInput.Close()
	answers, theirOutput, err := os.Pipe()
	s.check(err)
	defer theirOutput.Close()
	cmd := s.Command(command[0], command[1:]...)
	cmd.ExtraFiles = []*os.File{theirInput, theirOutput}
	process, err := s.Launch(cmd)
	s.check(err)
	s.t.Cleanup(func() {
		commands.Close() // This makes it quit.
		process.Stop()
		answers.Close()
	})

	b := &browser{scale: scale, commands: commands, answers: answers, reader: bufio.NewReader(answers)}
	var tab string
	s.await("Chromium's tab", func() bool {
		var list struct {
			TargetInfos []struct{ TargetID, Type string }
		}
		s.check(json.Unmarshal(s.call(b, "Target.getTargets", `{}`), &list))
		for _, target := range list.TargetInfos {
			if target.Type == "page" {
				tab = target.TargetID
			}
		}
		return tab != ""
	})
	var attached struct{ SessionID string }
	params := fmt.Sprintf(`{"targetId":%q,"flatten":true}`, tab)
	s.check(json.Unmarshal(s.call(b, "Target.attachToTarget", params), &attached))
	b.page = attached.SessionID
	return b
}

// call sends a command with parameters in JSON, and returns its result.
func (s *session) call(b *browser, method, params string) json.RawMessage {
	s.t.Helper()
	b.calls++
	_, err := fmt.Fprintf(b.commands, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00",
		b.calls, b.page, method, params)
	s.check(err)
	s.check(b.answers.SetReadDeadline(time.Now().Add(3 * testdesk.Timeout)))
	for {
		message, err := b.reader.ReadBytes(0)
		s.check(err)
		var answer struct {
			ID            int
			Result, Error json.RawMessage
		}
		s.check(json.Unmarshal(message[:len(message)-1], &answer))
		if answer.Error != nil {
			s.t.Fatalf("%s: %s", method, answer.Error)
		}
		if answer.ID == b.calls {
			return answer.Result
		}
	}
}

// evaluate returns the number that a script gives, once the page has been painted after it.
func (s *session) evaluate(b *browser, script string) float64 {
	s.t.Helper()
	const painted = `(value => new Promise(done =>
		requestAnimationFrame(() => requestAnimationFrame(() => done(+value)))))(%s)`
	params := fmt.Sprintf(`{"expression":%q,"awaitPromise":true}`, fmt.Sprintf(painted, script))
	var got struct{ Result struct{ Value float64 } }
	s.check(json.Unmarshal(s.call(b, "Runtime.evaluate", params), &got))
	return got.Result.Value
}

// pixels is evaluate for a length on the page, in the screen's pixels.
func (s *session) pixels(b *browser, script string) int {
	s.t.Helper()
	return int(s.evaluate(b, script)*b.scale + 0.5)
}

// showPage builds the test page with the faults that a query names, and returns where the screen shows it.
func (s *session) showPage(b *browser, query string) image.Rectangle {
	s.t.Helper()
	path, err := filepath.Abs("testdata/scroll.html")
	s.check(err)
	s.xdo("mousemove 0 0")
	page := url.URL{Scheme: "file", Path: path, RawQuery: query}
	s.call(b, "Page.navigate", fmt.Sprintf(`{"url":%q}`, page.String()))
	s.await("the page", func() bool {
		return s.evaluate(b, fmt.Sprintf("window.built === %q && outerHeight >= screen.height - 40", query)) == 1
	})
	screen := s.Bounds()
	view := image.Rect(0, screen.Max.Y-s.pixels(b, "innerHeight"), screen.Max.X, screen.Max.Y)
	// The page's first lines show that the screen has caught up.
	start := image.Rect(0, 0, view.Dx()/2, view.Dy()/4)
	want := crop(s.pageScreenshot(b), start)
	s.await("the page on the screen", func() bool {
		return b.scale != float64(int(b.scale)) || difference(s.readScreen(start.Add(view.Min)), want, 0).Empty()
	})
	return view
}

func (s *session) pageScreenshot(b *browser) *image.RGBA {
	s.t.Helper()
	var shot struct{ Data []byte }
	s.check(json.Unmarshal(s.call(b, "Page.captureScreenshot", `{"optimizeForSpeed":true}`), &shot))
	decoded, err := png.Decode(bytes.NewReader(shot.Data))
	s.check(err)
	img := image.NewRGBA(decoded.Bounds())
	draw.Draw(img, img.Rect, decoded, image.Point{}, draw.Src)
	return img
}

// truePage returns Chromium's own picture of the page, in a view that is large enough to hold all of it.
func (s *session) truePage(b *browser) *image.RGBA {
	s.t.Helper()
	s.xdo("mousemove 0 0")
	s.evaluate(b, "freeze()")
	s.call(b, "Emulation.setDeviceMetricsOverride", fmt.Sprintf(
		`{"width":%v,"height":%v,"deviceScaleFactor":%v,"mobile":false}`,
		s.evaluate(b, "document.documentElement.scrollWidth"),
		s.evaluate(b, "document.documentElement.scrollHeight"), b.scale))
	defer s.call(b, "Emulation.clearDeviceMetricsOverride", `{}`)
	s.evaluate(b, "freeze()")
	return s.pageScreenshot(b)
}

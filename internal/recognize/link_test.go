package recognize

import (
	"net/url"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestLinkIsShownAsItWillBeOpened(t *testing.T) {
	for text, want := range map[string]string{
		"https://example.org":                     "https://example.org",
		"\tHTTP://EXAMPLE.ORG:080/Path\n":         "http://example.org:80/Path",
		"https://example.org/a%2fb?q=1+2&r=%7e#x": "https://example.org/a%2fb?q=1+2&r=%7e#x",
		"https://example.org/@name":               "https://example.org/@name",
		"https://example.org?q=<ü>":               "https://example.org?q=%3C%C3%BC%3E",
		"https://\u0430pple.com/":                 "https://xn--pple-43d.com/",
		"https://straße.example":                  "https://xn--strae-oqa.example",
		"https://r3---a_b.example.org":            "https://r3---a_b.example.org",
		"http://192.0.2.1:8080/":                  "http://192.0.2.1:8080/",
		"http://[2001:DB8::1]/":                   "http://[2001:db8::1]/",
	} {
		if got, ok := Link(text); !ok || got != want {
			t.Errorf("%q gives %q, %v, want %q", text, got, ok, want)
		}
	}
}

func TestMisleadingAddressIsNotALink(t *testing.T) {
	for _, text := range []string{
		"", "example.org", "file:///etc/hosts", "javascript:alert(1)", "ftp://example.org",
		"https:example.org", "https:///path", "https://:80",
		"https://bank.example@example.org", "https://user:secret@example.org", "https://@example.org",
		`https://example.org\.bank.example`, "https://example.org/\u202egnp.exe", "https://exam\u200bple.org",
		"https://example.org/a\nb", "https://example.org and more", "https://example.org/\xff",
		"https://bank.example\uff0f.example.org", "https://a..example",
		"https://example.org:99999", "https://ex%61mple.org",
		"http://3221225985", "http://0xc0.0.2.1", "http://0300.0.2.1", "http://[fe80::1%25eth0]",
	} {
		if got, ok := Link(text); ok || got != "" {
			t.Errorf("%q gives %q", text, got)
		}
	}
}

func TestAnyLinkIsPlainAndStable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.StringMatching(`(?i:https?):/{1,2}[a-cé世]{0,3}([a-c.:/?#@%\[\]0-9]|\PC){0,8}`)
		link, ok := Link(texts.Draw(t, "text"))
		if !ok {
			return
		}
		parsed, err := url.Parse(link)
		again, _ := Link(link)
		printable := !strings.ContainsFunc(link, func(r rune) bool { return r <= ' ' || r > '~' })
		if err != nil || again != link || parsed.Hostname() == "" || !printable {
			t.Fatalf("got %q, then %q (%v)", link, again, err)
		}
	})
}

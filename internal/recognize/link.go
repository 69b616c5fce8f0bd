package recognize

import (
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/idna"
)

var (
	hostName = regexp.MustCompile(`^([a-z0-9_-]+\.)*[a-z0-9_-]+\.?$`)
	// A browser reads a host that ends in a number as an IP address, even 0x7f.1.
	endsInNumber = regexp.MustCompile(`(^|\.)([0-9]+|0x[0-9a-f]*)\.?$`)
)

// Link returns the web address that a code's text is, in a form that is safe
// both to show and to open: printable ASCII, with a foreign host in Punycode so
// that it cannot pass for another. It refuses all but http and https, and any
// address with a user name, invisible characters, or a disguised IP address.
func Link(text string) (address string, ok bool) {
	text = strings.TrimSpace(text)
	if !utf8.ValidString(text) || strings.ContainsFunc(text, isUnsafeInLink) {
		return "", false
	}
	link, err := url.Parse(text)
	if err != nil || (link.Scheme != "http" && link.Scheme != "https") || link.User != nil {
		return "", false
	}
	host, ok := plainHost(link.Hostname())
	if !ok {
		return "", false
	}
	if link.Port() != "" {
		port, err := strconv.ParseUint(link.Port(), 10, 16)
		if err != nil {
			return "", false
		}
		host += ":" + strconv.FormatUint(port, 10)
	}
	// The rest is taken as written, since parsing and printing it would change signed links.
	rest := text[len(link.Scheme+"://"):]
	return link.Scheme + "://" + host + escape(rest[strings.IndexAny(rest+"/", "/?#"):]), true
}

// isUnsafeInLink includes the backslash, which browsers read as a slash and other programs do not.
func isUnsafeInLink(r rune) bool { return !unicode.IsPrint(r) || r == ' ' || r == '\\' }

func plainHost(host string) (string, bool) {
	if ip, err := netip.ParseAddr(host); err == nil {
		if ip.Is6() {
			return "[" + ip.String() + "]", ip.Zone() == ""
		}
		return ip.String(), true
	}
	profile := idna.New(idna.MapForLookup(), idna.BidiRule(), idna.StrictDomainName(false), idna.CheckHyphens(false))
	host, err := profile.ToASCII(host)
	return host, err == nil && len(host) <= 254 && hostName.MatchString(host) && !endsInNumber.MatchString(host)
}

func escape(text string) string {
	var escaped strings.Builder
	for _, b := range []byte(text) {
		if b >= utf8.RuneSelf || strings.IndexByte("\"<>`", b) >= 0 {
			fmt.Fprintf(&escaped, "%%%02X", b)
		} else {
			escaped.WriteByte(b)
		}
	}
	return escaped.String()
}

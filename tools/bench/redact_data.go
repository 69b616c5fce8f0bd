package main

import (
	"encoding/base64"
	"fmt"
	"html"
	"math/big"
	"math/rand/v2"
	"strings"

	"github.com/makiuchi-d/gozxing"
	"github.com/makiuchi-d/gozxing/qrcode"

	"snapfall/internal/secrets"
)

// numberStep is the distance in red between two secrets of a page, which rounding cannot bridge.
const numberStep = 6

// madeUp makes the data for the templates of redact_pages.html, and records each secret in the page.
type madeUp struct {
	*rand.Rand
	page *privatePage
}

func (m *madeUp) Pick(choices ...string) string { return choices[m.IntN(len(choices))] }

// fill replaces each # with a digit, ^ with a capital, % with a hexadecimal digit, and * with a letter or a digit.
func (m *madeUp) fill(shape string) string {
	const (
		digits   = "0123456789"
		capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	)
	alphabets := map[rune]string{
		'#': digits, '^': capitals, '%': digits + "abcdef", '*': digits + capitals + strings.ToLower(capitals),
	}
	return strings.Map(func(r rune) rune {
		if alphabet, ok := alphabets[r]; ok {
			return rune(alphabet[m.IntN(len(alphabet))])
		}
		return r
	}, shape)
}

func (m *madeUp) base64(length int) string {
	data := make([]byte, length)
	for i := range data {
		data[i] = byte(m.Uint32())
	}
	return base64.StdEncoding.EncodeToString(data)
}

func (m *madeUp) plant(kind secrets.Kind, text string) string {
	return m.plantHTML(kind, text, html.EscapeString(text))
}

func (m *madeUp) plantHTML(kind secrets.Kind, text, content string) string {
	red := numberStep * len(m.page.secrets)
	m.page.secrets = append(m.page.secrets, plantedSecret{kind: kind, text: text})
	return fmt.Sprintf(`<span class="secret" style="--red:%d">%s</span>`, red, content)
}

func (m *madeUp) First() string {
	return m.Pick("Anna", "Ben", "Chloe", "Diego", "Emil", "Farah", "Greta", "Hiro", "Ilse", "Jamal", "Olivia", "Wei")
}

func (m *madeUp) Last() string {
	return m.Pick("Berg", "Okafor", "Lindqvist", "Moreau", "Quinn", "Tanaka", "Villar", "Zhang", "Miller", "Hoffmann")
}

func (m *madeUp) Email() string {
	first := strings.ToLower(m.First())
	last := strings.ToLower(m.Last())
	local := m.Pick(first+"."+last, first, first[:1]+last, first+"_"+last, first+m.fill("##"), first+"+shop")
	host := m.Pick("example.com", "example.org", "mail.example.net", "north-wind.example", "post.example.org")
	return m.plant(secrets.Email, local+"@"+host)
}

func (m *madeUp) Phone() string {
	return m.plant(secrets.Phone, m.fill(m.Pick(
		"+1 (41#) 555-01##", "(21#) 555-01##", "61#-555-01##", "+44 20 7946 0###", "07700 900###", "+49 30 23125###",
		"030 23125 ###", "+33 6 39 98 ## ##", "06 39 98 ## ##", "+34 6## ### ###", "+86 138 #### ####", "+120255501##",
	)))
}

func (m *madeUp) cardDigits(shape string) string {
	digits := m.fill(shape)
	sum := 0
	for i := range len(digits) {
		value := int(digits[len(digits)-1-i]-'0') * (2 - i%2)
		sum += value/10 + value%10
	}
	return digits + fmt.Sprint((10-sum%10)%10)
}

func inFours(text, separator string) string {
	if len(text) <= 4 {
		return text
	}
	return text[:4] + separator + inFours(text[4:], separator)
}

func (m *madeUp) Card() string {
	digits := m.cardDigits(m.Pick("4##############", "4##############", "53#############", "37############"))
	if len(digits) == 15 {
		return m.plant(secrets.Card, digits[:4]+" "+digits[4:10]+" "+digits[10:])
	}
	return m.plant(secrets.Card, inFours(digits, m.Pick(" ", " ", "-", "")))
}

// CardFields is a card number with a field for each group.
func (m *madeUp) CardFields() string {
	digits := m.cardDigits("4##############")
	field := fmt.Sprintf(`<span class="field short"><span class="secret" style="--red:%d">`,
		numberStep*len(m.page.secrets))
	m.plant(secrets.Card, digits)
	return field + inFours(digits, "</span></span> "+field) + "</span></span>"
}

func (m *madeUp) IBAN() string {
	account := m.fill(m.Pick("DE########00########", "GB^^^^##############", "NL^^^^0#########",
		"ES####################", "FR#######################", "CH#################"))
	var digits strings.Builder
	for _, r := range account[2:] + account[:2] + "00" {
		fmt.Fprint(&digits, strings.IndexRune("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", r))
	}
	number, _ := new(big.Int).SetString(digits.String(), 10)
	check := 98 - number.Mod(number, big.NewInt(97)).Int64()
	iban := fmt.Sprintf("%s%02d%s", account[:2], check, account[2:])
	return m.plant(secrets.IBAN, inFours(iban, m.Pick(" ", " ", "")))
}

func (m *madeUp) IP() string {
	network := m.Pick("192.0.2", "198.51.100", "203.0.113", m.fill("10.#.1#"), m.fill("192.168.#"), "172.16.40")
	return m.plant(secrets.IPAddress, fmt.Sprintf("%s.%d", network, 1+m.IntN(254)))
}

func (m *madeUp) IPv6() string {
	shape := m.Pick("2001:db8:%%%%::%%%", "2001:db8:%%%%:%%:%%%%:%%%%:%%%:%%%%", "fe80::%%%%:%%ff:fe%%:%%%%")
	return m.plant(secrets.IPAddress, m.fill(shape))
}

func anyOf(n int) string { return strings.Repeat("*", n) }

// Key has a provider's prefix.
func (m *madeUp) Key() string {
	return m.plant(secrets.Key, m.fill(m.Pick(
		"AKIA^^^#^^^^#^^^^^^^", "ghp_"+anyOf(36), "glpat-"+anyOf(20), "xoxb-###########-############-"+anyOf(24),
		"sk_live_"+anyOf(24), "sk-proj-"+anyOf(40), "AIza"+anyOf(15)+"_"+anyOf(19), "hf_"+anyOf(34), "npm_"+anyOf(36),
	)))
}

// Token is only random.
func (m *madeUp) Token() string {
	return m.plant(secrets.Key, m.Pick(m.fill(anyOf(24)), m.fill(anyOf(40)), m.fill(strings.Repeat("%", 32)),
		m.base64(30), m.base64(32)))
}

func (m *madeUp) JWT() string {
	encode := func(text string) string { return base64.RawURLEncoding.EncodeToString([]byte(text)) }
	claims := m.fill(`{"sub":"#######","iat":17########}`)
	return m.plant(secrets.Key, encode(`{"alg":"HS256","typ":"JWT"}`)+"."+encode(claims)+"."+m.fill(anyOf(43)))
}

func (m *madeUp) PrivateKey() string {
	const label = " PRIVATE" + " KEY-----"
	body := m.base64(48) + "\n" + m.base64(48) + "\n" + m.base64(4+m.IntN(30))
	return "-----BEGIN" + label + "\n" + m.plant(secrets.Key, body) + "\n-----END" + label
}

func (m *madeUp) Password() string {
	word := func() string { return m.Pick("tulip", "harbor", "falcon", "maple", "winter", "quartz", "otter") }
	return m.plant(secrets.Password, m.fill(m.Pick(
		word()+"##", m.Last()+"20##!", word()+"-"+word()+"-"+word(), anyOf(12), "^"+word()+"_###", "****!**$**#",
		word()+word(),
	)))
}

func (m *madeUp) PIN() string { return m.plant(secrets.Password, m.fill(m.Pick("####", "######"))) }

func (m *madeUp) QR() (string, error) {
	text := m.fill("https://example.org/join/**********")
	modules, err := qrcode.NewQRCodeWriter().Encode(text, gozxing.BarcodeFormat_QR_CODE, 0, 0, nil)
	if err != nil {
		return "", err
	}
	var path strings.Builder
	side := modules.GetWidth()
	for i := range side * side {
		if modules.Get(i%side, i/side) {
			fmt.Fprintf(&path, "M%d %dh1v1h-1z", i%side, i/side)
		}
	}
	svg := fmt.Sprintf(`<svg viewBox="0 0 %d %d"><path d="%s"/></svg>`, side, side, &path)
	return m.plantHTML(secrets.QRCode, text, svg), nil
}

// Like returns something that is not private, in one of the shapes that fill takes.
func (m *madeUp) Like(shapes ...string) string {
	m.page.lookAlikes++
	return html.EscapeString(m.fill(m.Pick(shapes...)))
}

func (m *madeUp) Date() string {
	return m.Like("202#-03-1#", "1#.04.202#", "05/2#/202#", "2# June 202#")
}

func (m *madeUp) Time() string { return m.Like("0#:3#", "1#:2#:4#", "09:1#:0#.###") }

func (m *madeUp) Price() string {
	return m.Like("$1,###.##", "4#.## €", "1.###.###,## €", "+2#.##", "£3##.00", "12 ###,##")
}

func (m *madeUp) Version() string {
	return m.Like("v2.1#.#", "1.#.1#", "10.0.19###.1###", "6.1.0-2#-amd64", "version 4.#.#.1#")
}

func (m *madeUp) Order() string {
	return m.Like("11#-#######-#######", "INV-202#-00###", "4#######", "^^-######", "9### #### #### #### #### ##")
}

func (m *madeUp) Path() string {
	return m.Like("/usr/lib/x86_64-linux-gnu/libssl.so.3", "src/components/UserProfileCard.tsx",
		"~/Pictures/Screenshot_202#031#-1#2#3#.png", "build/static/js/main.%%%%%%%%.js", "/var/log/nginx/access.log.#")
}

func (m *madeUp) Name() string {
	return m.Like("handleIncomingWebhookRequest", "MAX_CONCURRENT_DOWNLOADS", "Base64UrlDecodingException",
		"test_parse_utf8_header_v2", "OAuth2AuthorizedClientManager", "kube-proxy-%%%%%")
}

func (m *madeUp) URL() string {
	return m.Like("https://example.org/docs/getting-started", "https://example.com/issues/4###?tab=activity",
		"https://shop.example.net/p/blue-kettle-1#####", "www.example.org/blog/202#/03/release-notes")
}

func (m *madeUp) Commit() string { return m.Like(strings.Repeat("%", 40)) }

func (m *madeUp) UUID() string { return m.Like("%%%%%%%%-%%%%-4%%%-a%%%-%%%%%%%%%%%%") }

package secrets

import (
	"fmt"
	"image"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/recognize"
)

const (
	pitch      = 8
	inkHeight  = 14
	lineHeight = 20
)

// typeset lays text out on a grid, and returns the boxes of the characters between ‹ and ›. A · is a stray space,
// which takes no room.
func typeset(text string) (page recognize.Page, private []image.Rectangle) {
	isPrivate := false
	for row, characters := range strings.Split(text, "\n") {
		line := recognize.Line{Pitch: pitch}
		column := 0
		startsWord := true
		for _, r := range characters {
			box := image.Rect(0, 0, pitch, inkHeight).Add(image.Pt(column*pitch, row*lineHeight))
			switch r {
			case '‹', '›':
				isPrivate = r == '‹'
				continue
			case '·':
				startsWord = true
				continue
			case ' ':
				startsWord = true
				column++
				continue
			}
			if startsWord {
				line.Words = append(line.Words, recognize.Word{})
			}
			startsWord = false
			last := &line.Words[len(line.Words)-1]
			last.Text += string(r)
			last.Box = last.Box.Union(box)
			if isPrivate {
				private = append(private, box)
			}
			column++
		}
		if len(line.Words) > 0 {
			page.Lines = append(page.Lines, line)
		}
	}
	return page, private
}

// faultIn returns how the findings differ from what is marked in a text, or "".
func faultIn(text string, kind Kind) string {
	page, private := typeset(text)
	findings := InPage(page)
	for _, box := range private {
		if !slices.ContainsFunc(findings, func(f Finding) bool { return box.In(f.Box) }) {
			return fmt.Sprintf("column %d of line %d is not covered", box.Min.X/pitch, box.Min.Y/lineHeight)
		}
	}
	for _, found := range findings {
		var marked image.Rectangle
		for _, box := range private {
			if box.In(found.Box) {
				marked = marked.Union(box)
			}
		}
		if found.Kind != kind || !found.Box.In(marked.Inset(-3*pitch)) {
			return fmt.Sprintf("%v is found from column %d to %d of line %d", found.Kind,
				found.Box.Min.X/pitch, found.Box.Max.X/pitch, found.Box.Max.Y/lineHeight)
		}
	}
	return ""
}

func expect(t *testing.T, kind Kind, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if fault := faultIn(text, kind); fault != "" {
			t.Errorf("%s in:\n%s", fault, text)
		}
	}
}

const (
	base32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"
	base62 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"
	hex    = "0123456789abcdef"
)

// random makes up the body of a key, so that no file holds anything that looks like one.
func random(alphabet string, length int) string {
	source := rand.New(rand.NewPCG(uint64(length), uint64(len(alphabet))))
	text := make([]byte, length)
	for i := range text {
		text[i] = alphabet[source.IntN(len(alphabet))]
	}
	return string(text)
}

func TestEmailAddressesAreFound(t *testing.T) {
	expect(t, Email,
		"Write to ‹anna.berg@example.org› today.",
		"From: Anna Berg <‹a_berg+news@mail.example.co.uk›>",
		`"email": "‹jörg@müller.example›",`,
		"‹anna@example.org›, ‹ben@example.net›",
		"Thanks. ‹anna@example.org›. Then wait",
		"邮箱：·‹li.wei@example.cn›·，谢谢你们",
	)
}

func TestMisreadEmailAddressesAreFound(t *testing.T) {
	expect(t, Email,
		"to ‹anna.·berg·@example.·org› today",
		"to ‹anna.berg©example.org› today",
		"to ‹anna.bergQexample.org› today",
		"to ‹anna.berg@examplecom› today",
		"to ‹anna,berg@example,org› today",
		"to ‹anna.berg@mail.·example.·org› today",
	)
}

func TestPhoneNumbersAreFound(t *testing.T) {
	expect(t, Phone,
		"Reach me on ‹+49 30 5550 1234› after 5.",
		"‹+1 (415) 555-0132›", "‹(415) 555-0132›", "or ‹415.555.0132›", "‹+442079460123›", "‹+44 (0)20 7946 0123›",
		"‹020 7946 0123›", "‹030/5550123›", "‹06 39 98 12 34›", "‹138 0013 8000›",
		"Tel. ‹555 0132›", "Mobile    ‹4155550132›", "‹+49 3O 555O l234›",
		"‹415-555-0132› 12:30", "‹+1 415 555 0132› ‹+1 415 555 0133›",
		"Name    Phone\nAnna    ‹4155550132›\nBen     ‹4155550133›",
	)
}

func TestCardNumbersAreFound(t *testing.T) {
	expect(t, Card,
		"Paid with ‹4111 1111 1111 1111› today",
		"‹5555-5555-5555-4444›", "‹3782 822463 10005›", "number=‹4012888888881881›",
		"‹4111 1111 1111 1111› 12/29", "‹4242 4242 4242 4242› ‹5555 5555 5555 4444›",
		"‹4O12 8888 8888 l88l›", "‹4012 88·88 88881881›",
		"‹4812 8888 8888 1881›",
		"Card number\n‹4111 1111 1111 1112›",
		"‹4012     8888     8888     1881›",
		"Please charge it to ‹4012 8888›\n‹8888 1881› and send the receipt",
	)
}

func TestIBANsAreFound(t *testing.T) {
	expect(t, IBAN,
		"Pay to ‹DE89 3704 0044 0532 0130 00› by Friday",
		"‹GB29NWBK60161331926819›", "‹NL91 ABNA 0417 1643 00› BIC ABNANL2A", "‹FR14 2004 1010 0505 0001 3M02 606›",
		"‹DE893704OO44O532O13OOO›", "‹DE89378400440532013000›", "‹DE89 3704 044 0532 0130 00›",
		"‹NL91A8NA0417164300›", "‹CHO93 0076 2011 6238 5295 7›",
		"Please send it to ‹DE89 3704 0044›\n‹0532 0130 00› by Friday",
	)
}

func TestIPAddressesAreFound(t *testing.T) {
	expect(t, IPAddress,
		"inet ‹192.0.2.17›/24 brd", "ssh root@‹198.51.100.4›", "http://‹203.0.113.9›:8080/status",
		"from ‹192.0.2.17›. 3 tries", "‹192.0.2.1›,‹192.0.2.2›", "‹192.·O.2,l7›", "‹283.0.113.9›",
		"Address\n‹10.112.53›", "from ‹192.0.2133›", "deploy@‹l0.4.17.202›",
		"10:15 from=‹2001:db8:4abb::60›\n‹5›\n10:16 done", "10:15 from=‹2001:db8:4abb::60›\n10:16 done",
		"inet6 ‹2001:db8::8a2e:370:7334›/64", "[‹2001:db8:0:1:1:1:1:1›]:443", "‹fe80:·:1ff:fe23:4567:890a›",
	)
}

func TestKeysAreFoundByTheirShape(t *testing.T) {
	for _, key := range []string{
		"AK" + "IA" + random(base32, 16),
		"gh" + "p_" + random(base62, 36),
		"gh" + "p " + random(base62, 36),
		"gl" + "pat-" + random(base62, 20),
		"xo" + "xb-" + random("0123456789", 12) + "-" + random(base62, 24),
		"sk" + "_live_" + random(base62, 24),
		"sk" + "-proj-" + random(base62, 48),
		"ey" + "JhbGciOiJIUzI1NiJ9." + random(base62, 30) + "." + random(base62, 43),
	} {
		expect(t, Key, "Use ‹"+key+"› for now", `value="‹`+key+`›"`)
	}
	expect(t, Key,
		"Authorization: Bearer ‹"+random(hex, 12)+"›",
		"https://example.org/cb?token=‹"+random(hex, 12)+"›&page=2",
		"api_key: ‹"+random(hex, 8)+"-1111-2222-3333-"+random(hex, 12)+"›",
	)
}

func TestKeysAreFoundByTheirRandomness(t *testing.T) {
	expect(t, Key,
		"Try ‹"+random(base62, 24)+"› instead",
		"X=‹"+random(base62+"+/", 43)+"=›",
		"Try ‹"+random(hex, 32)+"› instead",
		"Try ‹"+random(base62, 13)+" "+random(base62, 14)+"·"+random(base62, 5)+"› instead",
		"Try ‹"+random(base62, 22)+"¥"+random(base62, 5)+"› instead",
	)
}

func TestWrappedKeysAreCoveredOnEveryLine(t *testing.T) {
	expect(t, Key,
		"$ export X=‹"+random(base62, 29)+"›\n‹"+random(base62, 40)+"›\n‹x7Q›\n$ make",
		"$ echo this is the newest of them ‹gh"+"p_x7Qz›\n‹"+random(base62, 32)+"› > file",
		`$ curl "‹`+random(base62, 32)+"›\n‹"+random(base62, 40)+"›\n‹d›\" example.org",
		"10:15 WARN    the request was sent again with the header ‹"+random(base62, 23)+"›\n‹x7Q›\n10:16 INFO    done",
		"A=‹"+random(base62, 30)+"›\nLOG_LEVEL=debug",
	)
}

func TestAPrivateKeyIsCoveredWithTheLinesThatWereNotRead(t *testing.T) {
	const label = " PRIVATE" + " KEY-----"
	body := random(base62, 64)
	page, _ := typeset("$ cat id\n-----BEGIN" + label + "\n" + body + "\n\n\nab==\n-----END" + label + "\n$ ls")
	findings := InPage(page)
	block := image.Rect(0, lineHeight, 64*pitch, 6*lineHeight+inkHeight)
	if len(findings) != 1 || !block.In(findings[0].Box) || !findings[0].Box.In(block.Inset(-5)) {
		t.Errorf("got %v, want %v", findings, block)
	}
}

func TestValuesAfterALabelAreFound(t *testing.T) {
	expect(t, Password,
		"Password: ‹hunter2›", "password: ‹swordfish›", "Password: ‹correct horse battery staple›",
		"DB_PASSWORD=‹tulip›", `{"dbPassword": "‹blue moon 7›", "port": 5432}`, "password = '‹Tr0ub4dor&3›'",
		"run --password ‹swordfish› --verbose", "mysql -u root -p‹hunter2› shop", "curl -u anna:‹hunter2› example.org",
		"The password is ‹swordfish›.", "the password for the router is ‹Tulip-42› if you need it",
		"Log in with password ‹Tulip-42› and wait", "Your verification code is ‹482 913›.", "PIN: ‹4821›",
		"PASSWORD=‹topsecret›", "Password: ‹Sparkling›", "Password - ‹hunter2›", "Passphrase: ‹the blue dog eats cake›",
		"Passwort: ‹Tulpe42›", "Das Kennwort lautet ‹Tulpe42›", "Contraseña: ‹tulipan42›", "Mot de passe : ‹tulipe42›",
		"密码：‹tulip42›", "Passw0rd: ‹hunter2›", "<password>‹hunter2›</password>",
		"postgres://app:‹hunter2›@db.example.org:5432/shop", "Server=db;Password=‹hunter2›;Database=shop",
		"Username / password: admin / ‹Tiger!905›", "define('DB_PASSWORD', '‹Cedar_902›');", "my card has cw ‹912›",
		"and as I said the password is\n‹Tulip-42› for now", "so the password is ‹otter-›\n‹maple-tulip›. Bye",
	)
}

func TestValuesBesideOrBelowALabelAreFound(t *testing.T) {
	expect(t, Password,
		"User        anna\nPassword    ‹swordfish›\nRole        admin",
		"Login       Anna\nPassword    ‹Swordfish›",
		"Password        Forgot password?\n\n ‹Tulip-42›\n\nSign in",
		"User    Password     Role\nanna    ‹Tulip-42›     admin\nben     ‹swordfish›    guest",
		"   User                Password           Role\n"+
			"anna       ‹Fig!2201›                admin\nben        ‹t0pGun#1›",
		"Your temporary password is:\n\n                              ‹Qv7-mango-Tz›",
		"Expiry    cVvc\n08/29     ‹737›",
	)
}

func TestLookAlikesAreLeftAlone(t *testing.T) {
	expect(t, 0,
		"2026-03-14 09:26:53", "14.03.2026 09:26", "03/04/2026 10:15", "01.02.26 1030", "10/Oct/2024:13:55:36 +0100",
		"$1,234,567.89", "1.234.567,89 €", "+1 234 567.89", "+12.5%", "0.4111111111111111", "1712345678901",
		"version 1.2.3.4", "v10.0.19041.1", "Chrome/120.0.1.2", "1.3.6.1.4.1.311", "127.0.0.1", "255.255.255.0",
		"Order 4111 1111 1111 1111", "4111 1111 1111 1112", "Order #112-4829301-5523019", "ISBN 978-3-16-148410-0",
		"Invoice no. 0301 234567", "DE89370400440532013111", "2021    2022    2023    2024",
		"/usr/lib/x86_64-linux-gnu/libQt5WebEngineCore.so.5", "AbstractSingletonProxyFactoryBean",
		"XMLHttpRequestUpload2DContext", "https://example.org/docs/getting-started/install?lang=en&page=2",
		"commit "+random(hex, 40), "sha256:"+random(hex, 64), "123e4567-e89b-12d3-a456-426614174000",
		"std::vector<int> face::add", "00:1a:2b:3c:4d:5e", "anna@laptop:~$ ls", "react@18.2.0", "icon@2x.png",
		"git@example.org:team/shop.git", "thanks @anna. Now", "pip install sk-learn-examples",
		"Forgot password?    Sign in", "Password\nNotifications", "The password is incorrect.",
		"Password: required", "Password must be at least 12 characters", "Password: ********", "Password\neeeeeeee",
		"password = request.form.password", "token = getToken()", "PASSWORD=${DB_PASSWORD}", "password: string;",
		"PASSWORD_MIN_LENGTH=128", "max_tokens: 4096", "bypass: 12345", "Reset password: click the link",
		`user = '', passwd = '', acct = ''`, `print("token: " + name)`, "API key    Copy\nBalance    $1,423.88",
		"Password: Last changed 3 days ago", "login(password=password, user=name)", "sort_key: created_at2",
		"shop-web-7d9f8b6c5d-x2k9p", "00 01 02 03 04 05",
		"Change password    2026-03-14", `fields = ["password", "email"]`, "http://example.org:8080/a@b",
	)
}

func TestEveryKindHasItsReleasedName(t *testing.T) {
	got := fmt.Sprint(Email, Phone, Card, IBAN, IPAddress, Key, Password, QRCode)
	if got != "email phone card iban ip key password qr" {
		t.Error(got)
	}
}

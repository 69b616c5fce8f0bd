package secrets

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/recognize"
)

func TestAnyCardNumberIsCoveredDespiteLettersForDigits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.StringMatching(`(4\d|5[1-5])\d{13}`).Draw(t, "number")
		completes := func(digit string) bool { return passesLuhn(number + digit) }
		check := slices.IndexFunc(strings.Split("0123456789", ""), completes)
		number += fmt.Sprint(check)
		at := rapid.IntRange(0, 15).Draw(t, "misread")
		misread := strings.NewReplacer("0", "O", "1", "l", "5", "S").Replace(number[at : at+1])
		number = number[:at] + misread + number[at+1:]
		separator := rapid.SampledFrom([]string{"", " ", "-"}).Draw(t, "separator")
		text := strings.Join([]string{number[:4], number[4:8], number[8:12], number[12:]}, separator)
		if fault := faultIn("paid with ‹"+text+"› today", Card); fault != "" {
			t.Fatal(fault)
		}
	})
}

func TestAnyIBANIsCovered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		account := rapid.StringMatching(`DE\d{18}|GB[A-Z]{4}\d{14}|NO\d{11}`).Draw(t, "account")
		for check := 2; check <= 98; check++ {
			number := fmt.Sprintf("%s%02d%s", account[:2], check, account[2:])
			if !passesMod97(number) {
				continue
			}
			if fault := faultIn("to ‹"+number+"› today", IBAN); fault != "" {
				t.Fatal(number, fault)
			}
		}
	})
}

// anyText is made of pieces that the rules react to.
func anyText() *rapid.Generator[string] {
	piece := rapid.OneOf(
		rapid.SampledFrom([]string{
			"password", "PIN", "token", "密码", ":", "=", " is ", " ", " ", " ", "    ", "\n", "\n", "·", `"`, "@", "://",
			"--", "-", "+", "(", ".", "::", "/", "DE89", "4111 ", "example.org", "Bearer ", "-u a:",
			"BEGIN PRIVATE KEY", "|", "\xff", "\t", "\u00a0", "</", ";next=", random(base62, 24),
		}),
		rapid.StringMatching(`\d{1,5}`),
		rapid.StringN(1, 3, -1),
	)
	return rapid.Map(rapid.SliceOfN(piece, 0, 40), func(pieces []string) string { return strings.Join(pieces, "") })
}

func TestFindingsStayNearTheTextAndMoveWithIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		page, _ := typeset(anyText().Draw(t, "text"))
		shift := image.Pt(rapid.IntRange(-5000, 5000).Draw(t, "x"), rapid.IntRange(-5000, 5000).Draw(t, "y"))
		var moved recognize.Page
		var bounds image.Rectangle
		for _, line := range page.Lines {
			bounds = bounds.Union(line.Box())
			line.Words = slices.Clone(line.Words)
			for i := range line.Words {
				line.Words[i].Box = line.Words[i].Box.Add(shift)
			}
			moved.Lines = append(moved.Lines, line)
		}
		want := InPage(page)
		for i, found := range want {
			if found.Box.Empty() || !found.Box.In(bounds.Inset(-inkHeight)) {
				t.Fatalf("%v is not at the text in %v", found, bounds)
			}
			want[i].Box = found.Box.Add(shift)
		}
		if got := InPage(moved); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

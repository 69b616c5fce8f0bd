package recognize

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/jeandeaual/go-locale"
	"golang.org/x/text/language"
)

const (
	english = "eng"
	// maxLanguages limits the automatic choice: each language slows reading and adds look-alike letters.
	maxLanguages = 4
)

// Languages lists the languages that tesseract has, by its names for them, such as eng and chi_sim.
func Languages(ctx context.Context) ([]string, error) {
	listing, err := tesseract(ctx, 10*time.Second, nil, "--list-langs")
	if err != nil {
		return nil, err
	}
	var names []string
	for line := range strings.Lines(listing) {
		// The heading has spaces; osd and equ find orientation and equations.
		if words := strings.Fields(line); len(words) == 1 && words[0] != "osd" && words[0] != "equ" {
			names = append(names, words[0])
		}
	}
	slices.Sort(names)
	return names, nil
}

// usableLanguages checks the languages that were asked for, or chooses some.
func usableLanguages(ctx context.Context, wanted []string) ([]string, error) {
	installed, err := Languages(ctx)
	if err != nil {
		return nil, err
	}
	if len(installed) == 0 {
		return nil, fmt.Errorf("tesseract has no language, not even English; %s", installLanguage(english))
	}
	if len(wanted) == 0 {
		locales, _ := locale.GetLocales() // without any, English comes first
		return chooseLanguages(installed, locales), nil
	}
	for _, name := range wanted {
		if !slices.Contains(installed, name) {
			return nil, fmt.Errorf("tesseract lacks the language %q and has %s; %s",
				name, listOrCount(installed), installLanguage(name))
		}
	}
	return wanted, nil
}

func listOrCount(names []string) string {
	const limit = 8
	if len(names) > limit {
		return fmt.Sprintf("%d others", len(names))
	}
	return strings.Join(names, ", ")
}

// chooseLanguages puts the user's languages and English first, since tesseract
// favours the first. The others follow only if they are few enough to have been picked on purpose.
func chooseLanguages(installed, locales []string) []string {
	var order, chosen []string
	for _, name := range locales {
		order = append(order, tesseractName(name))
	}
	order = append(order[:min(len(order), maxLanguages-1)], english)
	if len(installed) <= maxLanguages {
		order = append(order, installed...)
	}
	for _, name := range order {
		if slices.Contains(installed, name) && !slices.Contains(chosen, name) {
			chosen = append(chosen, name)
		}
	}
	if len(chosen) == 0 {
		return installed[:maxLanguages]
	}
	return chosen
}

// tesseractName turns a locale such as de-AT into deu.
func tesseractName(locale string) string {
	tag := language.Make(locale)
	base, _ := tag.Base()
	switch name := base.ISO3(); name {
	case "zho":
		if script, _ := tag.Script(); script.String() == "Hant" {
			return "chi_tra"
		}
		return "chi_sim"
	case "nob", "nno":
		return "nor"
	default:
		return name
	}
}

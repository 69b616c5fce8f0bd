package recognize

import (
	"context"
	"errors"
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

// languageChoice is the languages for a picture.
type languageChoice struct {
	// usual are always read. spare are merely installed, and used only if the picture turns out to need them.
	usual, spare []string
}

// usableLanguages checks the languages that were asked for, or chooses some.
func usableLanguages(ctx context.Context, wanted []string) (languageChoice, error) {
	installed, err := Languages(ctx)
	if err != nil {
		return languageChoice{}, err
	}
	if len(installed) == 0 {
		return languageChoice{}, errors.New("tesseract has no language, not even English; " + installLanguage(english))
	}
	if len(wanted) == 0 {
		locales, _ := locale.GetLocales() // without any, English comes first
		return chooseLanguages(installed, locales), nil
	}
	for _, name := range wanted {
		if !slices.Contains(installed, name) {
			return languageChoice{}, fmt.Errorf("tesseract lacks the language %q and has %s; %s",
				name, listOrCount(installed), installLanguage(name))
		}
	}
	return languageChoice{usual: wanted}, nil
}

func listOrCount(names []string) string {
	const limit = 8
	if len(names) > limit {
		return fmt.Sprintf("%d others", len(names))
	}
	return strings.Join(names, ", ")
}

// chooseLanguages takes the user's languages and English, in that order, since tesseract favours the first. The others
// are spare only if they are few enough to have been picked on purpose.
func chooseLanguages(installed, locales []string) languageChoice {
	var order, usual []string
	for _, name := range locales {
		order = append(order, tesseractName(name))
	}
	for _, name := range append(order[:min(len(order), maxLanguages-1)], english) {
		if slices.Contains(installed, name) && !slices.Contains(usual, name) {
			usual = append(usual, name)
		}
	}
	switch {
	case len(usual) == 0:
		return languageChoice{usual: installed[:min(len(installed), maxLanguages)]}
	case len(installed) > maxLanguages:
		return languageChoice{usual: usual}
	default:
		isUsual := func(name string) bool { return slices.Contains(usual, name) }
		return languageChoice{usual, slices.DeleteFunc(slices.Clone(installed), isUsual)}
	}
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

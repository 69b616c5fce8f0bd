// Package i18n loads the user's translation into Fyne. A text that has no translation is shown in English.
package i18n

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"path"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"github.com/jeandeaual/go-locale"

	"snapfall/assets"
)

// english is the language of the texts in the code. It has no catalogue.
const english = "en"

// catalogue maps English texts to their translations. All catalogues have the same keys.
type catalogue map[string]string

// Load gives Fyne the catalogue of the first of the user's languages that has one, and no other.
func Load() {
	locales, _ := locale.GetLocales() // without any, the texts stay English
	load(assets.Translations(), assets.TranslationsDir, locales)
}

// Disclosure returns a sentence that says that the translation in use is model-made, or "" if the texts are English.
func Disclosure() string {
	if lang.L("_about") == "_about" {
		return ""
	}
	return lang.L("This translation is model-made. No speaker of the language has checked it.")
}

// load ignores errors, since the catalogues are our own files, which a test reads.
func load(files fs.FS, dir string, locales []string) {
	if len(locales) == 0 || languageOf(locales[0]) == english {
		return
	}
	names := catalogueNames(files, dir)
	name := choose(names, locales)
	// Fyne would fall back to English by itself, but would log a line each time. So the gaps are filled here, and a
	// language without a catalogue gets the English keys of any.
	texts := readCatalogue(files, dir, cmp.Or(name, names[0]))
	for text, translation := range texts {
		if name == "" || translation == "" {
			texts[text] = text
		}
	}
	data, _ := json.Marshal(texts)
	for _, target := range fyneLocales(name, languageOf(locales[0])) {
		_ = lang.AddTranslationsForLocale(data, fyne.Locale(target))
	}
}

// choose returns the name of the catalogue for the user's locales, or "" for English. As in gettext, a related
// language does not count: Belarusian gets no Russian unless the user lists it.
func choose(names, locales []string) string {
	for _, wanted := range locales {
		if languageOf(wanted) == english {
			break
		}
		for _, name := range names {
			if languageOf(name) == languageOf(wanted) {
				return name
			}
		}
	}
	return ""
}

// fyneLocales returns the locales under which Fyne will look for a catalogue. It looks under one only: the closest to
// the user's among those that have any texts, and it has a few texts of its own in many languages.
func fyneLocales(name, firstLanguage string) []string {
	switch {
	case firstLanguage == "pt":
		return []string{"pt", "pt-BR"} // Fyne has texts for each
	case name == "":
		return []string{firstLanguage}
	case languageOf(name) == firstLanguage:
		return []string{name}
	default:
		return []string{name, firstLanguage}
	}
}

// languageOf returns "pt" for "pt-BR", and "de" for "de@euro". The locale C, as in C.UTF-8, is English.
func languageOf(name string) string {
	if end := strings.IndexAny(name, "-@"); end >= 0 {
		name = name[:end]
	}
	if name == "C" {
		return english
	}
	return name
}

func catalogueNames(files fs.FS, dir string) (names []string) {
	entries, _ := fs.ReadDir(files, dir)
	for _, entry := range entries {
		names = append(names, strings.TrimSuffix(entry.Name(), ".json"))
	}
	return names
}

func readCatalogue(files fs.FS, dir, name string) catalogue {
	texts := catalogue{}
	data, _ := fs.ReadFile(files, path.Join(dir, name+".json"))
	_ = json.Unmarshal(data, &texts)
	return texts
}

// Package i18n loads Snapfall's translations into Fyne. A text that has no translation is shown in English.
package i18n

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"path"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

// catalogue maps English texts to their translations.
type catalogue map[string]string

// Load adds our catalogues to Fyne's.
func Load() { load(assets.Translations(), assets.TranslationsDir) }

// load fills the gaps of each catalogue with English. Fyne would fall back by itself, but would log a line each
// time. Errors are ignored, since the catalogues are our own files, which a test reads.
func load(files fs.FS, dir string) {
	catalogues := readCatalogues(files, dir)
	english := catalogue{}
	for _, translations := range catalogues {
		for text := range translations {
			english[text] = text
		}
	}
	for locale, translations := range catalogues {
		for text := range english {
			translations[text] = cmp.Or(translations[text], text)
		}
		add(locale, translations)
	}
	// Every catalogue has this entry, so it stays the same only in a language that we have none for.
	if lang.L("_about") == "_about" {
		add(fyne.Locale(lang.SystemLocale().LanguageString()), english)
	}
}

func readCatalogues(files fs.FS, dir string) map[fyne.Locale]catalogue {
	catalogues := map[fyne.Locale]catalogue{}
	entries, _ := fs.ReadDir(files, dir)
	for _, entry := range entries {
		translations := catalogue{}
		data, _ := fs.ReadFile(files, path.Join(dir, entry.Name()))
		_ = json.Unmarshal(data, &translations)
		catalogues[fyne.Locale(strings.TrimSuffix(entry.Name(), ".json"))] = translations
	}
	return catalogues
}

func add(locale fyne.Locale, translations catalogue) {
	data, _ := json.Marshal(translations)
	_ = lang.AddTranslationsForLocale(data, locale)
}

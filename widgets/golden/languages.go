package golden

import (
	"bytes"
	"path"
	"strings"
	"testing"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

const english = "en"

// languages returns English, and every language that has a catalogue.
func languages(t *testing.T) []string {
	files, err := assets.Translations().ReadDir(assets.TranslationsDir)
	if err != nil {
		t.Fatal(err)
	}
	all := []string{english}
	for _, file := range files {
		all = append(all, strings.TrimSuffix(file.Name(), ".json"))
	}
	return all
}

// useLanguage has Fyne translate into a language until the test ends.
func useLanguage(t *testing.T, language string) {
	// Fyne reads the environment whenever it is given a catalogue, even an empty one.
	add := func(catalogue []byte) {
		if err := lang.AddTranslationsForLocale(catalogue, fyne.Locale(language)); err != nil {
			t.Fatal(err)
		}
	}
	catalogue := []byte("{}")
	t.Cleanup(func() { add([]byte("{}")) }) // runs after the environment has been restored
	t.Setenv("LANGUAGE", language)
	t.Setenv("LC_ALL", language+".UTF-8")
	if language != english {
		var err error
		catalogue, err = assets.Translations().ReadFile(path.Join(assets.TranslationsDir, language+".json"))
		if err != nil {
			t.Fatal(err)
		}
	}
	add(catalogue)
	// Fyne translates some words itself, but not this one.
	if isEnglish := lang.L("Redact") == "Redact"; isEnglish != (language == english) {
		t.Fatalf("the texts do not follow the language %s", language)
	}
}

// isInACatalogue reports whether an original or a translation ends in text.
func isInACatalogue(text string) bool {
	files, _ := assets.Translations().ReadDir(assets.TranslationsDir)
	for _, file := range files {
		catalogue, _ := assets.Translations().ReadFile(path.Join(assets.TranslationsDir, file.Name()))
		if bytes.Contains(catalogue, []byte(text+`"`)) {
			return true
		}
	}
	return false
}

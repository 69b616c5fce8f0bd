package i18n

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

// Texts that no real catalogue has.
const (
	translated = "Test: translated {{.}}"
	empty      = "Test: empty {{.}}"
	unknown    = "Test: unknown {{.}}"
)

// inLanguage runs a test in a process of its own, since Fyne cannot unload a catalogue. The locale may be a
// list, as in LANGUAGE.
func inLanguage(t *testing.T, locale string, test func(*testing.T)) {
	t.Helper()
	t.Run(locale, func(t *testing.T) {
		if os.Getenv("I18N_TEST") == t.Name() {
			test(t)
			return
		}
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		variable := "LANG="
		if strings.Contains(locale, ":") {
			variable = "LANGUAGE="
		}
		child.Env = []string{"I18N_TEST=" + t.Name(), variable + locale + ".UTF-8", "GORACE=atexit_sleep_ms=0"}
		if output, err := child.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, output)
		}
	})
}

// loadWithGap loads a German catalogue of the test's texts, one of which is not translated.
func loadWithGap(locale string) {
	data, _ := json.Marshal(catalogue{translated: "Übersetzt: {{.}}", empty: ""})
	load(fstest.MapFS{"texts/de.json": {Data: data}}, "texts", []string{locale})
}

func expectText(t *testing.T, text, want string) {
	t.Helper()
	if got := lang.L(text, 7); got != want {
		t.Errorf("%q shows as %q, want %q", text, got, want)
	}
}

func forbidLogging(t *testing.T) {
	t.Helper()
	var logged bytes.Buffer
	log.SetOutput(&logged)
	t.Cleanup(func() {
		if logged.Len() > 0 {
			t.Errorf("the log has %q", &logged)
		}
	})
}

func TestEachLocaleShowsItsCatalogue(t *testing.T) {
	for locale, name := range map[string]string{
		"de_DE": "de", "de_AT": "de", "es_MX": "es", "fr_CA": "fr", "ja_JP": "ja", "ru_RU": "ru", "zh_CN": "zh-Hans",
		"pt": "pt", "pt_BR": "pt", "pt_PT": "pt",
		// Fyne has Swedish texts of its own, and no Icelandic ones.
		"sv_SE:ja": "ja", "is_IS:pt_BR": "pt", "fr_FR:de": "fr",
	} {
		inLanguage(t, locale, func(t *testing.T) {
			forbidLogging(t)
			Load()
			translations := readCatalogue(assets.Translations(), assets.TranslationsDir, name)
			if len(translations) == 0 {
				t.Fatal("the catalogue is empty")
			}
			for text, want := range translations {
				hasFields := strings.Contains(text, "{{")
				if want != "" && !hasFields {
					expectText(t, text, want)
				}
			}
			if Disclosure() == "" {
				t.Error("nothing says that the translation is model-made")
			}
		})
	}
}

func TestFynesOwnTextsStayTranslated(t *testing.T) {
	for locale, want := range map[string]string{"fr_CA": "Coller", "pt_BR": "Colar", "pt_PT": "Colar"} {
		inLanguage(t, locale, func(t *testing.T) {
			Load()
			expectText(t, "Paste", want)
		})
	}
}

func TestAGapInACatalogueShowsEnglishAndLogsNothing(t *testing.T) {
	inLanguage(t, "de_DE", func(t *testing.T) {
		forbidLogging(t)
		loadWithGap("de-DE")
		expectText(t, translated, "Übersetzt: 7")
		expectText(t, empty, "Test: empty 7")
	})
}

func TestATextInNoCatalogueShowsEnglish(t *testing.T) {
	for _, locale := range []string{"de_DE", "sv_SE", "en_US"} {
		inLanguage(t, locale, func(t *testing.T) {
			Load()
			expectText(t, unknown, "Test: unknown 7")
		})
	}
}

func TestALanguageThatWeLackShowsEnglishAndLogsNothing(t *testing.T) {
	for _, locale := range []string{"sv_SE", "is_IS", "uk_UA", "be_BY", "en_GB", "en_GB:de", "sv_SE:en:de"} {
		inLanguage(t, locale, func(t *testing.T) {
			forbidLogging(t)
			Load()
			expectText(t, "Save", "Save")
			expectText(t, "Saved as {{.}}", "Saved as 7")
			if got := Disclosure(); got != "" {
				t.Errorf("English is said to be a translation: %q", got)
			}
		})
	}
}

// A nil file system panics when it is read.
func TestEnglishReadsNoCatalogue(*testing.T) {
	for _, locales := range [][]string{nil, {"C"}, {"en-US", "de"}} {
		load(nil, "texts", locales)
	}
}

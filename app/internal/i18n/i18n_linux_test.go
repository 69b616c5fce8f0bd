package i18n

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

// Texts that no real catalogue has.
const (
	translated = "Test: translated {{.}}"
	missing    = "Test: missing {{.}}"
	empty      = "Test: empty {{.}}"
	unknown    = "Test: unknown {{.}}"
)

// inLanguage runs a test in a process of its own, since Fyne cannot unload a catalogue.
func inLanguage(t *testing.T, locale string, test func(*testing.T)) {
	t.Helper()
	t.Run(locale, func(t *testing.T) {
		if os.Getenv("I18N_TEST") == t.Name() {
			test(t)
			return
		}
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = []string{"I18N_TEST=" + t.Name(), "LANG=" + locale + ".UTF-8", "GORACE=atexit_sleep_ms=0"}
		if output, err := child.CombinedOutput(); err != nil {
			t.Errorf("%v\n%s", err, output)
		}
	})
}

func ourCatalogues() map[string]catalogue {
	all := readCatalogues(assets.Translations(), assets.TranslationsDir)
	return map[string]catalogue{"de": all["de"], "es": all["es"], "zh-Hans": all["zh-Hans"]}
}

// loadWithGaps loads our catalogues with the test's texts, of which German lacks one and has one empty.
func loadWithGaps(t *testing.T) {
	t.Helper()
	catalogues := ourCatalogues()
	catalogues["de"][translated] = "Übersetzt: {{.}}"
	catalogues["de"][empty] = ""
	catalogues["es"][missing] = "Falta: {{.}}"
	files := fstest.MapFS{}
	for name, translations := range catalogues {
		data, err := json.Marshal(translations)
		if err != nil {
			t.Fatal(err)
		}
		files[path.Join("texts", name+".json")] = &fstest.MapFile{Data: data}
	}
	load(files, "texts")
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

func TestEachLanguageShowsItsTranslations(t *testing.T) {
	for locale, name := range map[string]string{"de_DE": "de", "de_AT": "de", "es_MX": "es", "zh_CN": "zh-Hans"} {
		inLanguage(t, locale, func(t *testing.T) {
			Load()
			forbidLogging(t)
			translations := ourCatalogues()[name]
			if len(translations) == 0 {
				t.Fatal("the catalogue is empty")
			}
			for text, want := range translations {
				hasFields := strings.Contains(text, "{{")
				if want != "" && !hasFields {
					expectText(t, text, want)
				}
			}
		})
	}
}

func TestAGapInACatalogueShowsEnglishAndLogsNothing(t *testing.T) {
	inLanguage(t, "de_DE", func(t *testing.T) {
		loadWithGaps(t)
		forbidLogging(t)
		expectText(t, translated, "Übersetzt: 7")
		expectText(t, missing, "Test: missing 7")
		expectText(t, empty, "Test: empty 7")
	})
}

func TestATextInNoCatalogueShowsEnglish(t *testing.T) {
	for _, locale := range []string{"de_DE", "fr_FR", "en_US"} {
		inLanguage(t, locale, func(t *testing.T) {
			Load()
			expectText(t, unknown, "Test: unknown 7")
		})
	}
}

// Fyne has French and Portuguese texts of its own, and no Icelandic ones.
func TestALanguageThatWeLackShowsEnglishAndLogsNothing(t *testing.T) {
	for _, locale := range []string{"fr_FR", "pt_BR", "is_IS", "en_GB"} {
		inLanguage(t, locale, func(t *testing.T) {
			loadWithGaps(t)
			forbidLogging(t)
			expectText(t, translated, "Test: translated 7")
			expectText(t, missing, "Test: missing 7")
		})
	}
}

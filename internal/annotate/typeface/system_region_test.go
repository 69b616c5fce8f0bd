package typeface

import (
	"testing"

	"github.com/go-text/typesetting/fontscan"
)

func TestHanCharactersTakeTheFormsOfTheUsersRegion(t *testing.T) {
	for userLocale, want := range map[string]string{
		"ja-JP": "notosanscjkjp", "zh-CN": "notosanscjksc", "zh-TW": "notosanscjktc", "en-US": "notosanscjkhk",
	} {
		fonts := []fontscan.Footprint{
			{Family: "notosanscjktc"},
			{Family: "notoserifcjkjp"},
			{Family: "notosanscjkhk"},
			{Family: "notosanscjksc"},
			{Family: "notosanscjkjp"},
		}
		sortFonts(fonts, userLocale)
		if got := fonts[0].Family; got != want {
			t.Errorf("%s gets %s, want %s", userLocale, got, want)
		}
	}
}

package rules

import (
	"encoding/json"
	"go/ast"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/store/snapshot"
)

// shownTexts finds in the source what is passed to be translated: to lang.L, and as the title of a notice.
func shownTexts(t *testing.T) map[string]bool {
	texts := map[string]bool{snapshot.Explanation: true}
	for _, text := range settings.Texts() {
		texts[text] = true
	}
	for _, file := range sources(t) {
		ast.Inspect(file, func(node ast.Node) bool {
			if call, ok := node.(*ast.CallExpr); ok && len(call.Args) > 0 {
				function, _ := call.Fun.(*ast.SelectorExpr)
				if first, ok := call.Args[0].(*ast.BasicLit); ok && function != nil && slices.Contains([]string{"L", "Notify", "notify"}, function.Sel.Name) {
					text, _ := strconv.Unquote(first.Value)
					texts[text] = true
				}
			}
			return true
		})
	}
	return texts
}

func TestEveryTextIsTranslatedWithItsFields(t *testing.T) {
	const provenance = "_about"
	texts := shownTexts(t)
	field := regexp.MustCompile(`{{.*?}}`)
	fields := func(text string) []string { return slices.Sorted(slices.Values(field.FindAllString(text, -1))) }
	for _, language := range []string{"de", "es", "zh-Hans"} {
		var catalogue map[string]string
		data, _ := assets.Translations().ReadFile(assets.TranslationsDir + "/" + language + ".json")
		if err := json.Unmarshal(data, &catalogue); err != nil || !strings.Contains(catalogue[provenance], "Model-made") {
			t.Errorf("%s is not marked as model-made (%v)", language, err)
		}
		for _, text := range slices.Sorted(maps.Keys(texts)) {
			if catalogue[text] == "" || !slices.Equal(fields(text), fields(catalogue[text])) {
				t.Errorf("%s lacks %q", language, text)
			}
		}
		for text := range catalogue {
			if !texts[text] && text != provenance {
				t.Errorf("%s has the unused %q", language, text)
			}
		}
	}
}

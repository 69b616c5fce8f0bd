package rules

import (
	"encoding/json"
	"go/ast"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"snapfall/app/settings"
	"snapfall/assets"
	"snapfall/internal/annotate"
	"snapfall/internal/store/snapshot"
)

// shownTexts finds all that is translated: the arguments of lang.L, the titles of notices, and the tables' texts.
func shownTexts(t *testing.T) map[string]bool {
	texts := map[string]bool{snapshot.Explanation: true}
	for _, text := range slices.Concat(settings.Texts(), annotate.ToolTexts()) {
		texts[text] = true
	}
	for name, file := range sources(t) {
		isTable := name == "app/internal/kinds/kinds.go" || name == "app/internal/actions/table.go"
		for node := range ast.Preorder(file) {
			if literal, ok := translatedPart(node, isTable).(*ast.BasicLit); ok {
				text, _ := strconv.Unquote(literal.Value)
				texts[text] = true
			}
		}
	}
	return texts
}

// translatedPart returns the part of a node that gets translated, or nil.
func translatedPart(node ast.Node, isTable bool) ast.Expr {
	switch node := node.(type) {
	case *ast.CallExpr:
		function, ok := node.Fun.(*ast.SelectorExpr)
		if ok && len(node.Args) > 0 && slices.Contains([]string{"L", "Notify", "notify"}, function.Sel.Name) {
			return node.Args[0]
		}
	case *ast.KeyValueExpr:
		field, ok := node.Key.(*ast.Ident)
		if ok && isTable && slices.Contains([]string{"Label", "Button", "Progress"}, field.Name) {
			return node.Value
		}
	}
	return nil
}

// A missing translation is only listed, with -v, since English takes its place.
func TestTranslationsAreUsedAndKeepTheirFields(t *testing.T) {
	const provenance = "_about"
	texts := shownTexts(t)
	field := regexp.MustCompile(`{{.*?}}`)
	fields := func(text string) []string { return slices.Sorted(slices.Values(field.FindAllString(text, -1))) }
	for language, catalogue := range catalogues(t) {
		if !strings.Contains(catalogue[provenance], "Model-made") {
			t.Errorf("%s is not marked as model-made", language)
		}
		for _, text := range slices.Sorted(maps.Keys(texts)) {
			if catalogue[text] == "" {
				t.Logf("%s lacks %q", language, text)
			} else if !slices.Equal(fields(text), fields(catalogue[text])) {
				t.Errorf("%s has other fields in %q", language, text)
			}
		}
		for text := range catalogue {
			if !texts[text] && text != provenance {
				t.Errorf("%s has the unused %q", language, text)
			}
		}
	}
}

// The program reads one catalogue only, and knows from its keys which texts to fill in with English.
func TestTranslationsAllHaveTheSameKeys(t *testing.T) {
	all := catalogues(t)
	texts := map[string]string{}
	for _, catalogue := range all {
		maps.Copy(texts, catalogue)
	}
	for language, catalogue := range all {
		for text := range texts {
			if _, ok := catalogue[text]; !ok {
				t.Errorf("%s lacks the key %q; its translation may be empty", language, text)
			}
		}
	}
}

func catalogues(t *testing.T) map[string]map[string]string {
	files, err := assets.Translations().ReadDir(assets.TranslationsDir)
	if err != nil || len(files) == 0 {
		t.Fatalf("there are no translations: %v", err)
	}
	all := map[string]map[string]string{}
	for _, file := range files {
		var catalogue map[string]string
		data, _ := assets.Translations().ReadFile(path.Join(assets.TranslationsDir, file.Name()))
		if err := json.Unmarshal(data, &catalogue); err != nil {
			t.Fatalf("%s: %v", file.Name(), err)
		}
		all[file.Name()] = catalogue
	}
	return all
}

package settings

import (
	"fmt"
	"strings"

	"github.com/pelletier/go-toml/v2"
)

// itemSetter is a value that the file may give as a list.
type itemSetter interface{ setItems(items []string) error }

// listValue is a list of names. As text, it is a TOML array or names between commas.
type listValue struct {
	ptr *[]string
	// separators are the characters that no name holds, and at which an item is split.
	separators string
}

func (v listValue) Set(text string) error {
	names := strings.Split(text, ",")
	if strings.HasPrefix(strings.TrimSpace(text), "[") {
		var ok bool
		names, ok = parseList(text)
		if !ok {
			return fmt.Errorf(`%q is not a list; write one like ["one", "two"], or one,two`, text)
		}
	}
	return v.setItems(names)
}

func parseList(text string) ([]string, bool) {
	var parsed struct{ Items []string }
	err := toml.Unmarshal([]byte("Items = "+text), &parsed)
	if err != nil {
		return parseLenientList(text)
	}
	return parsed.Items, true
}

func (v listValue) setItems(names []string) error {
	*v.ptr = nil
	isSeparator := func(r rune) bool { return strings.ContainsRune(v.separators, r) }
	for _, item := range names {
		for name := range strings.FieldsFuncSeq(item, isSeparator) {
			name = strings.TrimSpace(name)
			if name != "" {
				*v.ptr = append(*v.ptr, name)
			}
		}
	}
	return nil
}

func (listValue) Control() Control { return Control{Kind: ListKind} }

func (v listValue) String() string { return strings.Join(*v.ptr, ",") }

func (v listValue) Literal() string {
	quoted := make([]string, len(*v.ptr))
	for i, name := range *v.ptr {
		quoted[i] = quote(name)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

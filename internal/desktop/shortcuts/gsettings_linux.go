package shortcuts

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// gsetting is a key of GSettings, with its value in GVariant's notation: one accelerator, or a list of them.
type gsetting struct {
	// Schema is followed by a colon and a path for a custom shortcut.
	Schema string `json:"schema"`
	Key    string `json:"key"`
	Value  string `json:"value"`
}

var quotedString = regexp.MustCompile(`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`)

// quotedItems returns the strings of a value, still quoted.
func quotedItems(value string) []string { return quotedString.FindAllString(value, -1) }

func unquote(item string) string {
	if len(item) < 2 {
		return ""
	}
	return strings.NewReplacer(`\\`, `\`, `\'`, `'`, `\"`, `"`).Replace(item[1 : len(item)-1])
}

func quote(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}

func listOf(items []string) string {
	if len(items) == 0 {
		return "@as []"
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func keyOf(item string) hotkey.Combo { return hotkey.ParseAccelerator(unquote(item)) }

// listSchema returns the keys of a schema.
func listSchema(ctx context.Context, schema string) ([]gsetting, error) {
	listing, err := runProgram(ctx, "gsettings", "list-recursively", schema)
	var list []gsetting
	for line := range strings.Lines(listing) {
		if fields := strings.SplitN(strings.TrimSpace(line), " ", 3); len(fields) == 3 {
			list = append(list, gsetting{Schema: schema, Key: fields[1], Value: fields[2]})
		}
	}
	return list, err
}

func (g gsetting) keys() []hotkey.Combo {
	var keys []hotkey.Combo
	for _, item := range quotedItems(g.Value) {
		keys = append(keys, keyOf(item))
	}
	return keys
}

func (g gsetting) isList() bool { return strings.HasSuffix(g.Value, "]") }

func (g gsetting) desktop() Desktop {
	switch {
	case strings.HasPrefix(g.Schema, "org.cinnamon."):
		return Cinnamon
	case strings.HasPrefix(g.Schema, "org.mate."):
		return MATE
	}
	return GNOME
}

func (g gsetting) name() string {
	if _, path, isCustom := strings.Cut(g.Schema, ":"); isCustom {
		return fmt.Sprintf("%s's custom shortcut %s", g.desktop(), path)
	}
	return fmt.Sprintf("%s's %s", g.desktop(), g.Key)
}

func (g gsetting) label() string {
	if strings.Contains(g.Schema, ":") {
		return fmt.Sprintf("a custom shortcut of %s's", g.desktop())
	}
	return g.name()
}

func (g gsetting) free(ctx context.Context, keys []hotkey.Combo) error {
	value := "''"
	if g.isList() {
		isFreed := func(item string) bool { return slices.Contains(keys, keyOf(item)) }
		value = listOf(slices.DeleteFunc(quotedItems(g.Value), isFreed))
	} else if g.desktop() == MATE {
		value = "'disabled'"
	}
	return setValue(ctx, g.Schema, g.Key, value)
}

// restoredValue returns the value to restore, given the setting's current one.
func (g gsetting) restoredValue(current gsetting) string {
	if g.isList() {
		isPrint := func(item string) bool { return keyOf(item).Key == hotkey.Print }
		return listOf(mergeRestoredKeys(quotedItems(current.Value), quotedItems(g.Value), isPrint))
	}
	if current.Value == "''" || current.Value == "'disabled'" {
		return g.Value
	}
	return current.Value
}

func (g gsetting) restore(ctx context.Context, _ Client) error {
	current, err := runProgram(ctx, "gsettings", "get", g.Schema, g.Key)
	if err != nil {
		return err
	}
	return restoreValue(ctx, g.Schema, g.Key, g.restoredValue(gsetting{Value: current}))
}

func (g gsetting) addTo(r *logRecord) {
	i := slices.IndexFunc(r.GSettings, func(known gsetting) bool {
		return known.Schema == g.Schema && known.Key == g.Key
	})
	if i < 0 {
		r.GSettings = append(r.GSettings, g)
		return
	}
	r.GSettings[i].Value = r.GSettings[i].restoredValue(g)
}

// setValue stores a value and reads it back, since gsettings exits with 0 even if nothing could be stored.
func setValue(ctx context.Context, schema, key, value string) error {
	if _, err := runProgram(ctx, "gsettings", "set", schema, key, value); err != nil {
		return err
	}
	current, err := runProgram(ctx, "gsettings", "get", schema, key)
	if err == nil && current != value {
		return fmt.Errorf("the desktop did not store %s; run this inside the desktop's session", key)
	}
	return err
}

// restoreValue is setValue, but leaves a key unset if the value is its default, so that it follows later defaults.
func restoreValue(ctx context.Context, schema, key, value string) error {
	if _, err := runProgram(ctx, "gsettings", "reset", schema, key); err != nil {
		return err
	}
	if current, err := runProgram(ctx, "gsettings", "get", schema, key); err == nil && current == value {
		return nil
	}
	return setValue(ctx, schema, key, value)
}

package shortcuts

import (
	"context"
	"slices"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

const (
	shellKeys = "org.gnome.shell.keybindings"
	mediaKeys = "org.gnome.settings-daemon.plugins.media-keys"

	customList   = "custom-keybindings"
	customSchema = mediaKeys + ".custom-keybinding:"
)

// schemas lists where a desktop keeps its built-in shortcuts. Not every version has each.
func (d Desktop) schemas() []string {
	switch d {
	case Cinnamon:
		return []string{"org.cinnamon.desktop.keybindings.media-keys", "org.cinnamon.desktop.keybindings.wm"}
	case MATE:
		return []string{"org.mate.Marco.global-keybindings", "org.mate.SettingsDaemon.plugins.media-keys"}
	default:
		// The screenshot keys moved from the settings daemon to the shell with GNOME 42.
		return []string{shellKeys, mediaKeys, "org.gnome.desktop.wm.keybindings"}
	}
}

// listGSettings lists the shortcuts of GNOME, Cinnamon or MATE, the built-in ones first.
func (c Client) listGSettings(ctx context.Context) ([]desktopShortcut, error) {
	var entries []desktopShortcut
	var errs []error
	for _, schema := range c.schemas() {
		list, err := listSchema(ctx, schema)
		if err != nil {
			errs = append(errs, err)
		}
		for _, g := range list {
			holder := hotkey.Holder{Name: c.String(), BuiltIn: strings.Contains(g.Key, "screenshot")}
			entries = append(entries, desktopShortcut{keys: g.keys(), holder: holder, setting: g})
		}
	}
	allFailed := len(errs) == len(c.schemas())
	if allFailed || len(errs) > 0 && ctx.Err() != nil {
		return nil, errs[0]
	}
	for _, schema := range customSchemas(ctx, c.Desktop) {
		if custom, ok := c.readCustom(ctx, schema); ok {
			entries = append(entries, custom)
		}
	}
	return entries, ctx.Err()
}

// customSchemas returns the schema and path of each shortcut that the user has added.
// A version of the desktop that lacks the list has no such shortcuts.
func customSchemas(ctx context.Context, d Desktop) []string {
	var schemas []string
	switch d {
	case Cinnamon:
		const keys = "org.cinnamon.desktop.keybindings"
		names, _ := runProgram(ctx, "gsettings", "get", keys, "custom-list")
		for _, name := range quotedItems(names) {
			path := "/org/cinnamon/desktop/keybindings/custom-keybindings/" + unquote(name) + "/"
			schemas = append(schemas, keys+".custom-keybinding:"+path)
		}
	case MATE:
		const folder = "/org/mate/desktop/keybindings/"
		names, _ := runProgram(ctx, "dconf", "list", folder)
		for name := range strings.FieldsSeq(names) {
			schemas = append(schemas, "org.mate.control-center.keybinding:"+folder+name)
		}
	default:
		paths, _ := runProgram(ctx, "gsettings", "get", mediaKeys, customList)
		for _, path := range quotedItems(paths) {
			schemas = append(schemas, customSchema+unquote(path))
		}
	}
	return schemas
}

// readCustom returns a custom shortcut. It reports false for one that cannot be read, and so cannot work.
func (c Client) readCustom(ctx context.Context, schema string) (desktopShortcut, bool) {
	list, _ := listSchema(ctx, schema)
	binding := slices.IndexFunc(list, func(g gsetting) bool { return g.Key == "binding" })
	command := slices.IndexFunc(list, func(g gsetting) bool { return g.Key == "command" || g.Key == "action" })
	if binding < 0 || command < 0 {
		return desktopShortcut{}, false
	}
	holder := c.holderOf(unquote(list[command].Value))
	// One of ours whose program has been moved will be replaced, so it is no conflict.
	if holder.Action == "" && strings.HasPrefix(schema, customSchema+ownPathPrefix) {
		return desktopShortcut{}, false
	}
	return desktopShortcut{keys: list[binding].keys(), holder: holder, setting: list[binding]}, true
}

package rules

import (
	"path"
	"slices"
	"strings"
	"testing"
)

// under reports whether a package is one of the roots, or lies below one.
func under(pkg string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return pkg == root || strings.HasPrefix(pkg, root+"/") })
}

// importRule forbids the packages under from to import those under imports. An empty list means every package.
// Our own packages are named without the module.
type importRule struct {
	reason string
	from   []string
	// exempt are packages that the rule does not bind.
	exempt  []string
	imports []string
	// allowed are packages that may be imported all the same.
	allowed []string
}

func (r importRule) forbids(from, imported string) bool {
	binds := (r.from == nil || under(from, r.from...)) && !under(from, r.exempt...)
	return binds && (r.imports == nil || under(imported, r.imports...)) && !under(imported, r.allowed...)
}

// "app/." stands for the package app alone, and likewise "capture/.".
func packageName(pkg string) string {
	if pkg == "app" || pkg == "capture" {
		return pkg + "/."
	}
	return pkg
}

// libraryRules are about other modules and the standard library.
func libraryRules() []importRule {
	return []importRule{
		{
			reason:  "Snapfall makes no network connection",
			imports: []string{"net/http", "net/smtp", "net/rpc", "crypto/tls"},
		},
		{
			reason:  "only the host knows Fyne's driver",
			exempt:  []string{"app/internal/fynehost"},
			imports: []string{"github.com/go-gl", "fyne.io/fyne/v2/app"},
		},
		{
			reason: "only windows know Fyne, and only texts its translations",
			exempt: []string{
				"app/stage", "app/internal/fynehost", "app/internal/ui", "app/internal/actions", "app/internal/i18n",
				"widgets",
			},
			imports: []string{"fyne.io/fyne"},
			allowed: []string{"fyne.io/fyne/v2/lang"},
		},
		{
			reason:  "only the app and its widgets translate",
			exempt:  []string{"app/internal", "widgets"},
			imports: []string{"fyne.io/fyne/v2/lang"},
		},
	}
}

// layerRules say which of our folders may use which.
func layerRules() []importRule {
	testing := []string{"tools", "packaging", "e2e", "internal/testdesk", "widgets/golden", "app/internal/ui/uitest"}
	return []importRule{
		{reason: "the program holds nothing of its tests and tools", exempt: testing, imports: testing},
		{reason: "animation and assets import nothing of ours", from: []string{"animation", "assets"}},
		{
			reason:  "widgets are given values, and never capture, save or read settings",
			from:    []string{"widgets"},
			allowed: []string{"widgets", "animation", "assets", "internal/annotate"},
		},
		{
			reason:  "capture knows nothing of the app or its windows",
			from:    []string{"capture"},
			allowed: []string{"capture", "internal"},
		},
		{
			reason: "the package capture makes no calls to the system",
			from:   []string{"capture/."},
			allowed: []string{
				"internal/picture", "internal/windowlist", "internal/spelling", "internal/sleep",
				"capture/internal/live",
			},
		},
		{
			reason:  "nothing under internal imports upward",
			from:    []string{"internal"},
			allowed: []string{"internal", "assets"},
		},
		{
			reason:  "pictures and windows are plain data",
			from:    []string{"internal/picture", "internal/windowlist"},
			allowed: []string{"internal/picture", "internal/spelling"},
		},
		{
			reason:  "a codec knows only pixels and the systems' decoders",
			from:    []string{"internal/codec"},
			allowed: []string{"internal/codec", "internal/picture", "internal/system/cocoa", "internal/system/win32"},
		},
		{
			reason:  "the store does not talk to the desktop",
			from:    []string{"internal/store"},
			imports: []string{"internal/desktop", "internal/system"},
			allowed: []string{"internal/system/clock", "internal/system/win32"},
		},
		{
			reason:  "the packages that talk to a system know no service of the desktop",
			from:    []string{"internal/system"},
			allowed: []string{"internal/system", "internal/picture"},
		},
	}
}

// appRules are about the packages under app.
func appRules() []importRule {
	backends := []string{"capture/x11", "capture/wayland", "capture/native", "capture/portal"}
	modes := []string{"app/internal/daemon", "app/internal/client", "app/internal/oneshot"}
	return []importRule{
		{reason: "only main imports the entry point", exempt: []string{"."}, imports: []string{"app/."}},
		{reason: "app/stage is kept for other programs", imports: []string{"app/stage"}},
		{reason: "only the entry point picks a way to run", exempt: []string{"app/."}, imports: modes},
		{
			reason:  "the windows reach the driver through ui.Host",
			exempt:  []string{"app/.", "app/stage"},
			imports: []string{"app/internal/fynehost"},
		},
		{
			reason: "policy is tested without windows",
			exempt: slices.Concat(modes, []string{
				"app/.", "app/stage", "app/internal/fynehost", "app/internal/ui", "widgets",
			}),
			imports: []string{"app/internal/ui", "widgets"},
		},
		{
			reason:  "only the package platform picks a back end",
			from:    []string{"app"},
			exempt:  []string{"app/internal/platform"},
			imports: backends,
		},
		{
			reason:  "the flow makes no calls to the system",
			from:    []string{"app/flow"},
			imports: []string{"internal/desktop", "internal/system"},
		},
	}
}

// brokenRule returns the reason why a package may not import another, or "".
func brokenRule(from, imported string) string {
	rules := libraryRules()
	if ours, isOurs := strings.CutPrefix(imported, "snapfall/"); isOurs {
		if under(from, "tools", "packaging", "e2e", "internal/testdesk") {
			return ""
		}
		imported = packageName(ours)
		rules = slices.Concat(layerRules(), appRules())
	}
	for _, rule := range rules {
		if rule.forbids(packageName(from), imported) {
			return rule.reason
		}
	}
	return ""
}

func TestImportsPointOneWay(t *testing.T) {
	for name, file := range sources(t) {
		for _, imported := range file.Imports {
			if reason := brokenRule(path.Dir(name), strings.Trim(imported.Path.Value, `"`)); reason != "" {
				t.Errorf("%s imports %s, but %s", name, imported.Path.Value, reason)
			}
		}
	}
}

func TestWrongImportsAreCaught(t *testing.T) {
	for _, pair := range [][2]string{
		{"app", "net/http"},
		{"app/internal/ui/pin", "github.com/go-gl/glfw/v3.3/glfw"},
		{"app/internal/daemon", "fyne.io/fyne/v2/app"},
		{"app/flow", "fyne.io/fyne/v2"},
		{"app/flow", "fyne.io/fyne/v2/lang"},
		{"app/internal/daemon", "snapfall/app/internal/ui/uitest"},
		{"animation", "snapfall/capture"},
		{"widgets/editor", "snapfall/internal/store/library"},
		{"capture/x11", "snapfall/app/flow"},
		{"capture", "snapfall/internal/system/xconn"},
		{"internal/store/library", "snapfall/capture"},
		{"internal/picture", "snapfall/internal/codec/png"},
		{"internal/codec/png", "snapfall/internal/store/atomicfile"},
		{"internal/store/gallery", "snapfall/internal/desktop/trash"},
		{"internal/system/xconn", "snapfall/internal/desktop/hotkey"},
		{"app/cli", "snapfall/app"},
		{"app", "snapfall/app/stage"},
		{"app/internal/ui/history", "snapfall/app/internal/daemon"},
		{"app/internal/daemon", "snapfall/app/internal/fynehost"},
		{"app/internal/hotkeys", "snapfall/app/internal/ui"},
		{"app/flow", "snapfall/capture/x11"},
		{"app/flow", "snapfall/internal/desktop/lock"},
	} {
		if brokenRule(pair[0], pair[1]) == "" {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}

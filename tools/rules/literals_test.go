package rules

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func isLiteral(expression ast.Expr) bool {
	_, is := expression.(*ast.BasicLit)
	return is
}

var logCall = regexp.MustCompile(`(^slog|\b[lL]og)\.(Debug|Info|Warn|Error)$`)

// textFault returns what is wrong with the text that a call is given, or "".
func textFault(call *ast.CallExpr) string {
	method, isMethod := call.Fun.(*ast.SelectorExpr)
	if !isMethod || len(call.Args) == 0 {
		return ""
	}
	function := types.ExprString(call.Fun)
	switch name := method.Sel.Name; {
	case name == "Send" && len(call.Args) == 3 && isString(call.Args[1]):
		return "the title is sent without being translated"
	case isLiteral(call.Args[0]):
		return ""
	case strings.EqualFold(name, "Notify") && function != "signal.Notify", function == "lang.L":
		return "only a literal is checked against the translations"
	case logCall.MatchString(function):
		return "only a literal is known to hold no content"
	}
	return ""
}

func isString(expression ast.Expr) bool {
	literal, is := expression.(*ast.BasicLit)
	return is && literal.Kind == token.STRING
}

func TestTitlesAndLogMessagesAreLiterals(t *testing.T) {
	// shownTexts knows all that can arrive at these.
	relays := []string{
		"app/internal/notices/notifier.go: lang.L(title)",
		"app/internal/daemon/build.go: lang.L(spec.Label)",
		"app/internal/daemon/tray.go: lang.L(spec.Label)",
		"app/internal/daemon/views.go: lang.L(snapshot.Explanation)",
		"app/internal/ui/actionui/runner.go: lang.L(action.Label)",
		"app/internal/ui/actionui/runner.go: lang.L(action.Progress)",
		"app/internal/ui/history/capture.go: lang.L(spec.Button)",
		"app/internal/ui/prefs/rows.go: lang.L(text)",
		"app/internal/ui/prefs/setup_steps.go: lang.L(spec.Label)",
		"app/internal/ui/selector/toolbar.go: lang.L(text)",
		"widgets/editor/tools.go: lang.L(text)",
	}
	for name, file := range sources(t) {
		ast.Inspect(file, func(node ast.Node) bool {
			call, isCall := node.(*ast.CallExpr)
			if !isCall || textFault(call) == "" {
				return true
			}
			if place := name + ": " + types.ExprString(call); !slices.Contains(relays, place) {
				t.Errorf("%s: %s", place, textFault(call))
			}
			return true
		})
	}
}

func TestTextsThatEscapeTheChecksAreCaught(t *testing.T) {
	for source, isWrong := range map[string]bool{
		`r.feedback.Notify(title, body)`:                   true,
		`f.Notify("Cannot open "+name, body)`:              true,
		`lang.L(fmt.Sprintf("%d files", n))`:               true,
		`notifier.Send(ctx, "Screenshot failed", body)`:    true,
		`r.log.Warn(err.Error())`:                          true,
		`slog.Info("copied " + text)`:                      true,
		`r.feedback.Notify("Screenshot failed", body)`:     false,
		`notifier.Send(ctx, lang.L("Failed"), body)`:       false,
		`signal.Notify(caught, os.Interrupt)`:              false,
		`f.Log.Info("request", "kind", kind, "error", er)`: false,
	} {
		call, err := parser.ParseExpr(source)
		if err != nil {
			t.Fatal(err)
		}
		if fault := textFault(call.(*ast.CallExpr)); (fault != "") != isWrong {
			t.Errorf("%s: got %q", source, fault)
		}
	}
}

package rules

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"
)

// headerFault returns what is wrong with the statement in the header of an if or a switch, or "".
// It may declare what the conditions test, or fetch the error that they check.
func headerFault(header ast.Stmt, conditions []ast.Expr) string {
	if header == nil {
		return ""
	}
	assignment, isAssignment := header.(*ast.AssignStmt)
	if !isAssignment {
		return "a header hides a statement"
	}
	setsError := len(assignment.Lhs) == 1 && types.ExprString(assignment.Lhs[0]) == "err"
	if assignment.Tok != token.DEFINE && !setsError {
		return "a header hides an assignment"
	}
	for _, variable := range assignment.Lhs {
		if mentions(conditions, types.ExprString(variable)) {
			return ""
		}
	}
	return "a header sets what its condition does not test"
}

func mentions(expressions []ast.Expr, name string) bool {
	return slices.ContainsFunc(expressions, func(expression ast.Expr) bool {
		for node := range ast.Preorder(expression) {
			if identifier, ok := node.(*ast.Ident); ok && identifier.Name == name {
				return true
			}
		}
		return false
	})
}

func conditionsOf(statement *ast.SwitchStmt) []ast.Expr {
	if statement.Tag != nil {
		return []ast.Expr{statement.Tag}
	}
	var conditions []ast.Expr
	for _, clause := range statement.Body.List {
		conditions = append(conditions, clause.(*ast.CaseClause).List...)
	}
	return conditions
}

// statementFault returns how a node breaks the rule of one statement a line, or "".
func statementFault(positions *token.FileSet, node ast.Node) string {
	switch node := node.(type) {
	case *ast.IfStmt:
		return headerFault(node.Init, []ast.Expr{node.Cond})
	case *ast.SwitchStmt:
		return headerFault(node.Init, conditionsOf(node))
	case *ast.BlockStmt:
		if len(node.List) > 1 && positions.Position(node.Lbrace).Line == positions.Position(node.Rbrace).Line {
			return "two statements share a line"
		}
	}
	return ""
}

func TestOneStatementALine(t *testing.T) {
	positions := token.NewFileSet()
	for _, file := range parseProject(t, positions, func(string) bool { return true }) {
		for node := range ast.Preorder(file) {
			if fault := statementFault(positions, node); fault != "" {
				t.Errorf("%s: %s", positions.Position(node.Pos()), fault)
			}
		}
	}
}

func TestHiddenStatementsAreCaught(t *testing.T) {
	for body, isWrong := range map[string]bool{
		"if forget(old); path == old {}":         true,
		"if count++; count > 1 {}":               true,
		"if s.path = path; s.path != old {}":     true,
		"if size := measure(); visible {}":       true,
		"switch a = next(); { case a > 1: }":     true,
		"unlock(); wait()":                       true,
		"if err := save(); err != nil {}":        false,
		"if err = save(); err != nil {}":         false,
		"switch n := count(); { case n > 1: }":   false,
		"if value, ok := lookUp(); ok { use() }": false,
	} {
		positions := token.NewFileSet()
		function, err := parser.ParseExprFrom(positions, "", "func() { "+body+" }", 0)
		if err != nil {
			t.Fatal(err)
		}
		caught := false
		for node := range ast.Preorder(function) {
			caught = caught || statementFault(positions, node) != ""
		}
		if caught != isWrong {
			t.Errorf("%s: caught is %t", body, caught)
		}
	}
}

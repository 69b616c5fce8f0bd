package cli

import "testing"

func TestRowWithAnEmptyLastCellKeepsTheColumnsInLine(t *testing.T) {
	got := formatTable([][]string{{"long", "class", "title"}, {"a", "", ""}, {"b", "c", "d"}})
	if want := "long  class  title\na\nb     c      d\n"; got != want {
		t.Errorf("got\n%s", got)
	}
}

package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"
	"unicode"

	"golang.org/x/term"
)

// warn writes a line for each message to standard error.
func (c *CLI) warn(messages ...string) {
	for _, message := range messages {
		fmt.Fprintln(c.Err, "snapfall:", printable(message))
	}
}

// printable replaces control characters, so that text from other programs stays on one line and
// cannot control the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// print writes value as JSON, or else text.
func (c *CLI) print(value any, text string) error {
	if !c.json {
		_, err := io.WriteString(c.Out, text)
		return err
	}
	encoder := json.NewEncoder(c.Out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// onTerminal reports whether standard output is a terminal.
func (c *CLI) onTerminal() bool {
	file, ok := c.Out.(*os.File)
	return ok && isTerminal(file)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// safeForTerminal replaces control characters if the output is a terminal. A pipe gets the text unchanged.
func (c *CLI) safeForTerminal(text string) string {
	if !c.onTerminal() {
		return text
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
}

func formatTable(rows [][]string) string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for i := range row {
			row[i] = printable(row[i])
		}
		fmt.Fprintln(columns, strings.Join(row, "\t"))
	}
	_ = columns.Flush() // cannot fail in memory
	var table strings.Builder
	for line := range strings.Lines(text.String()) {
		// An empty last cell keeps the columns in line, and leaves spaces behind.
		table.WriteString(strings.TrimRight(line, " \n") + "\n")
	}
	return table.String()
}

package app

import (
	"fmt"
	"os"

	"snapfall/app/internal/search"
)

// isSearchHelper reports whether this process is to read one picture for the search index.
func isSearchHelper(args []string) bool { return len(args) == 1 && args[0] == search.HelperArgument }

// runSearchHelper returns the exit status.
func runSearchHelper() int {
	if err := search.Serve(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
		return 1
	}
	return 0
}

package app

import (
	"context"
	"fmt"
	"os"

	"snapfall/internal/desktop/clipboard"
)

// isKeeper reports whether a background process that quits has started this one to serve the clipboard.
func isKeeper(args []string) bool { return len(args) == 1 && args[0] == clipboard.KeeperCommand }

// runKeeper returns the exit status.
func runKeeper() int {
	err := clipboard.Keep(context.Background(), os.Stdin)
	if err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
		return 1
	}
	return 0
}

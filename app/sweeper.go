package app

import (
	"fmt"
	"os"

	"snapfall/internal/desktop/portalfile"
)

// isSweeper reports whether this process is to remove the portal's file for one that has given up or been killed.
func isSweeper(args []string) bool { return len(args) == 2 && args[0] == portalfile.SweepArgument }

// runSweeper returns the exit status.
func runSweeper(portal string) int {
	if err := portalfile.Sweep(portal); err != nil {
		fmt.Fprintln(os.Stderr, "snapfall:", err)
		return 1
	}
	return 0
}

//go:build !unix

package testdesk

import "os"

// resume has nothing to do where no signal stops a process.
func resume(*os.Process) {}

package testdesk

import (
	"fmt"
	"os"
	"strings"
)

// AnonymousMemory returns the bytes that a process has in memory and shares with no file.
func (p *Process) AnonymousMemory() (int, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	if err != nil {
		return 0, err
	}
	var kB int
	_, rest, _ := strings.Cut(string(status), "RssAnon:")
	_, err = fmt.Sscan(rest, &kB)
	return kB << 10, err
}

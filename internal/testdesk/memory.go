package testdesk

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// AnonymousMemory returns the bytes that a process has in memory and shares with no file.
func (p *Process) AnonymousMemory() (int, error) {
	memory, err := memoryOf(strconv.Itoa(p.Process.Pid))
	return memory.Anonymous, err
}

// Memory is what a process has in RAM, in bytes. Resident holds the other two, and the pages of mapped files.
type Memory struct {
	Anonymous, Shared, Resident int
}

// FamilyMemory adds up the memory of the process and of all that descend from it.
func (p *Process) FamilyMemory() (total Memory, err error) {
	for family := []string{strconv.Itoa(p.Process.Pid)}; len(family) > 0; family = family[1:] {
		memory, err := memoryOf(family[0])
		if err != nil {
			return total, err
		}
		total.Anonymous += memory.Anonymous
		total.Shared += memory.Shared
		total.Resident += memory.Resident
		family = append(family, childrenOf(family[0])...)
	}
	return total, nil
}

func childrenOf(pid string) (children []string) {
	all, _ := filepath.Glob("/proc/[0-9]*/status") // fails only for a bad pattern
	for _, path := range all {
		status, _ := os.ReadFile(path) // a process that has ended is nobody's child
		if strings.Contains(string(status), "\nPPid:\t"+pid+"\n") {
			children = append(children, filepath.Base(filepath.Dir(path)))
		}
	}
	return children
}

func memoryOf(pid string) (memory Memory, err error) {
	status, err := os.ReadFile(filepath.Join("/proc", pid, "status"))
	if err != nil {
		return memory, err
	}
	fields := map[string]*int{"RssAnon:": &memory.Anonymous, "RssShmem:": &memory.Shared, "VmRSS:": &memory.Resident}
	for name, bytes := range fields {
		var kB int
		_, rest, _ := strings.Cut(string(status), name)
		if _, err := fmt.Sscan(rest, &kB); err != nil {
			return memory, fmt.Errorf("read %s of process %s: %w", name, pid, err)
		}
		*bytes = kB << 10
	}
	return memory, nil
}

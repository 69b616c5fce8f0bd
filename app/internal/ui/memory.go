package ui

import (
	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/ui/fontcache"
	"snapfall/internal/system/memory"
)

// ReleaseMemory gives back what the next screenshot does not need. It returns at once.
func (m *Manager) ReleaseMemory() {
	err := m.Host.Do(func() {
		if len(m.windows) == 0 {
			fontcache.Trim(lang.L("Copy"))
		}
		m.Go(memory.Release)
	})
	if err != nil {
		m.Go(memory.Release)
	}
}

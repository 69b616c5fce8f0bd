//go:build migrated_fynedo

package fontcache

// Trim does nothing, since this build tag gives Fyne's cache another layout.
func Trim(string) {}

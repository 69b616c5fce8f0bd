package settings

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"

	"snapfall/internal/desktop/hotkey"
)

// maxProblems is how many mistakes are named, so that a file of something else does not flood the terminal.
const maxProblems = 20

// Loaded is what a settings file says.
type Loaded struct {
	Settings
	// Problems names each thing in the file that could not be used.
	Problems []string
	// Broken is set if none of the file could be used. It is then never written to.
	Broken bool
	// SnapshotsInDoubt is set if a mistake may have turned snapshots off or
	// changed their number. No snapshots may be deleted because of it.
	SnapshotsInDoubt bool
	// SearchInDoubt is set if a mistake may have turned search off. Its index may not be deleted because of it.
	SearchInDoubt bool

	// keyPlaces holds the file and the line of each key's command.
	keyPlaces map[hotkey.Combo]string
	// keysInDoubt is set if a mistake may have cost a key its command.
	keysInDoubt bool
}

// Load reads the file. For a wrong value, or a line that cannot be read, it uses the default. For a file that cannot
// be read or is over a limit, it uses all the defaults, but keeps the protected windows that it can find.
func (f File) Load() Loaded {
	doc, err := f.read()
	if err == nil {
		loaded := f.load(doc)
		if f.hasTxtExtension() {
			loaded.Problems = append(loaded.Problems, fmt.Sprintf("%s.txt is not read; rename it to %s", f, f))
		}
		return loaded
	}
	loaded := Loaded{Settings: Defaults(), Broken: true, SnapshotsInDoubt: true, SearchInDoubt: true}
	loaded.Problems = []string{fmt.Sprintf("%v; using the default settings until it is fixed", err)}
	// A file that is there but may not be read could protect anything.
	errno, isSystemError := errors.AsType[syscall.Errno](err)
	loaded.ProtectedUnknown = isSystemError && errno != syscall.ENOTDIR
	loaded.recoverProtected(doc.text)
	return loaded
}

// hasTxtExtension reports whether the file exists only with ".txt" appended, as some text editors save it.
func (f File) hasTxtExtension() bool {
	_, err := os.Stat(string(f))
	if err == nil {
		return false
	}
	_, err = os.Stat(string(f) + ".txt")
	return err == nil
}

// loader turns a document into settings.
type loader struct {
	Loaded
	file File
	doc  document
	// lines holds, by key, the line that has set it.
	lines map[string]int
	// protected gathers the names of every list that is meant to protect windows.
	protected []string
	// excludedUnknown is set if the list of windows without snapshots may be incomplete.
	excludedUnknown bool
}

func (f File) load(doc document) Loaded {
	l := loader{Loaded: Loaded{Settings: Defaults()}, file: f, doc: doc, lines: map[string]int{}}
	for i, e := range doc.entries {
		if e.parseErr != nil {
			l.skip(i)
		} else {
			l.use(e)
		}
	}
	for _, h := range doc.suspectHeadings() {
		l.report(h.line, fmt.Errorf("there is no section %q; protected windows go into %s", h.name, ProtectedKey))
	}
	l.finishKeys()
	_ = listValue{ptr: &l.Protected}.setItems(l.protected) // a list of names takes any
	l.Snapshots = l.Snapshots && !l.excludedUnknown
	_, searchIsSet := l.lines[SearchKey]
	l.SearchInDoubt = l.SearchInDoubt && !searchIsSet
	return l.Loaded
}

// report adds a problem, unless there are too many already.
func (l *loader) report(line int, err error) {
	if len(l.Problems) == maxProblems {
		l.Problems = append(l.Problems, fmt.Sprintf("%s has more mistakes from line %d on", l.file, line))
	}
	if len(l.Problems) < maxProblems {
		l.Problems = append(l.Problems, fmt.Sprintf("%s, line %d: %v", l.file, line, err))
	}
}

// skip reports the unreadable entry at an index.
func (l *loader) skip(i int) {
	e := l.doc.entries[i]
	err := fmt.Errorf("it cannot be read: %w", e.parseErr)
	if l.doc.mayProtect(i) {
		l.protected = append(l.protected, quotedNames(l.doc.source(e))...)
		err = l.stopCapturing(err)
	} else {
		err = fmt.Errorf("%w; the other lines still apply", err)
	}
	l.SnapshotsInDoubt = true
	l.SearchInDoubt = l.SearchInDoubt || l.doc.maySetSearch(e)
	l.keysInDoubt = true
	l.report(e.line, l.checkExcluded(e, err))
}

// maySetSearch reports whether an entry that cannot be read may be the setting of search, or the heading above it.
func (d *document) maySetSearch(e entry) bool {
	text := strings.ToLower(e.key + d.source(e))
	return strings.Contains(text, "search") || strings.Contains(text, "enabled")
}

func (l *loader) stopCapturing(cause error) error {
	l.ProtectedUnknown = true
	return fmt.Errorf("%w; it may name protected windows, so nothing is captured until it is fixed", cause)
}

// checkExcluded stops snapshots if an entry that failed with cause may have kept a window from them.
func (l *loader) checkExcluded(e entry, cause error) error {
	if !l.doc.mayExclude(e) {
		return cause
	}
	l.excludedUnknown = true
	l.SnapshotsInDoubt = true
	return fmt.Errorf("%w; no snapshots are taken until it is fixed", cause)
}

// use applies a readable entry. Names that were meant to protect windows do so even if the entry has a mistake.
func (l *loader) use(e entry) {
	key, err := l.apply(e)
	_, isUnderKeys := keyName(e.key)
	if err != nil && (isUnderKeys || e.isList) {
		l.keysInDoubt = true
	}
	switch {
	case err == nil && key == ProtectedKey:
		l.protected = slices.Concat(l.protected, l.Protected, e.nested)
		err = checkProtected(e)
	case err != nil && (isProtectedKey(e.key) || e.valueErr != nil && mentionsProtection(e.key)):
		l.protected = append(l.protected, e.values...)
		err = l.stopCapturing(err)
	case err != nil:
		names := misplacedNames(e, key)
		l.protected = append(l.protected, names...)
		if len(names) > 0 && key != ProtectedKey {
			const format = "%q is not a setting; its windows are protected, but write them in %s"
			err = fmt.Errorf(format, e.key, ProtectedKey)
		}
	}
	if err == nil {
		err = l.checkDuplicate(key, e.line)
	}
	if err != nil {
		l.SnapshotsInDoubt = l.SnapshotsInDoubt || strings.HasPrefix(key, "snapshots.")
		l.SearchInDoubt = l.SearchInDoubt || key == SearchKey
		l.report(e.line, l.checkExcluded(e, err))
	}
}

// checkDuplicate returns an error for a key that an earlier line has set.
func (l *loader) checkDuplicate(key string, line int) error {
	earlier, repeated := l.lines[key]
	l.lines[key] = line
	switch {
	case !repeated:
		return nil
	case key == ProtectedKey:
		return fmt.Errorf("%s is also set on line %d; both lists apply", key, earlier)
	}
	return fmt.Errorf("%s is also set on line %d; the later one applies", key, earlier)
}

// apply sets the value of an entry. It returns the entry's key, or the one that was most likely meant.
func (s *Settings) apply(e entry) (string, error) {
	if key := normalizeKey(e.key); key == "version" {
		if !isCurrentVersion(e) {
			return key, errors.New("the file is from a newer Snapfall, and some of it may not be understood")
		}
		return key, nil
	}
	setting, err := s.Lookup(e.key)
	if err != nil {
		return setting.Key, err
	}
	keyArgs, isKeyCommand := setting.Value.(keyArgsValue)
	switch names, takesList := setting.Value.(itemSetter); {
	case e.valueErr != nil:
		err = e.valueErr
	case isKeyCommand:
		err = keyArgs.setEntry(e)
	case !e.isList:
		err = setting.Set(e.values[0])
	case takesList:
		err = names.setItems(e.values)
	default:
		err = errors.New("it takes one value, not a list")
	}
	switch {
	case err != nil && (setting.Key == ProtectedKey || isKeyCommand):
		err = fmt.Errorf("%s: %w", setting.Key, err)
	case err != nil:
		err = fmt.Errorf("%s: %w; using %s", setting.Key, err, setting.Literal())
	}
	return setting.Key, err
}

func isCurrentVersion(e entry) bool {
	return len(e.values) == 1 && intValue{ptr: new(int), low: version, high: version}.Set(e.values[0]) == nil
}

package state

import (
	"image"
	"image/color"
	"os"
	"strings"
	"sync"
	"testing"

	"snapfall/internal/annotate"
)

// fullMemory is the file that rememberAll writes. Released versions have written it, so its keys must not change.
const fullMemory = `{"version":1,"last_region":"800x600+10+20","told":"Print is taken","welcomed":true,` +
	`"set_up":true,"style":{"ink":"#ff0001","marker":"#02ff03","width":4}}`

func testRegion() image.Rectangle { return image.Rect(10, 20, 810, 620) }

func TestChosenVariantsAreRemembered(t *testing.T) {
	dir := Dir(t.TempDir())
	style := testStyle()
	style.Variants[annotate.Redact] = 2
	dir.RememberStyle(style)
	if got := dir.Style(); got != style {
		t.Errorf("the style is %+v", got)
	}
}

func testStyle() annotate.Style {
	return annotate.Style{
		Ink:    color.NRGBA{R: 0xff, B: 1, A: 0xff},
		Marker: color.NRGBA{R: 2, G: 0xff, B: 3, A: 0xff},
		Width:  4,
	}
}

// rememberAll makes every change at once, as several processes may.
func rememberAll(dir Dir) {
	var wg sync.WaitGroup
	wg.Go(func() { dir.Remember(testRegion()) })
	wg.Go(func() { dir.IsNews("Print is taken") })
	wg.Go(func() { dir.IsFirstStart() })
	wg.Go(dir.FinishSetup)
	wg.Go(func() { dir.RememberStyle(testStyle()) })
	wg.Wait()
}

func expectNothingRemembered(t *testing.T, dir Dir) {
	t.Helper()
	if region, err := dir.Last(); err == nil || !strings.Contains(err.Error(), "snapfall region") {
		t.Errorf("the last region is %v, %v", region, err)
	}
	if shown, closed := dir.Setup(); shown || closed {
		t.Errorf("the first-start window is shown: %t, closed: %t", shown, closed)
	}
	if style := dir.Style(); style != (annotate.Style{}) {
		t.Errorf("the style is %+v", style)
	}
}

func TestNoChangeOverwritesAnother(t *testing.T) {
	dir := newDir(t)
	rememberAll(dir)
	if got := readFile(t, dir.path(memoryFile)); got != fullMemory {
		t.Errorf("got  %s\nwant %s", got, fullMemory)
	}
}

func TestEverythingIsReadBack(t *testing.T) {
	dir := newDir(t)
	writeFile(t, dir.path(memoryFile), fullMemory)
	if region, err := dir.Last(); err != nil || region != testRegion() {
		t.Errorf("the last region is %v, %v", region, err)
	}
	if shown, closed := dir.Setup(); !shown || !closed {
		t.Errorf("the first-start window is shown: %t, closed: %t", shown, closed)
	}
	if style := dir.Style(); style != testStyle() {
		t.Errorf("the style is %+v", style)
	}
	if dir.IsNews("Print is taken") {
		t.Error("the notice is repeated")
	}
}

func TestRegionLeftOfThePrimaryMonitorIsKept(t *testing.T) {
	dir := newDir(t)
	want := image.Rect(-100, -50, 20, 30)
	dir.Remember(want)
	if got, err := dir.Last(); err != nil || got != want {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReadingCreatesNothing(t *testing.T) {
	dir := newDir(t)
	expectNothingRemembered(t, dir)
	if _, err := os.Stat(string(dir)); err == nil {
		t.Error("the folder was made")
	}
}

func TestFirstStartAndEachNoticeComeOnce(t *testing.T) {
	dir := newDir(t)
	first := dir.IsFirstStart()
	second := dir.IsFirstStart()
	if _, closed := dir.Setup(); !first || second || closed {
		t.Errorf("first %t, second %t, closed %t", first, second, closed)
	}
	for i, step := range []struct {
		notice string
		isNew  bool
	}{{"", false}, {"a", true}, {"a", false}, {"b", true}, {"a", true}} {
		if got := dir.IsNews(step.notice); got != step.isNew {
			t.Errorf("step %d: %q is new: %t", i, step.notice, got)
		}
	}
}

func TestDamagedFileIsIgnoredAndReplaced(t *testing.T) {
	for _, text := range []string{
		"",
		"\x00\xff",
		"null",
		"[]",
		fullMemory[:len(fullMemory)/2],
		`{"last_region":"wide","welcomed":"yes","style":{"ink":"red","marker":"#12"}}`,
	} {
		dir := newDir(t)
		writeFile(t, dir.path(memoryFile), text)
		expectNothingRemembered(t, dir)
		rememberAll(dir)
		if got := readFile(t, dir.path(memoryFile)); got != fullMemory {
			t.Errorf("%q becomes %s", text, got)
		}
	}
}

func TestDamagedValueLeavesTheOthers(t *testing.T) {
	dir := newDir(t)
	writeFile(t, dir.path(memoryFile), `{"welcomed":7,"last_region":"800x600+10+20"}`)
	if region, err := dir.Last(); err != nil || region != testRegion() {
		t.Errorf("got %v, %v", region, err)
	}
}

func TestFolderThatCannotBeMadeRemembersNothing(t *testing.T) {
	dir := blockedDir(t)
	rememberAll(dir)
	expectNothingRemembered(t, dir)
}

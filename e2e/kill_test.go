package e2e

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"

	"snapfall/internal/testdesk"
)

// awaitDraft returns the instant that a process makes a draft in a watched folder.
func (s *session) awaitDraft(watcher *fsnotify.Watcher, of *running) {
	s.t.Helper()
	for limit := time.After(testdesk.Timeout); ; {
		select {
		case event := <-watcher.Events:
			if strings.Contains(event.Name, fmt.Sprintf("/.snapfall-%d-", of.Process.Process.Pid)) {
				return
			}
		case <-limit:
			s.t.Fatalf("%v began no save", of.Args)
		}
	}
}

func TestKillAtAnyMomentOfASaveLeavesOnlyWholeFiles(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{Size: image.Pt(640, 400)})
	s.configure("sound = false\nanimation = false\npreview_seconds = 0")
	watcher, err := fsnotify.NewWatcher()
	s.check(err)
	defer watcher.Close()
	folders := []string{"Pictures/Screenshots", "one", "many", ".local/state/snapfall/rescued"}
	for _, folder := range folders {
		s.check(os.MkdirAll(s.Path(folder), 0o700))
		s.check(watcher.Add(s.Path(folder)))
	}
	slow := disk{syncs: func(string) syscall.Errno {
		time.Sleep(3 * time.Millisecond)
		return 0
	}}
	random := rand.New(rand.NewPCG(1, 2))
	torn := 0
	reported := 0
	for i := range 100 {
		var victim, command *running
		if i%10 == 0 {
			victim = s.spawnOn(slow)
			s.awaitDaemon()
			command = s.spawn("screen")
		} else {
			victim = s.spawnOn(slow, "screen", "-o", []string{"one/shot.png", "many", "missing/shot.png"}[i%3])
			command = victim
		}
		s.awaitDraft(watcher, victim)
		// From 10 µs to 100 ms, and as often in the quick first steps as in the slow last ones.
		select {
		case <-time.After(time.Duration(1e4 * math.Pow(1e4, random.Float64()))):
		case <-command.Ended:
		}
		_ = victim.Process.Process.Kill() // it may have finished
		victim.result()
		got := command.result()
		_, rescued, _ := strings.Cut(got.err, "rescued to ")
		if path := strings.TrimSpace(got.out + rescued); path != "" {
			s.expect(path, s.wallpaper)
			reported++
		}
		if left, _ := filepath.Glob(s.Path(fmt.Sprintf("*/.snapfall-%d-*", victim.Process.Process.Pid))); left != nil {
			torn++
		}
	}
	for _, folder := range folders {
		paths, _ := filepath.Glob(s.Path(folder, "[^.]*"))
		s.expectWallpapers(paths)
	}
	t.Logf("%d kills left a draft beside --output, and %d came after the report", torn, reported)
	if torn == 0 || reported == 0 {
		t.Error("the kills do not span the save")
	}
	s.snap("screen", "-o", "last.png")
	s.await("the leftovers to go", func() bool { return len(s.drafts()) == 0 })
}

func TestNextStartClearsLeftoversWhereverTheyAre(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.check(s.WriteFile("elsewhere/old.png", "old"))
	var victims []*running
	for _, output := range []string{"elsewhere/old.png", "missing/x.png"} {
		writing := make(chan struct{})
		reached := sync.OnceFunc(func() { close(writing) })
		victims = append(victims, s.spawnOn(disk{syncs: func(string) syscall.Errno {
			reached()
			<-t.Context().Done()
			return 0
		}}, "screen", "-o", output))
		s.await("the save", func() bool { return isClosed(writing) })
	}
	for _, victim := range victims {
		s.check(victim.Process.Process.Kill())
		victim.result()
	}
	if len(s.drafts()) < len(victims) {
		t.Fatalf("the kills left only %v", s.drafts())
	}
	s.startDaemon()
	s.await("the leftovers to go", func() bool { return len(s.drafts()) == 0 })
	if old, _ := os.ReadFile(s.Path("elsewhere/old.png")); string(old) != "old" {
		t.Errorf("the old file has %d bytes", len(old))
	}
}

package e2e

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"snapfall/app/flow"
	"snapfall/internal/testdesk"
)

// expectRescue checks a command that must fail for a reason, and the picture that it rescued.
func (s *session) expectRescue(command *running, reason string) {
	s.t.Helper()
	var outcome flow.Outcome
	s.check(json.Unmarshal([]byte(command.fails(1, reason, "rescued to").out), &outcome))
	s.expect(outcome.Rescued, s.wallpaper)
}

func (s *session) expectSelectorWorks() {
	s.t.Helper()
	selecting := s.spawn("region")
	s.awaitSelector()
	s.xdo("key Escape")
	if got := selecting.result(); got.code != 3 {
		s.t.Errorf("the selector ends with %+v", got)
	}
}

func TestFolderThatGoesBadAndRecoversLosesNothing(t *testing.T) {
	s := desktop(t)
	folder := s.Path("Pictures/Screenshots")
	full := s.Path("full")
	s.spawnOn(inPictures(func() syscall.Errno {
		if _, err := os.Stat(full); err == nil {
			return syscall.ENOSPC
		}
		return 0
	}))
	s.awaitDaemon()
	s.expect(s.snap("screen"), s.wallpaper)

	s.check(s.WriteFile("full", ""))
	s.expectRescue(s.spawn("screen", "--json"), "no space left")
	s.check(os.Remove(full))

	s.check(os.Chmod(folder, 0o500))
	s.expectRescue(s.spawn("screen", "--json"), "permission denied")
	s.check(os.Chmod(folder, 0o700))
	if len(s.files()) != 1 || len(s.drafts()) > 0 {
		t.Errorf("the failed saves left %v and %v", s.files(), s.drafts())
	}

	s.check(os.RemoveAll(s.Path("Pictures")))
	s.expect(s.snap("screen"), s.wallpaper)
	s.expectSelectorWorks()
}

func TestFolderDeletedDuringASaveIsRescued(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	deleting := inPictures(func() syscall.Errno {
		_ = os.RemoveAll(s.Path("Pictures"))
		return 0
	})
	s.expectRescue(s.spawnOn(deleting, "screen", "--json", "-o", "Pictures/"), "no such file")
}

func TestFullHomeIsRescuedElsewhereOrSaysThatNothingIsLeft(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	fullHome := disk{syncs: func(path string) syscall.Errno {
		if match, _ := filepath.Match(s.Path("run/*/*"), path); match {
			return 0
		}
		return syscall.EDQUOT
	}}
	s.expectRescue(s.spawnOn(fullHome, "screen", "--json", "-o", "x.png"), "quota")

	s.check(s.WriteFile("old.png", "old"))
	allFull := disk{syncs: func(string) syscall.Errno { return syscall.ENOSPC }}
	s.spawnOn(allFull, "screen", "-o", "old.png").fails(1, "no space left", "no rescue folder")
	if old, _ := os.ReadFile(s.Path("old.png")); string(old) != "old" || len(s.drafts()) > 0 {
		t.Errorf("the old file has %d bytes, beside %v", len(old), s.drafts())
	}
}

func TestFileSystemsThatLackCallsStillReplaceNothing(t *testing.T) {
	s := bareDesktop(t, testdesk.Options{})
	s.configure("name = 'same'")
	var commands []*running
	for _, lacking := range []map[uint32]syscall.Errno{
		{unix.SYS_LINKAT: syscall.EPERM},                                     // FAT
		{unix.SYS_RENAMEAT2: syscall.EINVAL},                                 // NFS
		{unix.SYS_RENAMEAT2: syscall.EINVAL, unix.SYS_LINKAT: syscall.EPERM}, // some FUSE ones
		{unix.SYS_RENAMEAT2: syscall.ENOSYS, unix.SYS_LINKAT: syscall.ENOSYS, unix.SYS_FLOCK: syscall.ENOLCK},
	} {
		// Without locks nothing can be promised to processes that race, so that one comes last and alone.
		racing := 3
		if lacking[unix.SYS_FLOCK] != 0 {
			racing = 1
		}
		for range racing {
			commands = append(commands, s.spawnOn(disk{refuses: lacking}, "screen", "-o", "Pictures/Screenshots/"))
		}
		for _, command := range commands[len(commands)-racing:] {
			s.expect(command.succeeds(), s.wallpaper)
		}
	}
	if len(s.files()) != len(commands) || len(s.drafts()) > 0 {
		t.Errorf("%d shots left %v and %v", len(commands), s.files(), s.drafts())
	}
}

func TestPathThatBlocksIsRescuedWhileAllElseGoesOn(t *testing.T) {
	t.Parallel() // it mostly waits
	s := desktop(t)
	s.check(syscall.Mkfifo(s.Path("unread"), 0o600))
	toPipe := s.spawn("screen", "--json", "-o", "unread")
	silence, end := context.WithCancel(t.Context())
	defer end()
	s.spawnOn(inPictures(func() syscall.Errno {
		<-silence.Done()
		return 0
	}))
	s.awaitDaemon()
	s.awaitWindows()

	blocked := s.spawn("screen", "--json")
	s.await("the save to hang", func() bool { return s.awaitDaemon().Unsaved.Shots == 1 })
	s.expectSelectorWorks()
	s.expectRescue(blocked, "no answer in 8s")
	s.expectRescue(toPipe, "no answer in 8s")
	s.expectRescue(s.spawn("screen", "--json"), "no answer")

	end()
	s.await("the late save to be dropped", func() bool { return len(s.drafts()) == 0 })
	s.expect(s.snap("screen"), s.wallpaper)
	if len(s.files()) != 1 {
		t.Errorf("the folder holds %v", s.files())
	}
}

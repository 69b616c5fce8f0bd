package service

import (
	"errors"
	"os"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

func TestPipeLetsOnlyThisUserIn(t *testing.T) {
	client, _ := serve(t, address(t), os.Getuid())
	conn, err := client.Address.dial()
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close() }()
	pipe := windows.Handle(conn.(pipeConn).Fd())
	rights, err := windows.GetSecurityInfo(pipe, windows.SE_KERNEL_OBJECT, windows.DACL_SECURITY_INFORMATION)
	if err != nil {
		t.Fatal(err)
	}
	user, _ := win32.User()
	list, _, err := rights.DACL()
	var only *windows.ACCESS_ALLOWED_ACE
	hasOneEntry := err == nil && list.AceCount == 1 && windows.GetAce(list, 0, &only) == nil
	if !hasOneEntry || !user.Equals((*windows.SID)(unsafe.Pointer(&only.SidStart))) {
		t.Errorf("the pipe's rights are %s", rights)
	}
}

func TestOneResidentAtATime(t *testing.T) {
	a := address(t)
	first, err := Listen(a)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := Listen(a); !errors.Is(err, ErrRunning) {
		t.Errorf("a second process gives %v", err)
	}
	first.Close()
	if _, err := (Client{a}).Status(t.Context()); !errors.Is(err, ErrNotRunning) {
		t.Errorf("a closed pipe gives %v", err)
	}
	serve(t, a, os.Getuid())
}

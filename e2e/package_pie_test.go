package e2e

import (
	"debug/elf"
	"debug/pe"
	"testing"
)

// expectPositionIndependent checks that Linux can load a program at any address, without changing its code.
func expectPositionIndependent(t *testing.T, program string) {
	t.Helper()
	file, err := elf.Open(program)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	if file.Type != elf.ET_DYN {
		t.Fatalf("%s is of type %v, so it is loaded at a fixed address", program, file.Type)
	}
	patched, err := file.DynValue(elf.DT_TEXTREL)
	if err != nil || len(patched) > 0 {
		t.Errorf("the code of %s is patched while it is loaded: %v", program, err)
	}
}

// expectRandomBase checks that Windows loads a program at a random address.
func expectRandomBase(t *testing.T, name string, file *pe.File) {
	t.Helper()
	header, ok := file.OptionalHeader.(*pe.OptionalHeader64)
	if !ok {
		t.Fatalf("%s is no 64-bit program", name)
	}
	const random = pe.IMAGE_DLLCHARACTERISTICS_DYNAMIC_BASE | pe.IMAGE_DLLCHARACTERISTICS_HIGH_ENTROPY_VA
	if header.DllCharacteristics&random != random {
		t.Errorf("%s does not ask for a random address: its flags are %#x", name, header.DllCharacteristics)
	}
	if header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_BASERELOC].Size == 0 {
		t.Errorf("%s has no relocations, so it cannot be moved", name)
	}
}

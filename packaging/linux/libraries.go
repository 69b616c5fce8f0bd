package linux

import (
	"bytes"
	"debug/elf"
	"fmt"
	"slices"
)

// dependencies holds the shared libraries that the program requires.
type dependencies struct {
	libraries []string
	// glibc is the oldest version that will do.
	glibc string
}

// dependenciesOf reads them from the program, so that a new library cannot be forgotten.
func dependenciesOf(program []byte) (dependencies, error) {
	file, err := elf.NewFile(bytes.NewReader(program))
	if err != nil {
		return dependencies{}, err
	}
	symbols, err := file.ImportedSymbols()
	if err != nil {
		return dependencies{}, err
	}
	libraries, err := file.ImportedLibraries()
	if err != nil {
		return dependencies{}, err
	}
	newest := 0
	for _, symbol := range symbols {
		var minor int
		if _, err := fmt.Sscanf(symbol.Version, "GLIBC_2.%d", &minor); err == nil {
			newest = max(newest, minor)
		}
	}
	// GLFW loads these while it runs, so the program does not name them.
	libraries = append(libraries,
		"libXcursor.so.1", "libXi.so.6", "libXinerama.so.1", "libXrandr.so.2", "libXrender.so.1", "libXxf86vm.so.1")
	// So does the keyboard of Wayland surfaces.
	libraries = append(libraries, "libxkbcommon.so.0")
	slices.Sort(libraries)
	return dependencies{slices.Compact(libraries), fmt.Sprintf("2.%d", newest)}, nil
}

func (d dependencies) debian() ([]string, error) {
	libc := "libc6 (>= " + d.glibc + ")"
	known := map[string]string{
		"libc.so.6":         libc,
		"libm.so.6":         libc,
		"libresolv.so.2":    libc,
		"libdl.so.2":        libc,
		"libpthread.so.0":   libc,
		"librt.so.1":        libc,
		"libGL.so.1":        "libgl1",
		"libX11.so.6":       "libx11-6",
		"libasound.so.2":    "libasound2t64 | libasound2",
		"libXcursor.so.1":   "libxcursor1",
		"libXi.so.6":        "libxi6",
		"libXinerama.so.1":  "libxinerama1",
		"libXrandr.so.2":    "libxrandr2",
		"libXrender.so.1":   "libxrender1",
		"libXxf86vm.so.1":   "libxxf86vm1",
		"libxkbcommon.so.0": "libxkbcommon0",
	}
	var packages []string
	for _, library := range d.libraries {
		if known[library] == "" {
			return nil, fmt.Errorf("the program needs %s; add its package to packaging/linux/libraries.go", library)
		}
		packages = append(packages, known[library])
	}
	slices.Sort(packages)
	return slices.Compact(packages), nil
}

// rpm names the libraries themselves, as rpmbuild does, so each distribution finds its own package.
func (d dependencies) rpm() []string {
	names := []string{"libc.so.6(GLIBC_" + d.glibc + ")(64bit)"}
	for _, library := range d.libraries {
		names = append(names, library+"()(64bit)")
	}
	return names
}

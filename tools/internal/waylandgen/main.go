// Command waylandgen writes Go bindings for Wayland protocols into the current folder, one file a protocol.
// It is run by go generate in internal/system/wayland/protocol, whose package comment says how.
//
// It takes only names, numbers and signatures from the XML, and none of its text.
package main

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// fileSuffix ends the name of every generated file.
const fileSuffix = "_gen_linux.go"

func main() {
	root := flag.String("root", "", "the folder that holds usr/share, if it is not /")
	flag.Parse()
	if flag.NArg() != 1 {
		fmt.Fprintln(os.Stderr, "usage: waylandgen [-root folder] protocols.txt")
		os.Exit(2)
	}
	if err := run(os.DirFS(*root+"/usr/share"), flag.Arg(0)); err != nil {
		fmt.Fprintln(os.Stderr, "waylandgen:", err)
		os.Exit(1)
	}
}

func run(share fs.FS, listPath string) error {
	list, err := os.ReadFile(listPath)
	if err != nil {
		return err
	}
	files, err := generate(share, string(list))
	if err != nil {
		return err
	}
	oldFiles, _ := filepath.Glob("*" + fileSuffix) // fails only for a bad pattern
	for _, name := range oldFiles {
		if err := os.Remove(name); err != nil {
			return err
		}
	}
	for name, source := range files {
		if err := os.WriteFile(name, source, 0o644); err != nil {
			return err
		}
	}
	return nil
}

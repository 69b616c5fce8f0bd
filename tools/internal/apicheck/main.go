// Apicheck fails if an exported name of a released commit has been removed, or has changed for its callers.
// It runs in its own folder:
//
//	apicheck ROOT                  compares the project at ROOT with each commit in released/commits.txt
//	apicheck -record COMMIT ROOT   writes the baselines of a commit that is checked out at ROOT
//
// It is a module of its own, so that its dependencies do not change the versions of Snapfall's.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const releasedFolder = "released"

func main() {
	commit := flag.String("record", "", "write the baselines of this `commit`")
	flag.Parse()
	var err error
	switch {
	case flag.NArg() != 1:
		err = errors.New("usage: apicheck [-record COMMIT] ROOT")
	case *commit != "":
		err = record(*commit, flag.Arg(0))
	default:
		err = check(flag.Arg(0))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func baselinePath(commit string, t target) string {
	return filepath.Join(releasedFolder, commit+"-"+t.system+".gz")
}

func record(commit, root string) error {
	for _, t := range targets() {
		module, err := t.load(root)
		if err != nil {
			return err
		}
		if err := writeBaseline(baselinePath(commit, t), module); err != nil {
			return err
		}
	}
	return nil
}

func check(root string) error {
	commits, err := releasedCommits()
	if err != nil {
		return err
	}
	var report []string
	for _, t := range targets() {
		current, err := t.load(root)
		if err != nil {
			return err
		}
		for _, commit := range commits {
			released, err := readBaseline(baselinePath(commit, t))
			if err != nil {
				return fmt.Errorf("%w; write it with apicheck -record %s", err, commit)
			}
			for _, problem := range breakingChanges(released, current) {
				report = append(report, fmt.Sprintf("%s, since %s: %s", t.system, commit, problem))
			}
		}
	}
	if len(report) > 0 {
		return errors.New("the released API has changed:\n" + strings.Join(report, "\n"))
	}
	return nil
}

func releasedCommits() ([]string, error) {
	path := filepath.Join(releasedFolder, "commits.txt")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var commits []string
	for line := range strings.Lines(string(text)) {
		content, _, _ := strings.Cut(line, "#")
		commits = append(commits, strings.Fields(content)...)
	}
	if len(commits) == 0 {
		return nil, fmt.Errorf("%s names no commit", path)
	}
	return commits, nil
}

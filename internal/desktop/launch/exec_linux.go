package launch

import (
	"errors"
	"fmt"
	"strings"
)

// splitExec undoes the quoting of an Exec value. Beyond the specification it
// takes single quotes and bare backslashes, since GLib does and entries rely on it.
func splitExec(line string) ([]string, error) {
	var args []string
	var arg []byte
	var quote byte
	inArg := false
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case c == '\\' && i+1 < len(line) && canEscape(line[i+1], quote):
			i++
			arg = append(arg, line[i])
			inArg = true
		case quote != 0 && c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
			inArg = true
		case quote == 0 && strings.IndexByte(" \t\n", c) >= 0:
			if inArg {
				args = append(args, string(arg))
			}
			arg = arg[:0]
			inArg = false
		default:
			arg = append(arg, c)
			inArg = true
		}
	}
	if inArg {
		args = append(args, string(arg))
	}
	if quote != 0 {
		return nil, errors.New("a quote is not closed")
	}
	return args, nil
}

// canEscape reports whether a backslash escapes c inside a quote, which is 0 outside quotes.
func canEscape(c, quote byte) bool {
	return quote == 0 || quote == '"' && strings.IndexByte("\"`$\\", c) >= 0
}

// commandLine fills in the field codes. What they expand to is not expanded again.
func (a App) commandLine(path string) ([]string, error) {
	var args []string
	hasPath := false
	for _, template := range a.exec {
		if template == "%i" {
			if a.Icon != "" {
				args = append(args, "--icon", a.Icon)
			}
			continue
		}
		arg, hasFile, err := a.expand(template, path)
		if err != nil {
			return nil, err
		}
		// As in sh -c "view %f", which the specification forbids and which would run a file's name.
		if hasFile && strings.ContainsAny(template, " \t\n\"'`$;&|<>()") {
			return nil, errors.New("it puts the file's name into a script")
		}
		hasPath = hasPath || hasFile
		if arg != "" || template == "" {
			args = append(args, arg)
		}
	}
	if len(args) == 0 || args[0] == "" || args[0] == path {
		return nil, errors.New("it names no program")
	}
	if !hasPath {
		args = append(args, path)
	}
	return args, nil
}

func (a App) expand(template, path string) (arg string, hasFile bool, err error) {
	for {
		before, after, found := strings.Cut(template, "%")
		arg += before
		if !found {
			return arg, hasFile, nil
		}
		if after == "" {
			return arg + "%", hasFile, nil
		}
		switch after[0] {
		case 'f', 'F':
			arg += path
			hasFile = true
		case 'u', 'U':
			arg += fileURI(path)
			hasFile = true
		case 'c':
			arg += a.Name
		case 'k':
			arg += a.file
		case '%':
			arg += "%"
		case 'i', 'd', 'D', 'n', 'N', 'v', 'm': // out of place, or deprecated
		default:
			return "", false, fmt.Errorf("%%%c is not a field code", after[0])
		}
		template = after[1:]
	}
}

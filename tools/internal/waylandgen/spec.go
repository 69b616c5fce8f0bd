package main

import (
	"encoding/xml"
	"fmt"
	"io/fs"
	"slices"
	"strings"
)

type protocolSpec struct {
	Name       string          `xml:"name,attr"`
	Interfaces []interfaceSpec `xml:"interface"`
}

// interfaceSpec lists its requests and its events by opcode.
type interfaceSpec struct {
	Name     string        `xml:"name,attr"`
	Requests []messageSpec `xml:"request"`
	Events   []messageSpec `xml:"event"`
	Enums    []enumSpec    `xml:"enum"`
}

type messageSpec struct {
	Name  string    `xml:"name,attr"`
	Since int       `xml:"since,attr"`
	Args  []argSpec `xml:"arg"`
}

type argSpec struct {
	Name      string `xml:"name,attr"`
	Type      string `xml:"type,attr"`
	Interface string `xml:"interface,attr"`
	Enum      string `xml:"enum,attr"`
	AllowNull bool   `xml:"allow-null,attr"`
}

type enumSpec struct {
	Name    string `xml:"name,attr"`
	Entries []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value,attr"`
	} `xml:"entry"`
}

// loadProtocols returns the interfaces that a list asks for, by the name of their protocol.
// Each line of the list is a pattern for an XML file, then names of interfaces. Several lines may name one file.
func loadProtocols(share fs.FS, list string) (map[string][]interfaceSpec, error) {
	protocols := map[string][]interfaceSpec{}
	for line := range strings.Lines(list) {
		fields := strings.Fields(line)
		if len(fields) == 0 || strings.HasPrefix(fields[0], "#") {
			continue
		}
		protocol, err := readProtocol(share, fields[0])
		if err != nil {
			return nil, err
		}
		for _, name := range fields[1:] {
			i := slices.IndexFunc(protocol.Interfaces, func(spec interfaceSpec) bool { return spec.Name == name })
			if i < 0 {
				return nil, fmt.Errorf("%s has no interface %s", fields[0], name)
			}
			protocols[protocol.Name] = append(protocols[protocol.Name], protocol.Interfaces[i])
		}
	}
	return protocols, nil
}

func readProtocol(share fs.FS, pattern string) (protocolSpec, error) {
	var protocol protocolSpec
	paths, err := fs.Glob(share, pattern)
	if err != nil {
		return protocol, fmt.Errorf("%s: %w", pattern, err)
	}
	if len(paths) != 1 {
		return protocol, fmt.Errorf("%s matches %d files, not one; doc.go lists the packages", pattern, len(paths))
	}
	data, err := fs.ReadFile(share, paths[0])
	if err != nil {
		return protocol, err
	}
	if err := xml.Unmarshal(data, &protocol); err != nil {
		return protocol, fmt.Errorf("%s: %w", paths[0], err)
	}
	return protocol, nil
}

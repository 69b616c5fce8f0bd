package autostart

import (
	"encoding/xml"
	"slices"
	"testing"
)

func TestAgentKeepsThePathAsOneArgument(t *testing.T) {
	const program = `/Users/zoë/A & B <"it's"> 100%s/Snapfall.app/Contents/MacOS/snapfall`
	text, err := Entry{ID: "org.example.app", Program: program}.agent()
	if err != nil {
		t.Fatal(err)
	}
	var list struct {
		Strings   []string `xml:"dict>string"`
		Arguments []string `xml:"dict>array>string"`
	}
	if err := xml.Unmarshal(text, &list); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(list.Arguments, []string{program}) || list.Strings[0] != "org.example.app" {
		t.Errorf("it reads as %+v", list)
	}
}

func TestAgentRefusesWhatXMLCannotHold(t *testing.T) {
	for _, program := range []string{"/a\x01b", "/a\xffb", "/a\rb"} {
		if _, err := (Entry{Program: program}).agent(); err == nil {
			t.Errorf("%q was accepted", program)
		}
	}
}

package autostart

import (
	"encoding/xml"
	"fmt"
	"html"
	"strings"
)

const agentFormat = xml.Header + `<plist version="1.0">
<dict>
	<key>Label</key><string>%[1]s</string>
	<key>AssociatedBundleIdentifiers</key><string>%[1]s</string>
	<key>ProgramArguments</key><array>%[2]s</array>
	<key>LimitLoadToSessionType</key><string>Aqua</string>
	<key>ProcessType</key><string>Interactive</string>
	<key>RunAtLoad</key><true/>
</dict>
</plist>
`

// agent returns the property list with which macOS's launchd starts the program.
func (e Entry) agent() ([]byte, error) {
	if strings.ContainsFunc(e.Program, func(r rune) bool { return r < ' ' || r == '\uFFFD' }) {
		return nil, fmt.Errorf("the path %q cannot stand in a property list; move the program", e.Program)
	}
	arguments := "<string>" + html.EscapeString(e.Program) + "</string>"
	if e.Flag != "" {
		arguments += "<string>" + html.EscapeString(e.Flag) + "</string>"
	}
	return fmt.Appendf(nil, agentFormat, html.EscapeString(e.ID), arguments), nil
}

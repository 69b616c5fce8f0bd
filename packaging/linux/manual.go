package linux

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"time"

	"snapfall/app/cli"
	"snapfall/packaging/release"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// page is a manual page in roff.
type page struct{ bytes.Buffer }

func (p *page) printf(format string, args ...any) { fmt.Fprintf(&p.Buffer, format, args...) }

// manual describes every command on one page.
func manual(r release.Release, root *cobra.Command) []byte {
	var p page
	root.InitDefaultHelpFlag()
	root.InitDefaultVersionFlag()
	date := r.Date().Format(time.DateOnly)
	p.printf(".TH SNAPFALL 1 %s \"Snapfall %s\" \"User Commands\"\n.nh\n.ad l\n", date, r.Details.Version)
	p.printf(".SH NAME\nsnapfall \\- %s\n", escape(root.Short))
	p.WriteString(".SH SYNOPSIS\n.B snapfall\n.RI [ command ]\n.RI [ flags ]\n.SH DESCRIPTION\n")
	p.prose(root.Long)
	p.WriteString(".SH OPTIONS\n")
	p.flags(root)
	for _, group := range cli.Groups(root) {
		p.printf(".SH \"COMMANDS: %s\"\n", escape(strings.ToUpper(group.Title)))
		p.commands(group.Commands)
	}
	p.WriteString(".SH EXAMPLES\n")
	p.prose(root.Example)
	p.WriteString(".SH FILES\n")
	p.item("~/.config/snapfall/config.toml", "The settings.")
	p.item("~/Pictures/Screenshots/", "Screenshots and recordings, unless another folder is set.")
	p.item("~/.local/state/snapfall/", "The log, and screenshots that could not be saved in their folder.")
	p.item("~/.cache/snapfall/snapshots/", "Window snapshots.")
	p.item("~/.cache/snapfall/search/", "The words in your screenshots, while search is on.")
	p.prose("The XDG variables and user-dirs.dirs move these.")
	return p.Bytes()
}

func (p *page) commands(commands []*cobra.Command) {
	for _, cmd := range commands {
		if !cmd.IsAvailableCommand() {
			continue
		}
		p.printf(".SS \"%s\"\n", escape(cmd.Parent().CommandPath()+" "+cmd.Use))
		// Cobra's pages on each shell tell how to install what the packages have installed.
		if cmd.Name() == "completion" {
			p.prose("Print the completion script for bash, zsh, fish or powershell.")
			continue
		}
		p.prose(cmp.Or(cmd.Long, cmd.Short+"."))
		p.flags(cmd)
		if cmd.Example != "" {
			p.prose("Examples:\n" + cmd.Example)
		}
		p.commands(cmd.Commands())
	}
}

func (p *page) flags(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		value, usage := pflag.UnquoteUsage(flag)
		name := strings.TrimSpace("--" + flag.Name + " " + value)
		if flag.Shorthand != "" {
			name = "-" + flag.Shorthand + ", " + name
		}
		p.item(name, usage)
	})
}

func (p *page) item(name, text string) {
	p.printf(".TP\n\\fB%s\\fR\n%s\n", escape(name), escape(text))
}

// prose fills paragraphs, but keeps the layout of lines that are indented, as in lists and examples.
func (p *page) prose(text string) {
	for paragraph := range strings.SplitSeq(strings.Trim(text, "\n"), "\n\n") {
		p.WriteString(".PP\n")
		for line := range strings.SplitSeq(paragraph, "\n") {
			if strings.HasPrefix(line, " ") {
				p.printf(".nf\n%s\n.fi\n", escape(line))
			} else {
				p.WriteString(escape(line) + "\n")
			}
		}
	}
}

// escape keeps text from being read as a request, and keeps what a user may copy in ASCII.
func escape(text string) string {
	text = strings.NewReplacer(
		`\`, `\e`,
		"-", `\-`,
		"'", `\(aq`,
		`"`, `\(dq`,
		"`", `\(ga`,
		"~", `\(ti`,
		"^", `\(ha`,
		"\n", " ",
	).Replace(text)
	if strings.HasPrefix(text, ".") {
		return `\&` + text
	}
	return text
}

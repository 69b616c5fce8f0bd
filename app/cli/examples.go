package cli

import "strings"

// formatExamples returns lines as the Example of a command.
func formatExamples(lines ...string) string { return "  " + strings.Join(lines, "\n  ") }

// examples returns the lines that the help shows, by command. Those of the kinds of screenshot are in kinds.go.
// A test runs each through the command's checks.
func examples() map[string][]string {
	return map[string][]string{
		"": {
			"snapfall                      # stay in the tray, and wait for Print",
			"snapfall region               # select a part of the screen",
			"snapfall screen -o shot.png   # save the whole screen, quietly",
			"snapfall window --delay 3     # capture the active window in 3 seconds",
			"snapfall edit                 # annotate the last screenshot",
		},
		"show": {
			"snapfall show chart.png --from 800x600+100+100",
			"snapfall show photo.png --size 800x -o small.jpg",
		},
		"redact": {
			"snapfall redact shot.png --output shared.png",
			"snapfall redact shot.png --list",
		},
		"text":     {"snapfall text --copy", "snapfall text --layout a.png", "snapfall text scan.png --lang deu+eng"},
		"qr":       {"snapfall qr --copy", "snapfall qr ticket.png"},
		"displays": {"snapfall displays", "snapfall displays --json"},
		"windows":  {"snapfall windows", "snapfall windows --json"},
		"doctor":   {"snapfall doctor", "snapfall doctor --take-print"},
		"status":   {"snapfall status", "snapfall status --json"},
		"quit":     {"snapfall quit"},

		"snapshots":        {"snapfall snapshots list", "snapfall snapshots get 0x01a00003 -o window.png"},
		"snapshots list":   {"snapfall snapshots list --json"},
		"snapshots get":    {"snapfall snapshots get 0x01a00003 --reduced -o window.png"},
		"snapshots remove": {"snapfall snapshots remove 0x01a00003"},
		"snapshots clear":  {"snapfall snapshots clear"},

		"config":      {"snapfall config list", "snapfall config set format webp"},
		"config get":  {"snapfall config get folder"},
		"config list": {"snapfall config list --json"},
		"config path": {"snapfall config path"},
		"config set": {
			"snapfall config set sound false",
			"snapfall config set hotkeys.region Ctrl+Shift+S",
			"snapfall config set keys.Ctrl+Print 'window pointer'",
			"snapfall config set name 'Shot_%F_%H-%M-%S.%3N'",
			"snapfall config set privacy.protected KeePassXC,Signal",
		},

		"completion":            {"snapfall completion bash > snapfall.bash"},
		"completion bash":       {"snapfall completion bash > snapfall.bash"},
		"completion zsh":        {"snapfall completion zsh > _snapfall"},
		"completion fish":       {"snapfall completion fish > snapfall.fish"},
		"completion powershell": {"snapfall completion powershell > snapfall.ps1"},
	}
}

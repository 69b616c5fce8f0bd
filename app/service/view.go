package service

// View is one of Snapfall's windows.
type View string

// The windows that a client can ask for.
const (
	Editor   View = "editor"
	Pin      View = "pin"
	History  View = "history"
	Recents  View = "recents"
	Settings View = "settings"
	Setup    View = "setup"
)

// ViewCommand is the command that opens a window which needs no picture. The command has the name of the view.
type ViewCommand struct {
	View View
	// Summary describes the command in the help.
	Summary string
	Section HelpSection
}

// HelpSection is the part of the help that lists a window's command.
type HelpSection int

// The sections "Find earlier screenshots" and "Set up".
const (
	HelpBrowse HelpSection = iota
	HelpSetup
)

// ViewCommands returns the table of those commands.
func ViewCommands() []ViewCommand {
	return []ViewCommand{
		{History, "Browse the screenshots folder", HelpBrowse},
		{Recents, "Browse the snapshots of recent windows", HelpBrowse},
		{Setup, "Open the setup window, for shortcuts and permissions", HelpSetup},
		{Settings, "Open the settings window", HelpSetup},
	}
}

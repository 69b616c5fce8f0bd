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
	// Summary describes the command in the help, under the heading that Purpose stands for.
	Summary string
	Purpose Purpose
}

// Purpose is what a window is for.
type Purpose int

// The purposes.
const (
	ForBrowsing Purpose = iota
	ForSetup
)

// ViewCommands returns the table of those commands.
func ViewCommands() []ViewCommand {
	return []ViewCommand{
		{History, "Browse the screenshots folder", ForBrowsing},
		{Recents, "Browse the snapshots of recent windows", ForBrowsing},
		{Setup, "Open the setup window, for shortcuts and permissions", ForSetup},
		{Settings, "Open the settings window", ForSetup},
	}
}

package capture

import "snapfall/internal/windowlist"

// Windows. The types live in internal/windowlist, so that the packages under internal can use them.
type (
	// Still is a window as a Tracker reports it for a snapshot.
	Still = windowlist.Still
	// WindowID names a window while it lives.
	WindowID = windowlist.WindowID
	// WindowKind is what a window is for.
	WindowKind = windowlist.WindowKind
	// WindowState says whether and how a window shows.
	WindowState = windowlist.WindowState
	// Window is a window with its frame.
	Window = windowlist.Window
	// Windows are the windows of a desktop, from bottom to top.
	Windows = windowlist.Windows
	// WindowChoice picks a window: one of the constants below, or an ID.
	WindowChoice = windowlist.WindowChoice
)

// The kinds of window.
const (
	Normal   = windowlist.Normal
	Dialog   = windowlist.Dialog
	Popup    = windowlist.Popup
	Panel    = windowlist.Panel
	Backdrop = windowlist.Backdrop
)

// The states of a window.
const (
	Shown      = windowlist.Shown
	Maximized  = windowlist.Maximized
	Fullscreen = windowlist.Fullscreen
	Minimized  = windowlist.Minimized
	Hidden     = windowlist.Hidden
)

// The choices that are not an ID.
const (
	ActiveWindow  = windowlist.ActiveWindow
	PointerWindow = windowlist.PointerWindow
	FrontWindow   = windowlist.FrontWindow
)

// NamesAny reports whether one of the entries that the user wrote means one of a window's classes. Unlike ShareClass
// it errs towards yes, since a window that is covered by mistake is noticed, and one that shows by mistake is not.
// So an entry may hold several names with any punctuation between them, a path, an application ID, an ending such
// as .exe, and the wildcards * and ?.
func NamesAny(entries, classes []string) bool {
	return windowlist.NamesAny(entries, classes)
}

// ParseWindowID reads a decimal ID, or a hexadecimal one after 0x.
func ParseWindowID(text string) (WindowID, bool) {
	return windowlist.ParseWindowID(text)
}

// ShareClass reports whether two lists have a class in common, in any letter case.
func ShareClass(these, those []string) bool {
	return windowlist.ShareClass(these, those)
}

// ParseWindowChoice reads a choice. It does not check that the window exists.
func ParseWindowChoice(text string) (WindowChoice, error) {
	return windowlist.ParseWindowChoice(text)
}

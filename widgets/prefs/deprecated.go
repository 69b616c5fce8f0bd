package prefs

const (
	// Deed is the old name of Button.
	//
	// Deprecated: Use Button.
	Deed = Button
	// Fact is the old name of ReadOnly.
	//
	// Deprecated: Use ReadOnly.
	Fact = ReadOnly
)

// Turn is the old name of ShowPage.
//
// Deprecated: Use ShowPage.
func (v *View) Turn(to int) { v.ShowPage(to) }

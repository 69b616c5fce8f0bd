package overlay

// The X key symbols that the menu uses.
const (
	symSpace       = 0x20
	symEscape      = 0xff1b
	symReturn      = 0xff0d
	symKeypadEnter = 0xff8d
	symUp          = 0xff52
	symDown        = 0xff54
	symHome        = 0xff50
	symEnd         = 0xff57
	symKeypadUp    = 0xff97
	symKeypadDown  = 0xff99
)

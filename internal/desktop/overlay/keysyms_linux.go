package overlay

// The X key symbols that the selector and the menu use.
const (
	symSpace       = 0x20
	symEscape      = 0xff1b
	symReturn      = 0xff0d
	symKeypadEnter = 0xff8d
	symLeft        = 0xff51
	symUp          = 0xff52
	symRight       = 0xff53
	symDown        = 0xff54
	symShiftLeft   = 0xffe1
	symShiftRight  = 0xffe2
	symHome        = 0xff50
	symEnd         = 0xff57
	symKeypadUp    = 0xff97
	symKeypadDown  = 0xff99
)

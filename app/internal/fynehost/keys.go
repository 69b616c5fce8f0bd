package fynehost

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// keyName follows the layout for Latin letters, plus and minus, and the key's place for all else.
func keyName(key glfw.Key, code int) fyne.KeyName {
	switch {
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return fyne.KeyName("F" + strconv.Itoa(int(key-glfw.KeyF1)+1))
	case key > glfw.KeySpace && key <= glfw.KeyGraveAccent:
		typed := strings.ToUpper(glfw.GetKeyName(key, code))
		if len(typed) == 1 && (typed >= "A" && typed <= "Z" || strings.ContainsAny(typed, "+-=")) {
			return fyne.KeyName(typed)
		}
		return fyne.KeyName(rune(key))
	}
	return map[glfw.Key]fyne.KeyName{
		glfw.KeySpace: fyne.KeySpace, glfw.KeyEscape: fyne.KeyEscape, glfw.KeyTab: fyne.KeyTab,
		glfw.KeyEnter: fyne.KeyReturn, glfw.KeyKPEnter: fyne.KeyReturn,
		glfw.KeyBackspace: fyne.KeyBackspace, glfw.KeyDelete: fyne.KeyDelete, glfw.KeyInsert: fyne.KeyInsert,
		glfw.KeyLeft: fyne.KeyLeft, glfw.KeyRight: fyne.KeyRight,
		glfw.KeyUp: fyne.KeyUp, glfw.KeyDown: fyne.KeyDown,
		glfw.KeyPageUp: fyne.KeyPageUp, glfw.KeyPageDown: fyne.KeyPageDown,
		glfw.KeyHome: fyne.KeyHome, glfw.KeyEnd: fyne.KeyEnd,
		glfw.KeyKPAdd: fyne.KeyPlus, glfw.KeyKPSubtract: fyne.KeyMinus, glfw.KeyKP0: fyne.Key0,
	}[key]
}

func modifiers(held glfw.ModifierKey) (mods fyne.KeyModifier) {
	for theirs, ours := range map[glfw.ModifierKey]fyne.KeyModifier{
		glfw.ModShift: fyne.KeyModifierShift, glfw.ModControl: fyne.KeyModifierControl,
		glfw.ModAlt: fyne.KeyModifierAlt, glfw.ModSuper: fyne.KeyModifierSuper,
	} {
		if held&theirs != 0 {
			mods |= ours
		}
	}
	return mods
}

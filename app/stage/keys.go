package stage

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"

	"snapfall/widgets"
)

// takeKeys offers a window's keys to use before Fyne sees them. Fyne would give
// a shortcut only to the part that has the focus, and has no name for a letter
// under a layout such as Russian.
func takeKeys(window *glfw.Window, use func(widgets.Key) bool) {
	var passKey glfw.KeyCallback
	var passChar glfw.CharCallback
	used := false
	passKey = window.SetKeyCallback(func(w *glfw.Window, key glfw.Key, code int, action glfw.Action, mods glfw.ModifierKey) {
		name := keyName(key, code)
		used = action != glfw.Release && name != fyne.KeyUnknown && use(widgets.Key{Name: name, Mods: modifiers(mods), Repeated: action == glfw.Repeat})
		if !used {
			passKey(w, key, code, action, mods)
		}
	})
	passChar = window.SetCharCallback(func(w *glfw.Window, char rune) {
		if !used {
			passChar(w, char)
		}
		used = false // an input method sends letters without keys
	})
}

// keyName follows the layout for Latin letters, plus and minus, and the key's place for all else.
func keyName(key glfw.Key, code int) fyne.KeyName {
	switch {
	case key >= glfw.KeyF1 && key <= glfw.KeyF12:
		return fyne.KeyName("F" + strconv.Itoa(int(key-glfw.KeyF1)+1))
	case key > glfw.KeySpace && key <= glfw.KeyGraveAccent:
		if typed := strings.ToUpper(glfw.GetKeyName(key, code)); len(typed) == 1 && (typed >= "A" && typed <= "Z" || strings.ContainsAny(typed, "+-=")) {
			return fyne.KeyName(typed)
		}
		return fyne.KeyName(rune(key))
	}
	return map[glfw.Key]fyne.KeyName{
		glfw.KeySpace: fyne.KeySpace, glfw.KeyEscape: fyne.KeyEscape, glfw.KeyTab: fyne.KeyTab,
		glfw.KeyEnter: fyne.KeyReturn, glfw.KeyKPEnter: fyne.KeyReturn,
		glfw.KeyBackspace: fyne.KeyBackspace, glfw.KeyDelete: fyne.KeyDelete, glfw.KeyInsert: fyne.KeyInsert,
		glfw.KeyLeft: fyne.KeyLeft, glfw.KeyRight: fyne.KeyRight, glfw.KeyUp: fyne.KeyUp, glfw.KeyDown: fyne.KeyDown,
		glfw.KeyPageUp: fyne.KeyPageUp, glfw.KeyPageDown: fyne.KeyPageDown, glfw.KeyHome: fyne.KeyHome, glfw.KeyEnd: fyne.KeyEnd,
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

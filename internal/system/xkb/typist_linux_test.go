package xkb

import "testing"

func TestKeysTypeTheirCharactersWithDeadKeysAndCompose(t *testing.T) {
	const deadAcute, compose, cyrillicZhe, euro = 0xfe51, 0xff20, 0x6d6, 0x20ac
	t.Setenv("LC_ALL", "xx_YY")
	var typist Typist
	defer typist.Close()
	got := ""
	for _, symbol := range []Symbol{
		'a', Return, Backspace, Delete, cyrillicZhe, euro, Keypad0, deadAcute, ShiftLeft, 'E', 'e', compose, 's', 's',
	} {
		got += typist.Type(symbol)
	}
	if want := "aж€0Éeß"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestShortcutsFollowTheLayoutForLettersAndThePlaceForTheRest(t *testing.T) {
	const placeOfZ, placeOf2, placeOfBracket, cyrillicYa, deadCircumflex = 44, 3, 26, 0x6d1, 0xfe52
	for _, c := range []struct {
		typed, want Symbol
		code        uint32
	}{
		{'y', 'y', placeOfZ},
		{cyrillicYa, 'z', placeOfZ},
		{'é', '2', placeOf2},
		{deadCircumflex, '[', placeOfBracket},
		{Escape, Escape, placeOfZ},
	} {
		if got := Shortcut(c.typed, c.code); got != c.want {
			t.Errorf("%#x on key %d means %#x, want %#x", c.typed, c.code, got, c.want)
		}
	}
}

package settings

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"snapfall/capture"
	"snapfall/internal/spelling"
)

// Value is the value of one setting. It is set from text, whichever type the
// file gave it, so that a number in quotes means the same as one without.
type Value interface {
	// Set checks and stores a value. After an error the old one is unchanged.
	Set(text string) error
	// String returns the bare value.
	String() string
	// Literal returns the value in a form that is both TOML and JSON.
	Literal() string
	// Control says how the window lets the user change it.
	Control() Control
}

// textValue is a value that has a parser, and is written as a string.
type textValue[T comparable] struct {
	get     func() T
	set     func(T)
	parse   func(string) (T, error)
	control Control
}

func newText[T comparable](kind Kind, ptr *T, parse func(string) (T, error), options ...Option) Value {
	return textValue[T]{
		get:     func() T { return *ptr },
		set:     func(value T) { *ptr = value },
		parse:   parse,
		control: Control{Kind: kind, Options: options},
	}
}

func (v textValue[T]) Control() Control { return v.control }

func (v textValue[T]) Set(text string) error {
	if strings.ContainsFunc(text, unicode.IsControl) || !utf8.ValidString(text) {
		return controlCharacterError(text)
	}
	parsed, err := v.parse(text)
	if err == nil {
		v.set(parsed)
		return nil
	}
	// Only a keyword gets a second try with its spelling tidied. In a path or a file name, every character counts.
	isKeyword := v.control.Kind == ChoiceKind || v.control.Kind == HotkeyKind
	keyword := spelling.Keyword(text)
	if keyword == "" || !isKeyword {
		return err
	}
	parsed, keywordErr := v.parse(keyword)
	if keywordErr != nil {
		return err
	}
	v.set(parsed)
	return nil
}

// ParseDisplay reads a choice of displays. It tidies the spelling of a keyword or a number,
// which would otherwise be taken for the name of a display.
func ParseDisplay(text string) (capture.DisplayChoice, error) {
	keyword := strings.ToLower(spelling.Keyword(text))
	_, err := strconv.Atoi(keyword)
	keywords := []capture.DisplayChoice{capture.AllDisplays, capture.PointerDisplay, capture.PrimaryDisplay}
	if err == nil || slices.Contains(keywords, capture.DisplayChoice(keyword)) {
		text = keyword
	}
	return capture.ParseDisplayChoice(text)
}

func (v textValue[T]) String() string { return fmt.Sprint(v.get()) }

func (v textValue[T]) Literal() string { return quote(v.String()) }

func quote(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // cannot fail for a string
	return strings.TrimSpace(out.String())
}

func newChoice[T ~string](ptr *T, options []Option) Value {
	return newText(ChoiceKind, ptr, func(text string) (T, error) {
		normalized := strings.NewReplacer("_", "-", " ", "-").Replace(strings.ToLower(strings.TrimSpace(text)))
		if !slices.ContainsFunc(options, func(o Option) bool { return o.Value == normalized }) {
			return "", fmt.Errorf("%q is not one of %s", text, joinOptions(options))
		}
		return T(normalized), nil
	}, options...)
}

func joinOptions(options []Option) string {
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = option.Value
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

type intValue struct {
	ptr       *int
	low, high int
	// units may follow the number.
	units []string
}

func (v intValue) Set(text string) error {
	digits := strings.ToLower(spelling.Keyword(text))
	beforeUnit := strings.TrimRightFunc(digits, func(r rune) bool { return r == '%' || unicode.IsLetter(r) })
	if slices.Contains(v.units, digits[len(beforeUnit):]) {
		digits = strings.TrimSpace(beforeUnit)
	}
	n, err := strconv.ParseFloat(strings.ReplaceAll(digits, "_", ""), 64)
	if err != nil || n != math.Trunc(n) || n < float64(v.low) || n > float64(v.high) {
		return fmt.Errorf("%q is not a whole number from %d to %d", text, v.low, v.high)
	}
	*v.ptr = int(n)
	return nil
}

func (v intValue) Control() Control { return Control{Kind: NumberKind, Low: v.low, High: v.high} }

func (v intValue) String() string { return strconv.Itoa(*v.ptr) }

func (v intValue) Literal() string { return v.String() }

type boolValue struct{ ptr *bool }

func (v boolValue) Set(text string) error {
	switch strings.ToLower(spelling.Keyword(text)) {
	case "true", "yes", "on", "1", "enabled":
		*v.ptr = true
	case "false", "no", "off", "0", "disabled":
		*v.ptr = false
	default:
		return fmt.Errorf("%q is neither true nor false", text)
	}
	return nil
}

func (boolValue) Control() Control { return Control{Kind: SwitchKind} }

func (v boolValue) String() string { return strconv.FormatBool(*v.ptr) }

func (v boolValue) Literal() string { return v.String() }

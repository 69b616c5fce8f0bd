package library

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lestrrat-go/strftime"
)

// timeField matches a conversion as date(1) takes it: flags, a width, a modifier, and a letter.
var timeField = regexp.MustCompile(`(?s)^%([-#_0^+]*)([1-9][0-9]?)?([EO]|:{0,3})(.?)`)

// formatTime replaces each conversion in text.
func formatTime(text string, t time.Time) (string, error) {
	var out strings.Builder
	for {
		before, _, found := strings.Cut(text, "%")
		out.WriteString(before)
		if !found {
			return out.String(), nil
		}
		text = text[len(before):]
		parts := timeField.FindStringSubmatch(text)
		width, _ := strconv.Atoi(parts[2]) // 0 if there is none
		field := conversion{flags: parts[1], width: width, modifier: parts[3], letter: parts[4]}
		value, known := field.format(t)
		if !known {
			return "", fmt.Errorf("the unknown time field %s; see date(1), and write %%%% for a percent sign", parts[0])
		}
		out.WriteString(value)
		text = text[len(parts[0]):]
	}
}

// conversion is one time field, such as %Y, %-d, %3N or %:z.
type conversion struct {
	flags string
	width int
	// modifier is up to three colons, for %z, or else E or O, which ask for the locale's numerals and are ignored.
	modifier string
	letter   string
}

func (c conversion) format(t time.Time) (value string, known bool) {
	if strings.Contains(c.modifier, ":") {
		return zoneOffset(t, len(c.modifier)), c.letter == "z"
	}
	switch c.letter {
	case "N":
		return c.fraction(t, 9), true
	case "f":
		return c.fraction(t, 6), true
	case "L":
		return c.fraction(t, 3), true
	case "s":
		value = strconv.FormatInt(t.Unix(), 10)
	case "q":
		value = strconv.Itoa(int(t.Month()+2) / 3)
	case "P":
		value = t.Format("pm")
	default:
		var err error
		value, err = strftime.Format("%"+c.letter, t)
		if err != nil {
			return "", false
		}
	}
	if strings.Contains(c.flags, "^") {
		value = strings.ToUpper(value)
	}
	return c.padded(value), true
}

// fraction returns the first digits of the fraction of the second: as many as the width says, or else usual.
func (c conversion) fraction(t time.Time, usual int) string {
	digits := c.width
	if digits == 0 {
		digits = usual
	}
	return (fmt.Sprintf("%09d", t.Nanosecond()) + strings.Repeat("0", digits))[:digits]
}

// padded applies the width and the last padding flag. As on Windows, # means the same as -.
func (c conversion) padded(value string) string {
	sign := ""
	digits := strings.TrimLeft(value, " ")
	if c.letter == "z" {
		sign = value[:1]
		digits = value[1:]
	}
	number, err := strconv.ParseUint(digits, 10, 64)
	if err != nil {
		return fmt.Sprintf("%*s", c.width, value)
	}
	width := c.width
	if width == 0 {
		width = len(value)
	}
	padding := strings.ReplaceAll(c.flags, "^", "")
	if padding == "" && strings.ContainsAny(c.letter, "ekl") {
		padding = "_"
	}
	bare := strconv.FormatUint(number, 10)
	switch padding[max(0, len(padding)-1):] {
	case "-", "#":
		return sign + bare
	case "_":
		return fmt.Sprintf("%*s", width, sign+bare)
	default:
		return fmt.Sprintf("%s%0*d", sign, width-len(sign), number)
	}
}

// zoneOffset returns %:z, %::z or %:::z. The last leaves out minutes that are zero.
func zoneOffset(t time.Time, colons int) string {
	switch colons {
	case 1:
		return t.Format("-07:00")
	case 2:
		return t.Format("-07:00:00")
	default:
		return strings.TrimSuffix(t.Format("-07:00"), ":00")
	}
}

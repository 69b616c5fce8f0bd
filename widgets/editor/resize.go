package editor

import (
	"image"
	"math"
	"strconv"
	"strings"

	"snapfall/internal/annotate"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// sizeForm is the content of the dialog that resizes the picture. Typing into one field fills in the others.
type sizeForm struct {
	current                image.Point
	width, height, percent *widget.Entry
	keepsProportions       *widget.Check
	// problem says why the size cannot be used.
	problem *canvas.Text
	confirm *widgets.Button
}

// AskForSize asks for a new size of the picture, in pixels. Resize is called only with one that a picture can have.
func (e *Editor) AskForSize(current image.Point, resize func(image.Point)) {
	form := newSizeForm(current)
	submit := func() {
		if size, problem := form.size(); problem == "" {
			e.frame.CloseSheet()
			resize(size)
		}
	}
	form.confirm = widgets.NewButton(widgets.Primary, "", lang.L("Resize"), submit)
	column := func(label string, field *widget.Entry) fyne.CanvasObject {
		field.OnSubmitted = func(string) { submit() }
		sized := container.NewGridWrap(fyne.NewSize(96, field.MinSize().Height), field)
		return widgets.VBox(4, widgets.TextLine(label, 13, theme.ColorNamePlaceHolder, false), sized)
	}
	body := widgets.VBox(10,
		widgets.TextLine(lang.L("Resize the image"), 17, theme.ColorNameForeground, true),
		widgets.HBox(10,
			column(lang.L("Width"), form.width),
			column(lang.L("Height"), form.height),
			column(lang.L("Percent"), form.percent)),
		form.keepsProportions,
		widgets.Themed(form.problem, func() { form.problem.Color = theme.Color(theme.ColorNameError) }))
	e.frame.Dialog(body, form.width,
		widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), e.frame.CloseSheet), form.confirm)
	form.width.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func newSizeForm(current image.Point) *sizeForm {
	f := &sizeForm{current: current, problem: &canvas.Text{TextSize: 13}}
	f.width = f.newField(current.X)
	f.height = f.newField(current.Y)
	f.percent = f.newField(100)
	f.keepsProportions = widget.NewCheck(lang.L("Keep proportions"), nil)
	f.keepsProportions.Checked = true
	f.keepsProportions.OnChanged = func(bool) { f.follow(f.width, current.X) }
	return f
}

// newField returns a field whose value at the present size is given.
func (f *sizeForm) newField(value int) *widget.Entry {
	field := widget.NewEntry()
	field.Text = strconv.Itoa(value)
	field.OnChanged = func(string) { f.follow(field, value) }
	return field
}

// follow brings the other fields in step with one that has changed from its value at the present size.
func (f *sizeForm) follow(changed *widget.Entry, present int) {
	number, isPercentage := strings.CutSuffix(strings.TrimSpace(changed.Text), "%")
	value, ok := parsePositive(number)
	if isPercentage && ok && changed != f.percent {
		// It goes to its own field, which then fills in this one.
		f.percent.Text = number
		f.percent.Refresh()
		changed = f.percent
		present = 100
	}
	fill := func(field *widget.Entry, text string) {
		if field != changed {
			field.Text = text // SetText would report a change
			field.Refresh()
		}
	}
	scaled := func(length int) string {
		return strconv.Itoa(max(1, int(math.Round(float64(length)*value/float64(present)))))
	}
	switch {
	case changed != f.percent && !f.keepsProportions.Checked:
		fill(f.percent, "")
	case ok:
		fill(f.width, scaled(f.current.X))
		fill(f.height, scaled(f.current.Y))
		fill(f.percent, scaled(100))
	default:
		fill(f.width, "")
		fill(f.height, "")
		fill(f.percent, "")
	}
	_, f.problem.Text = f.size()
	f.problem.Refresh()
	f.confirm.SetEnabled(f.problem.Text == "")
}

// parsePositive reads a number of up to nine characters, with a decimal point or comma.
func parsePositive(text string) (float64, bool) {
	const maxLength = 9
	text = strings.ReplaceAll(strings.TrimSpace(text), ",", ".")
	if len(text) > maxLength || strings.Trim(text, "0123456789.") != "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil && value > 0
}

// size returns the size that is entered, or what is wrong with it.
func (f *sizeForm) size() (size image.Point, problem string) {
	width, widthErr := strconv.Atoi(strings.TrimSpace(f.width.Text))
	height, heightErr := strconv.Atoi(strings.TrimSpace(f.height.Text))
	size = image.Pt(width, height)
	switch {
	case widthErr != nil || heightErr != nil || width < 1 || height < 1:
		return size, lang.L("Enter whole numbers above zero.")
	case annotate.CheckSize(size) != nil:
		return size, lang.L("That is too large.")
	default:
		return size, ""
	}
}

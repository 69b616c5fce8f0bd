package prefs

import (
	"reflect"
	"slices"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
)

// Checklist is what the first-start window shows. Its texts are translated already.
type Checklist struct {
	Title, Subtitle string
	Steps           []Step
	// Footer stands beside the button that closes the window.
	Footer string
	Close  Action
}

// Action is a button.
type Action struct {
	Key               Key
	Label             string
	Primary, Disabled bool
}

// ChecklistActions is what a checklist can ask for.
type ChecklistActions struct {
	// Do is called for a button, or for a switch that has been pressed.
	Do   func(key Key)
	Copy func(text string)
}

// ChecklistView shows a checklist, with its text wrapped to the window's width.
type ChecklistView struct {
	root    *widgets.WindowRoot
	actions ChecklistActions

	list  Checklist
	width float32
	// steps holds a box for each step, and is nil until they have been built.
	steps          []*fyne.Container
	column, footer *fyne.Container
	scroll         *container.Scroll
}

const (
	checklistMarginDP   = 24
	minChecklistWidthDP = 340
	// maxChecklistWidthDP is wide enough for a line of sway's configuration.
	maxChecklistWidthDP = 600
)

// NewChecklistView builds the window in root. Show fills in the steps.
func NewChecklistView(root *widgets.WindowRoot, actions ChecklistActions) *ChecklistView {
	v := &ChecklistView{
		root:    root,
		actions: actions,
		width:   maxChecklistWidthDP,
		column:  widgets.VBox(16),
		footer:  container.NewStack(),
	}
	v.scroll = container.NewVScroll(widgets.Inset(0, 20, container.New(checklistColumn{v}, v.column)))
	v.scroll.SetMinSize(fyne.NewSize(minChecklistWidthDP, 240))
	bottom := widgets.VBox(0, widgets.Divider(), widgets.Inset(0, 12, container.New(checklistColumn{v}, v.footer)))
	// The order of the objects is the Tab order.
	border := layout.NewBorderLayout(nil, bottom, nil, nil)
	root.SetContent(container.New(checklistLayout{v, border}, v.scroll, bottom))
	root.OnKey = v.key
	return v
}

func (v *ChecklistView) key(key widgets.Key) bool {
	if key.Is(0, fyne.KeyEscape) && !key.Repeated {
		v.actions.Do(v.list.Close.Key)
		return true
	}
	return key.Repeated && (key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace)
}

// Show brings the window up to date. A step that is unchanged keeps the keyboard focus.
func (v *ChecklistView) Show(list Checklist) {
	before := v.list
	if reflect.DeepEqual(before, list) {
		return
	}
	v.list = list
	if len(list.Steps) != len(v.steps) {
		v.build()
	} else {
		for i, step := range list.Steps {
			if !reflect.DeepEqual(step, before.Steps[i]) {
				v.replace(v.steps[i], v.buildStep(step))
			}
		}
		if list.Footer != before.Footer || list.Close != before.Close {
			v.replace(v.footer, v.buildFooter())
		}
	}
	v.scroll.Content.Resize(v.scroll.Content.MinSize().Max(v.scroll.Size()))
	v.root.Refresh()
}

// Height returns the height at which nothing needs scrolling.
func (v *ChecklistView) Height() float32 {
	return v.root.MinSize().Height - v.scroll.MinSize().Height + v.scroll.Content.MinSize().Height
}

// replace swaps a box's content. It unfocuses a control that is removed, which would otherwise still react to Enter.
func (v *ChecklistView) replace(box *fyne.Container, object fyne.CanvasObject) {
	if focused, ok := v.root.Focused().(fyne.CanvasObject); ok && containsObject(box, focused) {
		v.root.Focus(nil)
	}
	setChild(box, object)
}

func containsObject(outer, inner fyne.CanvasObject) bool {
	if outer == inner {
		return true
	}
	box, isBox := outer.(*fyne.Container)
	return isBox && slices.ContainsFunc(box.Objects, func(o fyne.CanvasObject) bool { return containsObject(o, inner) })
}

func (v *ChecklistView) build() {
	v.root.Focus(nil)
	v.steps = nil
	var lines []fyne.CanvasObject
	for _, step := range v.list.Steps {
		box := container.NewStack(v.buildStep(step))
		v.steps = append(v.steps, box)
		lines = append(lines, box)
	}
	v.column.Objects = []fyne.CanvasObject{v.buildHeader(), card(lines...)}
	v.column.Refresh()
	setChild(v.footer, v.buildFooter())
}

func (v *ChecklistView) buildHeader() fyne.CanvasObject {
	const (
		iconDP = 48
		gap    = 14
	)
	icon := canvas.NewImageFromImage(assets.Icon(4 * iconDP))
	icon.SetMinSize(fyne.NewSquareSize(iconDP))
	text := widgets.VBox(2,
		widgets.TextLine(v.list.Title, 20, theme.ColorNameForeground, true),
		widgets.Paragraph(v.list.Subtitle, labelDP, v.width-iconDP-gap, theme.ColorNamePlaceHolder))
	return widgets.HBox(gap, centreVertically(icon), centreVertically(text))
}

func (v *ChecklistView) buildFooter() fyne.CanvasObject {
	button := v.button(v.list.Close)
	width := v.width - button.MinSize().Width - marginDP
	return textAndControl(widgets.Paragraph(v.list.Footer, hintDP+1, width, theme.ColorNamePlaceHolder), button)
}

func (v *ChecklistView) button(action Action) *widgets.Button {
	style := widgets.Outlined
	if action.Primary {
		style = widgets.Primary
	}
	button := widgets.NewButton(style, "", action.Label, func() { v.actions.Do(action.Key) })
	button.SetEnabled(!action.Disabled)
	return button
}

// checklistLayout rebuilds the checklist when the window's width changes its line breaks.
type checklistLayout struct {
	view   *ChecklistView
	border fyne.Layout
}

func (l checklistLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return l.border.MinSize(objects)
}

func (l checklistLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := min(maxChecklistWidthDP, float32(int(size.Width))-2*checklistMarginDP)
	if v := l.view; size.Width >= minChecklistWidthDP && width != v.width && v.steps != nil {
		v.width = width
		v.build()
	}
	l.border.Layout(objects, size)
}

// checklistColumn centres its one object at the checklist's width, and asks for no width itself.
type checklistColumn struct{ view *ChecklistView }

func (checklistColumn) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, objects[0].MinSize().Height)
}

func (c checklistColumn) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(fyne.NewSize(c.view.width, objects[0].MinSize().Height))
	objects[0].Move(fyne.NewPos(float32(int(size.Width-c.view.width)/2), 0))
}

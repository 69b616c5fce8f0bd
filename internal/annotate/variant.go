package annotate

import "snapfall/assets"

// Variant is one of the forms that a tool's marks can take, such as an outline or a filled shape.
type Variant struct {
	// Label is in English, and is translated where it is shown.
	Label string
	Glyph assets.Glyph
}

// ChosenVariants holds, for each Tool, an index into its ToolInfo.Variants.
type ChosenVariants [toolCount]int

// SetVariant sets the form of the selected mark and of its tool's later ones, or else that of the active tool's.
// The index is into Frame.Variants, and is ignored if it is out of range.
func (e *Editor) SetVariant(index int) {
	tool := e.styledTool()
	if index < 0 || index >= len(tool.variants) {
		return
	}
	e.style.Variants[tool.id] = index
	if e.selected != none {
		e.restyleSelected(func(spec *markSpec) { spec.variant = index })
	}
}

// NextVariant steps to the next form of the selected mark, if a tool has made it. Otherwise it chooses
// the tool, and steps to the next form of that. It ignores a tool that has only one.
func (e *Editor) NextVariant(id Tool) {
	tool, ok := e.availableTool(id)
	if !ok || len(tool.variants) == 0 {
		return
	}
	if e.styledTool() != tool {
		e.Choose(id)
	}
	e.SetVariant((e.variant() + 1) % len(tool.variants))
}

// ChooseByKey chooses a tool. Twice in a row, it steps to the tool's next form.
// It does not after drawing, since many people press a tool's key before each mark.
func (e *Editor) ChooseByKey(id Tool) {
	if e.lastKeyTool == e.tool && e.tool.id == id && len(e.tool.variants) > 0 {
		e.NextVariant(id)
	} else {
		e.Choose(id)
	}
	e.lastKeyTool = e.tools[id]
}

// variant returns the form of the selected mark, or else of the next one.
func (e *Editor) variant() int {
	if e.selected != none {
		return e.selectedMark().variant
	}
	return e.style.Variants[e.styledTool().id]
}

// knownVariants replaces each index that its tool does not have with the first.
func knownVariants(chosen ChosenVariants) (known ChosenVariants) {
	for _, info := range Tools() {
		if index := chosen[info.Tool]; index > 0 && index < len(info.Variants) {
			known[info.Tool] = index
		}
	}
	return known
}

package editor

import (
	"image"
	"image/color"

	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/editor"
)

func backdropFills() []editor.Fill {
	var fills []editor.Fill
	for fill := annotate.NoFill; fill <= annotate.Clear; fill++ {
		from, to := fill.Colors()
		fills = append(fills, editor.Fill{From: from, To: to})
	}
	return fills
}

func viewState(f *frame) editor.State {
	b := f.Backdrop
	return editor.State{
		Scene: editor.Scene{
			Tiles:         f.Tiles,
			Origin:        f.Origin,
			Page:          f.Page,
			Outline:       f.Outline,
			Crop:          f.Crop,
			Strip:         f.Strip,
			Caret:         f.Caret,
			Probe:         f.Probe,
			Handles:       f.Handles,
			Grabs:         f.Grabs,
			TextSelection: f.TextSelection,
			Composition:   f.Composition,
			TextAreas:     f.TextAreas,
		},
		Controls: editor.Controls{
			Tool:        f.Tool,
			Color:       f.Color,
			Width:       f.Width,
			VariantTool: f.VariantTool,
			Variant:     f.Variant,
			Zoom:        f.Zoom,
			Size:        f.Size,
			CanUndo:     f.CanUndo,
			CanRedo:     f.CanRedo,
			Text:        f.Text,
			Suggesting:  f.suggesting,
			Backdrop:    editor.Backdrop{Fill: int(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow},
		},
	}
}

func (c *controller) pointerInput() editor.Input {
	return editor.Input{
		Held: func() editor.Held {
			held := c.window.Native.HeldKeys()
			return editor.Held{Shift: held.Shift, Ctrl: held.Ctrl, Space: held.Space}
		},
		Resized: func(size image.Point, scale float64) { c.edit(func(d *annotate.Editor) { d.Resize(size, scale) }) },
		Press:   func(at image.Point, again bool) { c.edit(func(d *annotate.Editor) { d.Press(at, again) }) },
		Move:    func(at image.Point, shift bool) { c.edit(func(d *annotate.Editor) { d.Move(at, shift) }) },
		Release: func(at image.Point, shift bool) { c.edit(func(d *annotate.Editor) { d.Release(at, shift) }) },
		Pan:     func(by image.Point) { c.edit(func(d *annotate.Editor) { d.Pan(by) }) },
		Scroll:  func(by image.Point) { c.edit(func(d *annotate.Editor) { d.Scroll(by) }) },
		Zoom:    func(step int, about image.Point) { c.edit(func(d *annotate.Editor) { d.ZoomBy(step, about) }) },
		Type:    func(text string) { c.edit(func(d *annotate.Editor) { d.Type(text) }) },
	}
}

func (c *controller) setBackdrop(b editor.Backdrop) {
	backdrop := annotate.Backdrop{Fill: annotate.Fill(b.Fill), Padding: b.Padding, Radius: b.Radius, Shadow: b.Shadow}
	c.edit(func(d *annotate.Editor) { d.SetBackdrop(backdrop) })
}

// actions connects the view's controls to the worker.
func (c *controller) actions() editor.Actions {
	controls := editor.Actions{
		Input:       c.pointerInput(),
		Choose:      func(tool editor.Tool) { c.edit(func(d *annotate.Editor) { d.Choose(tool) }) },
		SetColor:    func(ink color.NRGBA) { c.edit(func(d *annotate.Editor) { d.SetColor(ink) }) },
		SetWidth:    func(width int) { c.edit(func(d *annotate.Editor) { d.SetWidth(width) }) },
		SetVariant:  func(index int) { c.edit(func(d *annotate.Editor) { d.SetVariant(index) }) },
		Rotate:      func(clockwise bool) { c.edit(func(d *annotate.Editor) { d.Rotate(clockwise) }) },
		Resize:      c.sender((*worker).askForSize),
		Paste:       c.sender((*worker).pastePicture),
		SetBackdrop: c.setBackdrop,
		Key:         func(key widgets.Key) { c.send(func(w *worker) { w.keyboard.Key(key) }) },
		Undo:        func() { c.edit((*annotate.Editor).Undo) },
		Redo:        func() { c.edit((*annotate.Editor).Redo) },
		ResetCrop:   func() { c.edit((*annotate.Editor).Delete) },
		EndCrop:     func() { c.edit((*annotate.Editor).Confirm) },
		Fit:         func() { c.edit((*annotate.Editor).Fit) },
		ActualSize:  func() { c.edit((*annotate.Editor).ActualSize) },
		ZoomIn:      c.sender((*worker).zoomIn),
		ZoomOut:     c.sender((*worker).zoomOut),
		Copy:        c.sender((*worker).copy),
		Suggest:     c.sender((*worker).suggest),
		CopyText:    c.sender((*worker).copyPictureText),
		Save:        c.sender((*worker).save),
		SaveAs:      c.sender((*worker).saveAs),
	}
	if c.original.Name != "" {
		controls.Replace = c.sender((*worker).askToReplace)
	}
	return controls
}

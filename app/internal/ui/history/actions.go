package history

import (
	"slices"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/undo"
	"snapfall/assets"
	"snapfall/widgets"
)

// Picture implements actionui.View.
func (c *controller) Picture() actions.Picture {
	file, _ := c.view.Selected()
	return actions.Picture{Path: file.Path}
}

// ShowMessage implements actionui.View.
func (c *controller) ShowMessage(text string) {
	c.window.Root.HideMessage()
	if text != "" {
		c.window.Root.ShowMessage(text)
	}
}

// ShowMenu implements actionui.View. Only a QR code's menu has a text.
func (c *controller) ShowMenu(text string, choices ...widgets.Choice) {
	if text == "" {
		c.window.Root.Menu(c.view.Pressed, choices...)
		return
	}
	// Enter takes the last choice, which should copy and not open anything.
	slices.Reverse(choices)
	choices = slices.Insert(choices, 0, widgets.Choice{Label: lang.L("Cancel")})
	c.window.Root.Ask(lang.L("QR code"), text, choices...)
}

// HandedOn implements actionui.View. The window stays.
func (*controller) HandedOn() {}

// Trashed implements actionui.View.
func (c *controller) Trashed(restore func() (string, error)) {
	c.deletions.Push(undo.NewDeletion(restore))
	choice := widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Undo"), Do: c.undo}
	c.window.Root.ShowMessage(lang.L("Moved to the trash"), choice)
}

func (c *controller) open() {
	if c.text.shown != c.view.Search.Text {
		c.text.opensResult = true
		return
	}
	if c.Picture().Path != "" {
		c.runner.Open()
	}
}

func (c *controller) dragOut() {
	thumbnail := c.view.SelectedPicture()
	if thumbnail == nil {
		return
	}
	host := c.env.Manager.Host
	c.runner.Drag(actionui.DragCard(thumbnail, host.Scale(), host.Look()))
}

func (c *controller) undo() {
	if latest := c.deletions.Latest(); latest != nil {
		c.restore(latest)
	}
}

// restore brings a file back from the trash. If that fails, it says why and keeps the deletion for another try.
func (c *controller) restore(deletion *undo.Deletion) {
	c.window.Root.HideMessage()
	c.deletions.Remove(deletion)
	c.window.Try(func() error {
		path, err := deletion.Restore()
		if !c.window.IsOpen() {
			return err
		}
		c.window.Do(func() {
			if err != nil {
				c.offerRetry(deletion, err)
				return
			}
			c.toSelect = path
			c.filter()
		})
		return nil
	})
}

func (c *controller) offerRetry(deletion *undo.Deletion, err error) {
	c.deletions.Failed(deletion, err)
	retry := widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Try again"), Do: func() { c.restore(deletion) }}
	c.window.Root.ShowMessage(ui.Sentence(err), retry)
}

package history

import (
	"errors"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/ui"
	"snapfall/app/service"
	"snapfall/widgets"
)

// showBanner offers to search text, or says how far reading it has come.
func (c *controller) showBanner() {
	if c.text.known {
		c.view.ShowBanner(c.banner())
	}
}

func (c *controller) banner() widgets.Banner {
	status := c.text.state.SearchStatus
	isSearching := c.view.Search.Text != ""
	switch {
	case status.Problem != "":
		text := ui.Sentence(errors.New(status.Problem))
		explain := func() { c.window.Root.Ask(lang.L("Text search"), text, widgets.Choice{Label: lang.L("Close")}) }
		return widgets.Banner{Text: text, Action: widgets.Choice{Label: lang.L("Details"), Do: explain}}
	case !status.Enabled && (isSearching || !c.text.dismissed):
		return c.offer()
	case status.Waiting > 0:
		return progressBanner(status)
	case status.Unreadable > 0 && isSearching:
		count := map[string]int{"Count": status.Unreadable}
		return widgets.Banner{Text: lang.L("Screenshots whose text cannot be read: {{.Count}}", count)}
	default:
		return widgets.Banner{}
	}
}

func progressBanner(status service.SearchStatus) widgets.Banner {
	banner := widgets.Banner{Done: status.Total - status.Waiting, Total: status.Total}
	counts := map[string]int{"Done": banner.Done, "Total": banner.Total}
	switch status.Resting {
	case service.OnBattery:
		banner.Text = lang.L("Paused on battery: {{.Done}} of {{.Total}} read", counts)
	case service.Capturing:
		banner.Text = lang.L("Paused while capturing: {{.Done}} of {{.Total}} read", counts)
	default:
		banner.Text = lang.L("Reading text for search: {{.Done}} of {{.Total}}", counts)
	}
	return banner
}

// offer can be dismissed, and then shows only during a search.
func (c *controller) offer() widgets.Banner {
	banner := widgets.Banner{
		Text:   lang.L("Find screenshots by their text"),
		Action: widgets.Choice{Label: lang.L("Turn on"), Do: c.askToTurnOn},
	}
	if !c.text.dismissed {
		banner.Dismiss = func() {
			c.text.dismissed = true
			c.window.Root.Focus(c.view.Search)
			c.showBanner()
			c.window.Go(c.text.index.DismissOffer)
		}
	}
	return banner
}

// askToTurnOn says what would be stored, and where.
func (c *controller) askToTurnOn() {
	index := c.text.index
	c.window.Root.Focus(c.view.Search) // which gets the keyboard back afterwards
	c.window.Go(func() {
		folder, missing := index.Requirements(c.window.Context())
		c.window.Do(func() {
			paragraphs := whatIsStored(folder)
			if missing != nil {
				paragraphs = append(paragraphs, ui.Sentence(missing))
			}
			c.window.Root.Explain(lang.L("Search the text in screenshots?"), paragraphs,
				widgets.Choice{Label: lang.L("Cancel")},
				widgets.Choice{Label: lang.L("Turn on"), Do: func() { c.window.Try(index.TurnOn) }})
		})
	})
}

func whatIsStored(folder string) []string {
	return []string{
		lang.L("Snapfall will read your screenshots in the background and store every word in them, passwords too."),
		lang.L("The words stay on this computer, unencrypted, in {{.Folder}}", map[string]string{"Folder": folder}),
		lang.L("Deleting a screenshot deletes its words. Turning search off in the settings deletes them all."),
	}
}

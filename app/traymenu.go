package app

import (
	"context"
	"image"

	"snapfall/app/stage"
	"snapfall/internal/desktop/tray"
)

// showTrayMenu opens the menu in a window of ours, for a tray that cannot show it. It returns at once.
func (r *resident) showTrayMenu(entries []tray.Entry, icon image.Rectangle) {
	menu := stage.TrayMenu{Icon: icon, Failed: r.tell}
	menu.Chosen = func(index int) { entries[index].Chosen() }
	for _, entry := range entries {
		menu.Labels = append(menu.Labels, entry.Label)
	}
	r.feedback.betweenShots(r.alive, func(ctx context.Context) {
		displays, err := r.screen.Displays(ctx)
		if err != nil {
			r.tell(err)
			return
		}
		menu.Display = displays.At(icon.Min.Add(icon.Size().Div(2))).Bounds
		r.feedback.ShowTrayMenu(menu)
	})
}

package daemon

import (
	"context"
	"strings"
	"sync"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
)

// nearMissCheck warns of a name in privacy.protected that seems meant for an open window, but does not match it.
type nearMissCheck struct {
	settings settings.File
	windows  func(context.Context) (capture.Windows, error)
	notify   func(title, body string)
	// reported has each warning so far as a key.
	reported sync.Map
}

// run gives each warning once, since the name may be right after all, and its program not running.
func (c *nearMissCheck) run(ctx context.Context) {
	protected := c.settings.Load().Protected
	if len(protected) == 0 {
		return
	}
	ctx, cancel := flow.WithTimeout(ctx)
	defer cancel()
	windows, _ := c.windows(ctx) // the screenshot has just listed them, and the next one reports a failure
	var news []string
	for _, miss := range windows.NearMisses(protected) {
		_, known := c.reported.LoadOrStore(miss, true)
		if !known {
			news = append(news, miss)
		}
	}
	if len(news) > 0 {
		c.notify("A window may not be protected", strings.Join(news, "\n"))
	}
}

package daemon

import (
	"context"
	"log/slog"
	"os"

	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/internal/desktop/autostart"
)

// mayBeLogin reports whether a start without --background may come from the login all the same.
func mayBeLogin(entry autostart.Entry) bool {
	if entry.LacksFlag() {
		return appenv.StartedBy() != flow.Terminal
	}
	return os.Getenv("DESKTOP_AUTOSTART_ID") != ""
}

// upgradeLoginEntry adds --background to an entry that lacks it, so that the next login can be told for sure.
func upgradeLoginEntry(ctx context.Context, entry autostart.Entry, log *slog.Logger) {
	if !entry.LacksFlag() {
		return
	}
	program, err := os.Executable()
	if err == nil {
		entry.Program = program
		err = entry.AddFlag(ctx)
	}
	if err != nil {
		log.Warn("the entry for the login was not updated", "error", err)
	}
}

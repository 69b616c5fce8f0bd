package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"snapfall/app/flow"
	"snapfall/app/internal/search"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/store/textindex"
	"snapfall/internal/system/clock"
)

const folderKey = "folder"

// searcher is a Program that keeps an index of the screenshots' text.
type searcher interface {
	SearchLibrary() search.Library
}

type foundJSON struct {
	Path     string    `json:"path"`
	Modified time.Time `json:"modified"`
}

func (c *CLI) searchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "search WORD...",
		Short: "Find screenshots by the text in them",
		Long: `Prints the paths of the screenshots that hold every word, newest first, after
reading those that are not in the index yet. A word may be part of a longer
one, in any letter case. Exits 1 if no screenshot matches.

Search is off until "snapfall config set search.enabled true". The words are
then stored unencrypted, on this computer only. Turning it off deletes them.`,
		Example:           formatExamples("snapfall search invoice 2026", "snapfall search --json -- --force"),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, args []string) error {
			return c.search(cmd.Context(), queryOf(args))
		},
	}
	setOwnArgsCheck(cmd, func(_ *cobra.Command, args []string) error {
		if queryOf(args).IsEmpty() {
			return errors.New("search needs a WORD to find")
		}
		return nil
	})
	return cmd
}

func queryOf(args []string) textindex.Query { return textindex.ParseQuery(strings.Join(args, " ")) }

func (c *CLI) search(ctx context.Context, query textindex.Query) error {
	program, ok := c.Program.(searcher)
	if !ok {
		return errors.New("this program keeps no search index")
	}
	c.loadSettings() // for its warnings
	showProgress, clearProgress := c.readingProgress()
	result, err := program.SearchLibrary().Find(ctx, query, showProgress)
	clearProgress()
	if ctx.Err() != nil {
		return flow.ErrCancelled
	}
	if err != nil {
		return err
	}
	if err := c.printFound(result); err != nil {
		return err
	}
	if result.Read > 0 {
		c.notifyOfIndex(ctx)
	}
	if result.StoreErr != nil {
		c.warn(result.StoreErr.Error())
	}
	switch {
	case result.ReadErr != nil:
		return fmt.Errorf("not every screenshot was searched: %w", result.ReadErr)
	case len(result.Found) > 0:
		return nil
	case result.Unreadable > 0:
		return fmt.Errorf("no screenshot holds every word; %d could not be read", result.Unreadable)
	default:
		return errors.New("no screenshot holds every word")
	}
}

func (c *CLI) printFound(result search.Result) error {
	listed := make([]foundJSON, len(result.Found))
	var text strings.Builder
	zone := clock.Zone()
	for i, entry := range result.Found {
		listed[i] = foundJSON{Path: entry.Path, Modified: entry.Time.In(zone)}
		text.WriteString(entry.Path + "\n")
	}
	return c.print(listed, c.safeForTerminal(text.String()))
}

// readingProgress returns functions that write and blank a line on standard error, if that is a terminal.
func (c *CLI) readingProgress() (show func(done, total int), blank func()) {
	file, isFile := c.Err.(*os.File)
	if !isFile || !isTerminal(file) {
		return func(int, int) {}, func() {}
	}
	width := 0
	show = func(done, total int) {
		line := fmt.Sprintf("Reading screenshot %d of %d", done+1, total)
		width = max(width, len(line))
		_, _ = fmt.Fprintf(file, "\r%-*s", width, line)
	}
	blank = func() {
		if width > 0 {
			_, _ = fmt.Fprintf(file, "\r%*s\r", width+len("^C"), "")
		}
	}
	return show, blank
}

// notifyOfIndex has the background process, if there is one, look at the index again for History.
func (c *CLI) notifyOfIndex(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	_, _ = c.Program.Status(ctx)
}

// tidyIndex runs after each command, so that words leave the disk even if no background process runs: all of them if
// search has been turned off, and stale ones after a command that may have redacted a picture or moved the folder.
// It fails only the command that has turned search off, and warns otherwise.
func (c *CLI) tidyIndex(ctx context.Context, cmd *cobra.Command) error {
	program, ok := c.Program.(searcher)
	if !ok || cmd.Hidden {
		return nil
	}
	library := program.SearchLibrary()
	if c.changedKey == folderKey || commandName(cmd) == "redact" {
		if err := library.Prune(context.WithoutCancel(ctx)); err != nil {
			c.warn(err.Error())
		}
		return nil
	}
	err := library.EraseIfOff()
	if err != nil && c.changedKey != settings.SearchKey {
		c.warn(err.Error())
		return nil
	}
	return err
}

// explainSearch says what is stored, once search has been turned on.
func (c *CLI) explainSearch(ctx context.Context, current settings.Settings) error {
	program, ok := c.Program.(searcher)
	if !ok {
		return nil
	}
	if err := search.CheckOCR(ctx, current.TextLanguages); err != nil {
		c.warn(err.Error())
	}
	if c.json {
		return nil
	}
	const format = "Search is on. The words in your screenshots are stored unencrypted, on this computer only, " +
		"in %s. Turning search off deletes them.\n"
	return c.print(nil, fmt.Sprintf(format, printable(program.SearchLibrary().Dir)))
}

func describeSearch(s service.SearchStatus) string {
	text := "off"
	if s.Enabled {
		text = fmt.Sprintf("%d of %d screenshots read", s.Indexed, s.Total)
	}
	if s.Unreadable > 0 {
		text += fmt.Sprintf(", %d unreadable", s.Unreadable)
	}
	switch {
	case s.Problem != "":
		return text + "; " + s.Problem
	case s.Resting == service.OnBattery:
		return text + "; resting on battery"
	case s.Resting == service.Capturing:
		return text + "; resting during a screenshot or recording"
	case s.Waiting > 0:
		return text + "; reading"
	default:
		return text
	}
}

package cli

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"snapfall/app/flow"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/store/library"
)

// after returns what --edit and --pin ask for, or nothing if the setting is to decide.
func (o *captureOptions) after(flags *pflag.FlagSet, setting settings.After) (settings.After, error) {
	refusesSetting := setting == settings.AfterEdit && flags.Changed("edit") ||
		setting == settings.AfterPin && flags.Changed("pin")
	switch {
	case o.edit && o.pin:
		return "", errors.New("give --edit or --pin, not both")
	case o.edit:
		return settings.AfterEdit, nil
	case o.pin:
		return settings.AfterPin, nil
	case refusesSetting:
		return settings.AfterPreview, nil
	default:
		return "", nil
	}
}

// viewAfter returns the window that a request's flags ask for, if any.
func viewAfter(req flow.Request) (view service.View, ok bool) {
	views := map[settings.After]service.View{settings.AfterEdit: service.Editor, settings.AfterPin: service.Pin}
	view, ok = views[req.After]
	return view, ok
}

// checkOutputOpens refuses --edit and --pin with an output that cannot be read again.
func checkOutputOpens(req flow.Request) error {
	if _, opens := viewAfter(req); !opens {
		return nil
	}
	_, isStream := req.Target.(library.Stream)
	if file, isFile := req.Target.(library.File); isFile {
		info, err := os.Stat(string(file))
		isStream = err == nil && !info.Mode().IsRegular()
	}
	if isStream {
		return fmt.Errorf("--%s opens the file that --output writes; name a file or a folder", req.After)
	}
	return nil
}

// openOutput has the background process open the file that --output has written, if a flag asks for that.
func (c *CLI) openOutput(ctx context.Context, req flow.Request, outcome flow.Outcome, wait bool) error {
	view, opens := viewAfter(req)
	if !opens {
		return nil
	}
	picture, err := c.readPicture(ctx, outcome.Path)
	if err == nil {
		err = c.Program.Open(ctx, service.Opening{
			View:    view,
			Path:    []byte(outcome.Path),
			Picture: picture,
			From:    outcome.From,
			Wait:    wait,
		})
	}
	// As with a preview, an interrupt only ends the wait.
	if err == nil || ctx.Err() != nil {
		return nil
	}
	return fmt.Errorf("the image is saved, but did not open: %w", err)
}

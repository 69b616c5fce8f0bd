package cli

import (
	"context"

	"snapfall/app/flow"
)

// requestRecorder is the Program of a capturing command that is only read. It keeps the request and cancels it,
// so the command calls nothing else.
type requestRecorder struct {
	Program
	request *flow.Request
	// wantsText is set if the command would copy the text in the request's picture.
	wantsText bool
}

func (r *requestRecorder) Send(_ context.Context, req flow.Request, _ bool, _ func(flow.Outcome)) error {
	r.request = &req
	return flow.ErrCancelled
}

func (r *requestRecorder) TakeAlone(_ context.Context, req flow.Request) flow.Outcome {
	r.request = &req
	return flow.OutcomeOf(flow.ErrCancelled)
}

// forBackground returns the request as the background process must run it, or nil if that cannot.
func (r *requestRecorder) forBackground() *flow.Request {
	req := *r.request
	switch {
	case r.wantsText:
		// The user may still switch to a screenshot, which then goes where any other does.
		req.Selector.Text = true
		req.Target = nil
		req.Format = ""
	case req.Selector.Color:
		req.Target = nil // the flow then copies the colour, as the command would
	case req.Target != nil && req.After != "":
		return nil // it is the command that opens the file which it has written
	}
	return &req
}

package portal

import (
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"strings"

	"github.com/godbus/dbus/v5"
)

const requestInterface = "org.freedesktop.portal.Request"

// The codes of a Response. Any other code may mean a fault, a denied permission or a dialog that was closed.
const (
	Success   = 0
	Cancelled = 1
)

// Response is the portal's answer to a request.
type Response struct {
	Code    uint32
	Results Values
}

// Request is a call that the portal has accepted, and has yet to answer.
type Request struct {
	client *Client
	handle dbus.ObjectPath
}

// Send calls a method with args and then options, to which it adds the handle's token.
// ctx limits only the call, so that Wait can give the user more time.
func (c *Client) Send(ctx context.Context, method string, options Values, args ...any) (Request, error) {
	token := "snapfall" + rand.Text()
	withToken := Values{"handle_token": dbus.MakeVariant(token)}
	maps.Copy(withToken, options)
	args = append(slices.Clone(args), withToken)

	// The expected handle serves to close a request whose call gets no reply. An old portal returns another one.
	sender := strings.NewReplacer(":", "", ".", "_").Replace(c.conn.Names()[0])
	request := Request{client: c, handle: ObjectPath + dbus.ObjectPath("/request/"+sender+"/"+token)}
	if err := c.object(ObjectPath).CallWithContext(ctx, method, 0, args...).Store(&request.handle); err != nil {
		request.close()
		return Request{}, err
	}
	return request, nil
}

// Wait returns the response, or ErrGone. If ctx ends first, it closes the request and returns ctx's cause.
func (r Request) Wait(ctx context.Context) (Response, error) {
	signal, err := r.client.awaitResponse(ctx, r.handle)
	if err != nil {
		if ctx.Err() != nil {
			r.close()
		}
		return Response{}, err
	}
	var response Response
	err = dbus.Store(signal.Body, &response.Code, &response.Results)
	return response, err
}

// close takes the request's dialog off the screen.
func (r Request) close() {
	r.client.object(r.handle).Go(requestInterface+".Close", dbus.FlagNoReplyExpected|dbus.FlagNoAutoStart, nil)
}

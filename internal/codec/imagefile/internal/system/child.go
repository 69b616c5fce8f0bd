package system

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"os"
	"time"
)

// childFlag, followed by a format, makes the program decode its standard input and exit.
const childFlag = "--internal-decode"

// The child is recognised here and not in main, so that every program that links this package can be its own decoder,
// including the tools and the tests.
func init() {
	if len(os.Args) == 3 && os.Args[1] == childFlag {
		time.AfterFunc(timeLimit, func() { os.Exit(1) }) // the parent may have been killed
		if err := serve(Format(os.Args[2]), os.Stdin, os.Stdout); err != nil {
			os.Exit(1)
		}
		os.Exit(0)
	}
}

// decoded is a library's result. Nothing is freed, since the process ends once it is written.
type decoded struct {
	response
	pix    []byte
	stride int
}

func serve(format Format, in io.Reader, out io.Writer) error {
	file, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	result := decoded{}
	err = errors.New("it is empty")
	if len(file) > 0 {
		result, err = decode(format, file)
	}
	if err != nil {
		result = decoded{response: errorResponse(err)}
	}
	buffered := bufio.NewWriterSize(out, 1<<16)
	if err := json.NewEncoder(buffered).Encode(result.response); err != nil {
		return err
	}
	for y := range result.Height {
		_, _ = buffered.Write(result.pix[y*result.stride:][:4*result.Width]) // Flush repeats the error
	}
	return buffered.Flush()
}

func errorResponse(err error) (a response) {
	if !errors.As(err, &a.TooLarge) && !errors.As(err, &a.Missing) {
		a.Refused = RefusedError(cmp.Or(err.Error(), "no reason given"))
	}
	return a
}

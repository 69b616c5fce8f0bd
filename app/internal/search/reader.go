package search

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"snapfall/internal/store/textindex"
	"snapfall/internal/system/subprocess"
)

// HelperArgument starts a copy of the program that calls Serve. It takes the memory for a picture with it when it ends,
// and a crash in it costs only that picture.
const HelperArgument = "read-for-search"

const lowPriorityTimeout = 2 * time.Hour

// Job is a picture to read.
type Job struct {
	File      textindex.File
	Languages []string
	Priority  subprocess.Priority
}

// Reader reads a picture. If that fails because of the picture, the record counts a failure. An error is
// textindex.ErrChanged, or one that any picture would meet, such as a missing tesseract.
type Reader func(context.Context, Job) (textindex.Record, error)

type request struct {
	// Version keeps a helper from after an upgrade from answering a process from before it.
	Version int
	Job     Job
	// Path is the job's, which JSON would force into UTF-8.
	Path []byte
}

type reply struct {
	Record  textindex.Record
	Changed bool
	Fault   string
}

// HelperReader returns a Reader that starts this program, at the given path, for each picture.
func HelperReader(program string) Reader {
	return func(ctx context.Context, job Job) (textindex.Record, error) {
		asked, err := json.Marshal(request{Version: textindex.Version, Job: job, Path: []byte(job.File.Path)})
		if err != nil {
			return textindex.Record{}, err
		}
		output, err := subprocess.Run(ctx, job.Priority, asked, program, HelperArgument)
		var answer reply
		switch {
		case ctx.Err() != nil:
			return textindex.Record{}, context.Cause(ctx)
		case errors.Is(err, subprocess.ErrStart):
			return textindex.Record{}, err
		case len(output) == 0:
			return textindex.Record{}, errors.New("the helper process that reads text ended before it could start")
		case json.Unmarshal(output, &answer) != nil: // it has crashed, or run out of memory
			return textindex.Record{Failures: 1}, nil
		case answer.Changed:
			return textindex.Record{}, textindex.ErrChanged
		case answer.Fault != "":
			return textindex.Record{}, errors.New(answer.Fault)
		default:
			return answer.Record, nil
		}
	}
}

// Serve is the helper's side of HelperReader.
func Serve(in io.Reader, out io.Writer) error {
	var asked request
	if err := json.NewDecoder(in).Decode(&asked); err != nil {
		return fmt.Errorf("%s is for Snapfall's own use: %w", HelperArgument, err)
	}
	if asked.Version != textindex.Version {
		return json.NewEncoder(out).Encode(reply{Fault: "Snapfall has been upgraded; quit it and start it again"})
	}
	subprocess.Attach(in, asked.Job.Priority)
	// This empty line says that a crash from here on may be the picture's fault.
	if _, err := fmt.Fprintln(out); err != nil {
		return err
	}
	asked.Job.File.Path = string(asked.Path)
	ctx := context.Background()
	if asked.Job.Priority == subprocess.Lowest {
		// On a busy computer, seconds of work take many minutes, which must not count against the picture.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, lowPriorityTimeout)
		defer cancel()
	}
	record, err := ReadHere(ctx, asked.Job)
	answer := reply{Record: record, Changed: errors.Is(err, textindex.ErrChanged)}
	if err != nil {
		answer.Fault = err.Error()
	}
	return json.NewEncoder(out).Encode(answer)
}

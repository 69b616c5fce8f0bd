package atomicfile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
)

// ReplaceFrom is Replace for content that is too large to hold in memory.
func ReplaceFrom(ctx context.Context, path string, perm fs.FileMode, content io.Reader) error {
	return Journal("").replace(ctx, path, perm, copyOf(ctx, content))
}

// CreateFrom is Journal.Create for content that is too large to hold in memory.
func CreateFrom(
	ctx context.Context, dir string, names iter.Seq[string], perm fs.FileMode, content io.Reader,
) (string, error) {
	return Journal("").create(ctx, dir, names, perm, copyOf(ctx, content))
}

// copyOf copies in steps, so that it ends soon after ctx does.
func copyOf(ctx context.Context, content io.Reader) writeFunc {
	const step = 16 << 20
	return func(file *os.File) error {
		for ctx.Err() == nil {
			_, err := io.CopyN(file, content, step)
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return err
			}
		}
		return context.Cause(ctx)
	}
}

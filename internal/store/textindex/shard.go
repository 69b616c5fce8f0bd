package textindex

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"

	"snapfall/internal/store/atomicfile"
)

// shardCount keeps the file that one change rewrites well under a megabyte, at 10,000 pictures.
const shardCount = 64

// shard numbers one of the files over which the records are spread.
type shard uint32

func shardOf(path string) shard { return shard(crc32.ChecksumIEEE([]byte(path)) % shardCount) }

func (s shard) name() string { return fmt.Sprintf("%02x.words", uint32(s)) }

// load returns a shard's records, which last until the buffer is used again. A missing shard has none.
func (x Index) load(s shard, buffer *bytes.Buffer) ([]Record, error) {
	const maxBytes = 256 << 20
	info, err := os.Lstat(x.path(s.name()))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > maxBytes {
		return nil, errDamaged
	}
	file, err := os.Open(x.path(s.name()))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	buffer.Reset()
	buffer.Grow(int(info.Size()) + bytes.MinRead)
	if _, err := buffer.ReadFrom(file); err != nil {
		return nil, err
	}
	return decodeShard(buffer.Bytes())
}

// loadOrRemove is load for the holder of the lock. It removes a shard that cannot be read, since the words of deleted
// pictures could not be taken out of it.
func (x Index) loadOrRemove(s shard, buffer *bytes.Buffer) ([]Record, error) {
	records, err := x.load(s, buffer)
	if err != nil {
		return nil, os.RemoveAll(x.path(s.name()))
	}
	return records, nil
}

// store replaces a shard. It needs the lock.
func (x Index) store(ctx context.Context, s shard, records []Record) error {
	if len(records) == 0 {
		return os.RemoveAll(x.path(s.name()))
	}
	return atomicfile.Replace(ctx, x.path(s.name()), filePerm, encodeShard(records))
}

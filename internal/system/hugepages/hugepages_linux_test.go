package hugepages

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestMemoryIsTouchedAndOfTheSizeAskedFor(t *testing.T) {
	for _, size := range []int{0, 1, 6<<20 - 1, 6 << 20, 8<<20 + 1} {
		buffer := Allocate(size, func(buffer []byte) { copy(buffer, bytes.Repeat([]byte{1}, size)) })
		if len(buffer) != size || cap(buffer) != size || bytes.Count(buffer, []byte{1}) != size {
			t.Errorf("for %d bytes it gives %d, with room for %d", size, len(buffer), cap(buffer))
		}
	}
}

func TestAdviceDoesNotOutliveTheFaults(t *testing.T) {
	buffer := Allocate(32<<20, func([]byte) {})
	maps, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	middle := address(buffer[16<<20:])
	inside := false
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		if _, err := fmt.Sscanf(line, "%x-%x", &from, &to); err == nil {
			inside = from <= middle && middle < to
		} else if inside && strings.HasPrefix(line, "VmFlags:") {
			if strings.Contains(line, " hg") {
				t.Errorf("the buffer still has %s", line)
			}
			return
		}
	}
	t.Error("the buffer is not mapped")
}

func TestOnlyWholePagesWithinTheBoundsAreGivenBack(t *testing.T) {
	page := os.Getpagesize()
	for _, c := range []struct{ from, to, first, pages int }{
		{page, 3 * page, 1, 2},
		{page - 1, 3*page + 1, 1, 2},
		{page + 1, 4*page - 1, 2, 1},
		{page + 1, 2*page - 1, 0, 0},
		{page, page, 0, 0},
	} {
		memory := bytes.Repeat([]byte{1}, 16*page)
		memory = memory[-address(memory)%uintptr(page):]
		want := bytes.Clone(memory)
		clear(want[c.first*page:][:c.pages*page])
		releasePages(memory[c.from:c.to])
		if !bytes.Equal(memory, want) {
			t.Errorf("of bytes %d to %d, it clears %d from %d on",
				c.from, c.to, bytes.Count(memory, []byte{0}), bytes.IndexByte(memory, 0))
		}
	}
}

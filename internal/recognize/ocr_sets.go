package recognize

import (
	"iter"
	"slices"
)

// disjointSets groups the numbers from zero. Each points to a lower one in its set, or to itself.
type disjointSets []int32

func newDisjointSets(count int) disjointSets {
	sets := make(disjointSets, count)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

func (s disjointSets) root(member int) int32 {
	i := int32(member)
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s disjointSets) join(a, b int) {
	first := s.root(a)
	second := s.root(b)
	s[max(first, second)] = min(first, second)
}

// all yields the members of each set in order. The slice is valid only until the next is yielded.
func (s disjointSets) all() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		next := make([]int32, len(s))
		for i := range slices.Backward(s) {
			if root := s.root(i); int(root) != i {
				next[i] = next[root]
				next[root] = int32(i)
			}
		}
		var members []int
		for root := range s {
			if int(s[root]) != root {
				continue
			}
			members = append(members[:0], root)
			for i := next[root]; i != 0; i = next[i] {
				members = append(members, int(i))
			}
			if !yield(members) {
				return
			}
		}
	}
}

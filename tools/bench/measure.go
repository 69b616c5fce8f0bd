package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"time"

	"snapfall/internal/testdesk"
)

// measurement does something once and returns how long the part that counts took.
type measurement func() (time.Duration, error)

func timed(do func() error) measurement {
	return func() (time.Duration, error) {
		began := time.Now()
		err := do()
		return time.Since(began), err
	}
}

// medians returns each measurement's median in milliseconds. They take turns,
// so that a slow spell of the machine falls on all alike.
func medians(runs int, all ...measurement) ([]float64, error) {
	times := make([][]time.Duration, len(all))
	for range runs {
		for i, measure := range all {
			took, err := measure()
			if err != nil {
				return nil, err
			}
			times[i] = append(times[i], took)
		}
	}
	result := make([]float64, len(all))
	for i := range times {
		slices.Sort(times[i])
		result[i] = times[i][runs/2].Seconds() * 1000
	}
	return result, nil
}

func geometricMean(ratios []float64) float64 {
	var sum float64
	for _, ratio := range ratios {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(ratios)))
}

// schedule returns how long and how often a process's threads have run. That is finer than the ticks in stat.
func schedule(p *testdesk.Process) (spent time.Duration, wakeups int) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", p.Process.Pid))
	for _, path := range threads {
		var running, waiting time.Duration
		var turns int
		text, _ := os.ReadFile(path)
		_, _ = fmt.Sscan(string(text), &running, &waiting, &turns) // a thread that has ended counts as nothing
		spent += running
		wakeups += turns
	}
	return spent, wakeups
}

func processorTime(p *testdesk.Process) time.Duration {
	spent, _ := schedule(p)
	return spent
}

func wakeups(p *testdesk.Process) int {
	_, count := schedule(p)
	return count
}

package sleep

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

func TestSleepLastsUntilItsTimeOrTheEndOfItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		errLate := errors.New("late")
		start := time.Now()
		ctx, cancel := context.WithTimeoutCause(t.Context(), time.Minute, errLate)
		defer cancel()
		for _, step := range []struct {
			duration, endsAt time.Duration
			want             error
		}{
			{time.Second, time.Second, nil},
			{time.Hour, time.Minute, errLate},
			{0, time.Minute, errLate},
		} {
			err := For(ctx, step.duration)
			if !errors.Is(err, step.want) || time.Since(start) != step.endsAt {
				t.Errorf("a sleep of %v ends at %v with %v", step.duration, time.Since(start), err)
			}
		}
	})
}

package doctor

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/service"
)

func TestAPauseThatWasLeftBehindExpires(t *testing.T) {
	pause := Pause(filepath.Join(t.TempDir(), "changing"))
	if pause.Active() {
		t.Error("there is a pause without a file")
	}
	writeFile(t, string(pause), "\n")
	for age, want := range map[time.Duration]bool{0: true, 2 * maxPause: false, -2 * maxPause: false} {
		written := time.Now().Add(-age)
		if err := os.Chtimes(string(pause), written, written); err != nil {
			t.Fatal(err)
		}
		if pause.Active() != want {
			t.Errorf("at the age of %v, active is %t", age, !want)
		}
	}
}

func TestTheResidentProcessSeesThePauseBeginAndEnd(t *testing.T) {
	for _, changeErr := range []error{nil, errors.New("the change failed")} {
		synctest.Test(t, func(t *testing.T) {
			d := Doctor{Pause: Pause(filepath.Join(t.TempDir(), "new", "changing"))}
			var steps []string
			note := func(step string) {
				if _, err := os.Stat(string(d.Pause)); err == nil {
					step += " in the pause"
				}
				steps = append(steps, step)
			}
			d.Status = func(context.Context) (service.Status, error) {
				note("status")
				return service.Status{}, nil
			}
			_, err := d.whilePaused(t.Context(), func() error {
				note("change")
				return changeErr
			})
			want := []string{"status in the pause", "change in the pause", "status"}
			if !errors.Is(err, changeErr) || !slices.Equal(steps, want) {
				t.Errorf("got %q, %v", steps, err)
			}
		})
	}
}

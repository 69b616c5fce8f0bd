//go:build unix

package app

import (
	"os"
	"os/signal"
	"syscall"
	"testing"
	"time"
)

func TestTerminationCancelsTheContextEvenAfterFyneHasTakenTheSignal(t *testing.T) {
	ctx, signals := watchSignals()
	defer signal.Stop(signals.caught)
	fynes := make(chan os.Signal, 1)
	signal.Notify(fynes, syscall.SIGTERM)
	signals.reclaim()

	if err := syscall.Kill(os.Getpid(), syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	select {
	case <-ctx.Done():
	case <-time.After(30 * time.Second):
		t.Fatal("the context has not ended")
	}
	if len(fynes) > 0 {
		t.Error("Fyne has got the signal too, and would close the windows before they are saved")
	}
}

func TestDamagedManifestFails(t *testing.T) {
	if status := Main([]byte("[Details"), []string{"--version"}); status != 1 {
		t.Errorf("the exit status is %d", status)
	}
}

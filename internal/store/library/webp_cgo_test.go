//go:build cgo

package library

import "testing"

func TestLossyWebPFollowsTheQualityAndKeepsAlpha(t *testing.T) {
	want := gradient().Pix
	meanError := func(quality int) (sum float64) {
		_, got := savedAsWebP(t, true, quality)
		for i := range want {
			if i%4 == 3 && got[i] != want[i] {
				t.Fatalf("alpha %d became %d", want[i], got[i])
			}
			sum += float64(max(got[i], want[i]) - min(got[i], want[i]))
		}
		return sum / float64(len(want))
	}
	if fine, coarse := meanError(95), meanError(5); fine > 1.5 || coarse <= fine {
		t.Errorf("the mean error is %.2f at quality 95 and %.2f at 5", fine, coarse)
	}
}

package feature

import "testing"

func TestOnlyAFeatureWithAReasonIsRefused(t *testing.T) {
	lacks := Lacks{Mail: "there is no mail program"}
	if err := lacks.Refuse(Mail); lacks.Supports(Mail) || err == nil || err.Error() != lacks[Mail] {
		t.Errorf("Mail is refused with %v", err)
	}
	for _, offered := range []Feature{Always, Windows} {
		if err := lacks.Refuse(offered); !lacks.Supports(offered) || err != nil {
			t.Errorf("feature %d is refused with %v", offered, err)
		}
	}
}

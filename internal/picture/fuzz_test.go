package picture

import (
	"image"
	"testing"
)

func FuzzGeometry(f *testing.F) {
	for _, seed := range []string{
		"800x600+10+20", "1X1+-5-7", " -3, 4 20×30 ", "9999999x9999999-9999999+9999999",
		"0x0+0+0", "1,2,3,4", "16777215, 0,0,0", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if r, err := ParseGeometry(text); err == nil {
			if again, err := ParseGeometry(FormatGeometry(r)); err != nil || again != r || r.Empty() {
				t.Errorf("%q gives %v, and then %v, %v", text, r, again, err)
			}
		}
		if in, err := ParseInsets(text); err == nil {
			whole := image.Rect(0, 0, 50, 50)
			if again, err := ParseInsets(in.String()); err != nil || again != in || !in.Shrink(whole).In(whole) {
				t.Errorf("%q gives %v, and then %v, %v", text, in, again, err)
			}
		}
	})
}

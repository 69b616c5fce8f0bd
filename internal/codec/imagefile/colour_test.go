package imagefile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"os"
	"slices"
	"strings"
	"testing"
)

// Debian's colord-data and libgs-common have these.
const (
	srgbProfile  = "/usr/share/color/icc/colord/sRGB.icc"
	adobeProfile = "/usr/share/color/icc/colord/AdobeRGB1998.icc"
	ghostscript  = "/usr/share/color/icc/ghostscript/"
)

// managedReference returns a file's pixels as ImageMagick converts them with Little CMS.
func (w fixture) managedReference(source string) []byte {
	w.Helper()
	return w.run("convert " + source + " -black-point-compensation -profile " + srgbProfile + " -depth 8 RGBA:-")
}

// withChunk returns a PNG file with a chunk after its header.
func withChunk(file []byte, name string, content []byte) []byte {
	const headerEnd = 33
	chunk := slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(content))), []byte(name), content)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Concat(file[:headerEnd], chunk, file[headerEnd:])
}

func words(values ...uint32) (data []byte) {
	for _, value := range values {
		data = binary.BigEndian.AppendUint32(data, value)
	}
	return data
}

func TestProfilesLookAsTheyDoInLittleCMS(t *testing.T) {
	w := newFixture(t)
	const (
		adobe = " -profile " + adobeProfile + " "
		grey  = " -colorspace Gray -profile " + ghostscript + "sgray.icc "
	)
	// This profile is so large that a JPEG file holds it in three pieces.
	const cmyk = " -profile " + srgbProfile + " -profile " + ghostscript + "default_cmyk.icc "
	for _, v := range []variant{
		{"adobe.png", "convert solid.png" + adobe + "PNG24:adobe.png", 0.5},
		{"alpha.png", "convert clear.png" + adobe + "PNG32:alpha.png", 0.5},
		{"deep.png", "convert solid.png" + adobe + "PNG48:deep.png", 0.5},
		{"palette.png", "convert solid.png -colors 100" + adobe + "palette.png", 0.5},
		{"romm.png", "convert solid.png -profile " + ghostscript + "rommrgb.icc PNG24:romm.png", 0.5},
		{"grey.png", "convert solid.png" + grey + "-depth 8 grey.png", 0.5},
		{"adobe.jpg", "convert solid.png" + adobe + "adobe.jpg", 1},
		{"grey.jpg", "convert solid.png" + grey + "grey.jpg", 0.6},
		{"cmyk.jpg", "convert solid.png" + cmyk + "cmyk.jpg", 1},
		{"adobe.webp", "cwebp -lossless -metadata icc adobe.png -o adobe.webp", 0.5},
		{"adobe.bmp", "convert solid.png" + adobe + "adobe.bmp", 0.5},
		{"adobe.tif", "convert solid.png" + adobe + "adobe.tif", 0.5},
		{"planes.tif", "convert solid.png" + adobe + "-interlace Plane planes.tif", 0.5},
		{"cmyk.tif", "convert solid.png" + cmyk + "-compress LZW cmyk.tif", 0.6},
		{"adobe.avif", "avifenc -s 10 --lossless adobe.png adobe.avif", 0.5},
		{"adobe.heic", "heif-enc -p preset=ultrafast -q 95 adobe.png -o adobe.heic", 2},
	} {
		w.run(v.command)
		source := v.file
		if slices.Contains([]string{"adobe.avif", "adobe.heic", "adobe.bmp"}, v.file) {
			source = "adobe.png" // ImageMagick 6 is no reference for the profiles of these
		}
		w.expect(v.file, sampleSize, w.managedReference(source), v.tolerance)
	}
}

func TestColourTagsAreFollowed(t *testing.T) {
	w := newFixture(t)
	plain := w.read("solid.png")
	adobePoints := words(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000)
	w.write("adobe.png", withChunk(withChunk(plain, "gAMA", words(45471)), "cHRM", adobePoints))
	w.expect("adobe.png", sampleSize, w.managedReference("solid.png -profile "+adobeProfile), 0.5)
	w.write("linear.png", withChunk(plain, "gAMA", words(100000)))
	w.expect("linear.png", sampleSize, w.reference("solid.png -set colorspace RGB"), 0.5)

	p3 := w.reference("solid.png -set colorspace sRGB -colorspace RGB -color-matrix " +
		"1.2249,-0.2249,0,-0.0421,1.0421,0,-0.0196,-0.0786,1.0983")
	w.write("p3.png", withChunk(withChunk(plain, "gAMA", words(100000)), "cICP", []byte{12, 13, 0, 1}))
	w.expect("p3.png", sampleSize, p3, 0.5)
	w.run("avifenc -s 10 --lossless --cicp 12/13/0 solid.png p3.avif")
	w.expect("p3.avif", sampleSize, p3, 0.5)
}

func TestPicturesInSRGBKeepTheirExactPixels(t *testing.T) {
	w := newFixture(t)
	want := w.reference("solid.png")
	for i, profile := range []string{srgbProfile, ghostscript + "srgb.icc"} {
		name := fmt.Sprint(i, ".tif")
		w.run("convert solid.png -profile " + profile + " " + name)
		w.expect(name, sampleSize, want, 0)
	}
	plain := w.read("solid.png")
	for name, file := range map[string][]byte{
		"gamma.png":     withChunk(plain, "gAMA", words(45455)),
		"overruled.png": withChunk(withChunk(plain, "gAMA", words(100000)), "sRGB", []byte{0}),
		"coded.png":     withChunk(plain, "cICP", []byte{1, 13, 0, 1}),
	} {
		w.write(name, file)
		w.expect(name, sampleSize, want, 0)
	}
}

func TestDamagedColourDataIsIgnored(t *testing.T) {
	w := newFixture(t)
	plain := w.read("solid.png")
	want := w.reference("solid.png")
	for name, file := range map[string][]byte{
		"unpacked.png": withChunk(plain, "iCCP", []byte("name\x00\x00not zlib")),
		"zero.png":     withChunk(withChunk(plain, "gAMA", words(0)), "cHRM", words(0, 0, 1, 1, 1, 1, 1, 1)),
		"short.png":    withChunk(withChunk(plain, "cICP", []byte{12}), "cHRM", words(31270)),
	} {
		w.write(name, file)
		w.expect(name, sampleSize, want, 0)
	}
	w.run("cwebp -lossless solid.png -o plain.webp")
	adobe, err := os.ReadFile(adobeProfile)
	if err != nil {
		t.Fatal(err)
	}
	w.write("cut.icc", adobe[:400])
	// The last two are for other kinds of picture.
	for _, profile := range []string{"cut.icc", ghostscript + "default_cmyk.icc", ghostscript + "sgray.icc"} {
		w.run("webpmux -set icc " + profile + " plain.webp -o odd.webp")
		w.expect("odd.webp", sampleSize, want, 0)
	}
}

func TestJPEGProfileIsJoinedByItsNumbers(t *testing.T) {
	piece := func(number byte, text string) string {
		return "\xff\xe2\x00\x12ICC_PROFILE\x00" + string([]byte{number, 3}) + text
	}
	shuffled := "\xff\xd8" + piece(3, "ef") + piece(1, "ab") + piece(2, "cd")
	if got := jpegProfile([]byte(shuffled)); string(got) != "abcdef" {
		t.Errorf("got %q", got)
	}
	if got := jpegProfile([]byte("\xff\xd8" + piece(1, "ab") + piece(3, "ef"))); got != nil {
		t.Errorf("with a piece missing, got %q", got)
	}
}

func TestDensityIsRead(t *testing.T) {
	w := newFixture(t)
	w.run("convert solid.png -units PixelsPerInch -density 300x150 exif.tif")
	w.run("cwebp solid.png -o plain.webp")
	for _, command := range []string{
		"convert exif.tif a.png", "convert exif.tif a.jpg", "convert exif.tif a.bmp", "convert exif.tif a.tif",
		"convert exif.tif -units PixelsPerCentimeter metric.tif",
		"convert exif.tif -density 150x300 -orient RightTop turned.tif",
		"webpmux -set exif exif.tif plain.webp -o a.webp",
		"avifenc -s 10 --exif exif.tif solid.png a.avif",
	} {
		w.run(command)
		name := command[strings.LastIndex(command, " ")+1:]
		frame, err := Decode(bytes.NewReader(w.read(name)), name)
		if got := frame.Density.Per(1); err != nil || got != image.Pt(300, 150) {
			t.Errorf("%s has %v dpi, or: %v", name, got, err)
		}
	}
	for _, format := range []string{"PNG", "JPEG", "TIFF"} {
		frame, err := Decode(bytes.NewReader(w.run("convert solid.png "+format+":-")), format)
		if got := frame.Density.Per(1); err != nil || got != (image.Point{}) {
			t.Errorf("%s without a density has %v dpi, or: %v", format, got, err)
		}
	}
}

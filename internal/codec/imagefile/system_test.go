package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"strings"
	"testing"
)

func TestTIFFAndHEIFAreTurnedUpright(t *testing.T) {
	w := newFixture(t)
	turned := image.Pt(sampleSize.Y, sampleSize.X)
	orientations := []string{"TopRight", "BottomRight", "LeftTop", "RightTop", "RightBottom", "LeftBottom"}
	for _, orientation := range orientations {
		size := turned
		if strings.HasPrefix(orientation, "Top") || strings.HasPrefix(orientation, "Bottom") {
			size = sampleSize
		}
		want := w.reference("solid.png -orient " + orientation + " -auto-orient")
		for _, layout := range []string{"None", "Plane"} { // the second goes to libtiff
			name := orientation + layout + ".tif"
			w.run("convert solid.png -orient " + orientation + " -interlace " + layout + " " + name)
			w.expect(name, size, want, 0)
		}
	}
	w.write("exif", []byte(exifTurnRight+"\x00\x00\x00\x00"))
	w.run("avifenc -s 10 --lossless --irot 3 --exif exif solid.png turned.avif")
	w.expect("turned.avif", turned, w.reference("solid.png -rotate 90"), 0)
}

func TestHugeTIFFAndHEIFAreRefusedUndecoded(t *testing.T) {
	w := newFixture(t)
	w.run("avifenc -s 10 solid.png a.avif")
	avif := w.read("a.avif")
	copy(avif[bytes.Index(avif, []byte("ispe"))+8:], words(20000, 20000))
	files := map[string][]byte{"avif": avif}
	for _, format := range []string{"TIFF", "TIFF64"} {
		tags := readTIFFTags(w.run("convert solid.png -define tiff:endian=lsb " + format + ":-"))
		for _, tag := range []uint16{tagWidth, tagHeight} {
			value, _ := tags.values(tag)
			binary.LittleEndian.PutUint16(value, 20000)
		}
		files[format] = tags.file
	}
	for name, file := range files {
		_, err := Decode(bytes.NewReader(file), name)
		if err == nil || !strings.HasPrefix(err.Error(), name+" is 20000x20000, over the limit") {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestVideoIsNotTakenForHEIF(t *testing.T) {
	_, err := Decode(strings.NewReader("\x00\x00\x00\x18ftypmp42\x00\x00\x00\x00isommp42avif"), "a.mp4")
	if err == nil || !strings.HasPrefix(err.Error(), "a.mp4 is a video") {
		t.Errorf("got %v", err)
	}
}

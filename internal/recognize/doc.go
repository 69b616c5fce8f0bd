// Package recognize reads QR codes and text (OCR) from a picture.
//
// Codes finds QR codes itself and has gozxing decode them; that is in the files named qr*. Link checks whether a
// code's text is a safe web address. Text cleans a picture up and runs the tesseract program on it; that is in the
// files named ocr* and tesseract*.
package recognize

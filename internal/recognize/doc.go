// Package recognize reads QR codes and text (OCR) from a picture.
//
// Codes finds QR codes itself and has gozxing decode them; that is in the files named qr*. Link checks whether a
// code's text is a safe web address.
//
// Read finds the lines of text itself, and gives the tesseract program only those. Its steps, in files named ocr_*:
//
//  1. ink, background and rules make text in any colours white on black.
//  2. chains and strips group glyphs into pieces of lines, and textlike leaves out shapes and photographs.
//  3. sheet, readers and words have several copies of tesseract read the strips; spare tries the other languages.
//  4. place gives each word its glyphs, and noise drops what was no text.
//  5. order, gutters, columns and sections put the words in reading order.
//  6. pitch finds monospace text; spaces and marks correct the spaces and the punctuation.
//
// The files named page* turn the result into text.
package recognize

// Package rules owns the tests that read the source: who may import whom, and that every text is translated.
package rules

// Package appearance owns what the desktop asks of every program's look:
// its scale, light or dark, and whether things may move.
package appearance

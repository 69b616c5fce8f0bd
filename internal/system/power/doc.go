// Package power tells whether the computer runs on its battery.
package power

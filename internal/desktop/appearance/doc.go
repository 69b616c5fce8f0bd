// Package appearance reads the desktop's preferences: its scale, dark mode and reduced motion.
package appearance

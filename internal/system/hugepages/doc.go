// Package hugepages asks the system for memory in large pages. Page faults cost
// more than a grab and its conversion together, and much of the time to start.
package hugepages

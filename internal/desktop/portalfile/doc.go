// Package portalfile sees to it that the Screenshot portal's file is removed, even if its request is given up or its
// process is killed.
//
// The portal writes the whole desktop into Pictures, and names the file only to the connection that asked, and only
// while that is open. So a second process holds that connection too, and reads the answer if the first one does not.
package portalfile

// SweepArgument is the first argument of that second process, which must call Sweep.
const SweepArgument = "sweep-portal-file"

// Package win32 holds what the Windows ports of the other packages share: the
// calls that lxn/win and x/sys lack, and threads with a message loop or with COM.
package win32

package win32

import "golang.org/x/sys/windows"

var (
	user32   = windows.NewLazySystemDLL("user32.dll")
	gdi32    = windows.NewLazySystemDLL("gdi32.dll")
	kernel32 = windows.NewLazySystemDLL("kernel32.dll")
	shell32  = windows.NewLazySystemDLL("shell32.dll")
	d3d11    = windows.NewLazySystemDLL("d3d11.dll")
	dxgi     = windows.NewLazySystemDLL("dxgi.dll")
	dwmapi   = windows.NewLazySystemDLL("dwmapi.dll")
	shcore   = windows.NewLazySystemDLL("shcore.dll")
	ntdll    = windows.NewLazySystemDLL("ntdll.dll")
	wtsapi32 = windows.NewLazySystemDLL("wtsapi32.dll")
)

// The calls, by their names in the Windows SDK. Windows 10 has them all.
var (
	AttachConsole                 = kernel32.NewProc("AttachConsole")
	CallNextHookEx                = user32.NewProc("CallNextHookEx")
	CloseDesktop                  = user32.NewProc("CloseDesktop")
	CreateDXGIFactory1            = dxgi.NewProc("CreateDXGIFactory1")
	D3D11CreateDevice             = d3d11.NewProc("D3D11CreateDevice")
	DwmFlush                      = dwmapi.NewProc("DwmFlush")
	EnumThreadWindows             = user32.NewProc("EnumThreadWindows")
	FindWindowEx                  = user32.NewProc("FindWindowExW")
	GetAsyncKeyState              = user32.NewProc("GetAsyncKeyState")
	EnumClipboardFormats          = user32.NewProc("EnumClipboardFormats")
	GetSystemPowerStatus          = kernel32.NewProc("GetSystemPowerStatus")
	GetClipboardOwner             = user32.NewProc("GetClipboardOwner")
	GetCursorInfo                 = user32.NewProc("GetCursorInfo")
	GetDpiForSystem               = user32.NewProc("GetDpiForSystem")
	GetDpiForWindow               = user32.NewProc("GetDpiForWindow")
	GetLayeredWindowAttributes    = user32.NewProc("GetLayeredWindowAttributes")
	GetRegionData                 = gdi32.NewProc("GetRegionData")
	GetWindowDisplayAffinity      = user32.NewProc("GetWindowDisplayAffinity")
	GetWindowRgn                  = user32.NewProc("GetWindowRgn")
	GlobalSize                    = kernel32.NewProc("GlobalSize")
	SHParseDisplayName            = shell32.NewProc("SHParseDisplayName")
	InternalGetWindowText         = user32.NewProc("InternalGetWindowText")
	IsHungAppWindow               = user32.NewProc("IsHungAppWindow")
	OpenInputDesktop              = user32.NewProc("OpenInputDesktop")
	PrintWindow                   = user32.NewProc("PrintWindow")
	RegisterClipboardFormat       = user32.NewProc("RegisterClipboardFormatW")
	RegisterHotKey                = user32.NewProc("RegisterHotKey")
	SHAssocEnumHandlers           = shell32.NewProc("SHAssocEnumHandlers")
	SHCreateItemFromParsingName   = shell32.NewProc("SHCreateItemFromParsingName")
	SHFileOperation               = shell32.NewProc("SHFileOperationW")
	SHOpenFolderAndSelectItems    = shell32.NewProc("SHOpenFolderAndSelectItems")
	SHQueryUserNotificationState  = shell32.NewProc("SHQueryUserNotificationState")
	SendMessageTimeout            = user32.NewProc("SendMessageTimeoutW")
	SendNotifyMessage             = user32.NewProc("SendNotifyMessageW")
	SetConsoleCtrlHandler         = kernel32.NewProc("SetConsoleCtrlHandler")
	SetLayeredWindowAttributes    = user32.NewProc("SetLayeredWindowAttributes")
	SetProcessDpiAwarenessContext = user32.NewProc("SetProcessDpiAwarenessContext")
	SetWindowDisplayAffinity      = user32.NewProc("SetWindowDisplayAffinity")
	SetWindowRgn                  = user32.NewProc("SetWindowRgn")
	SetWindowsHookEx              = user32.NewProc("SetWindowsHookExW")
	UnhookWindowsHookEx           = user32.NewProc("UnhookWindowsHookEx")
	UnregisterHotKey              = user32.NewProc("UnregisterHotKey")
	VkKeyScan                     = user32.NewProc("VkKeyScanW")
	WindowFromPoint               = user32.NewProc("WindowFromPoint")
	WTSQuerySessionInformation    = wtsapi32.NewProc("WTSQuerySessionInformationW")

	displayConfigGetDeviceInfo  = user32.NewProc("DisplayConfigGetDeviceInfo")
	enumDisplayMonitors         = user32.NewProc("EnumDisplayMonitors")
	getDisplayConfigBufferSizes = user32.NewProc("GetDisplayConfigBufferSizes")
	getDpiForMonitor            = shcore.NewProc("GetDpiForMonitor")
	queryDisplayConfig          = user32.NewProc("QueryDisplayConfig")
	unregisterClass             = user32.NewProc("UnregisterClassW")
)

// These are not in the SDK, so check each with Find before calling it.
var (
	GetWindowBand             = user32.NewProc("GetWindowBand")
	HungWindowFromGhostWindow = user32.NewProc("HungWindowFromGhostWindow")
	NtQueryWnfStateData       = ntdll.NewProc("NtQueryWnfStateData")
)

// Call calls a function and returns its result. It ignores GetLastError.
//
//go:uintptrescapes
func Call(proc *windows.LazyProc, args ...uintptr) uintptr {
	result, _, _ := proc.Call(args...)
	return result
}

// True calls a function that returns a BOOL, of which only the low half of the register counts.
//
//go:uintptrescapes
func True(proc *windows.LazyProc, args ...uintptr) bool { return uint32(Call(proc, args...)) != 0 }

// Text returns a string as Windows takes it. One that holds a zero becomes empty, and so names nothing.
func Text(s string) *uint16 {
	if text, err := windows.UTF16PtrFromString(s); err == nil {
		return text
	}
	return new(uint16)
}

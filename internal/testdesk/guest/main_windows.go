// Guest plays the other programs on a Windows desktop under test.
//
//	guest window FILE.png X Y H shows a picture in a window H high, in which a click of the wheel scrolls it by
//	                            40 pixels, and prints a line for each key, click and turn of the wheel
//	guest hotkey FILE           holds Print Screen, and then makes the file
//	guest paste FORMAT          prints the clipboard in a format, given by number or name
//	guest shows TITLE           fails unless a window with that title is visible
//	guest steal                 gives the keyboard to the topmost of its windows, as a program that starts may
//	guest open PROGRAM          starts it with no streams, as a double click does
package main

import (
	"errors"
	"fmt"
	"image/png"
	"os"
	"runtime"
	"strconv"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

func main() {
	runtime.LockOSThread()
	var err error
	args := os.Args[2:]
	switch os.Args[1] {
	case "window":
		x, _ := strconv.Atoi(args[1])
		y, _ := strconv.Atoi(args[2])
		height, _ := strconv.Atoi(args[3])
		err = window(args[0], int32(x), int32(y), int32(height))
	case "hotkey":
		if !win32.True(win32.RegisterHotKey, 0, 1, 0, win.VK_SNAPSHOT) {
			err = errors.New("the key is taken")
			break
		}
		err = os.WriteFile(args[0], nil, 0o600)
		if err == nil {
			pump()
		}
	case "open":
		start := windows.StartupInfo{
			Cb:    uint32(unsafe.Sizeof(windows.StartupInfo{})),
			Flags: windows.STARTF_USESTDHANDLES,
		}
		err = windows.CreateProcess(win32.Text(args[0]), nil, nil, nil, false, windows.DETACHED_PROCESS,
			nil, nil, &start, new(windows.ProcessInformation))
	case "steal":
		win32.Activate(win.FindWindow(win32.Text("StandIn"), nil))
	case "shows":
		if !win.IsWindowVisible(win.FindWindow(nil, win32.Text(args[0]))) {
			err = errors.New("no such window shows")
		}
	case "paste":
		err = paste(args[0])
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func pump() {
	var m win.MSG
	for win.GetMessage(&m, 0, 0, 0) > 0 {
		win.DispatchMessage(&m)
	}
}

// load returns a device context that holds a picture.
func load(path string) (dc win.HDC, width, height int32, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, 0, 0, err
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		return 0, 0, 0, err
	}
	size := picture.Bounds().Size()
	header := win.BITMAPINFOHEADER{
		BiSize:     40,
		BiWidth:    int32(size.X),
		BiHeight:   -int32(size.Y),
		BiPlanes:   1,
		BiBitCount: 32,
	}
	var memory unsafe.Pointer
	dc = win.CreateCompatibleDC(0)
	win.SelectObject(dc, win.HGDIOBJ(win.CreateDIBSection(dc, &header, win.DIB_RGB_COLORS, &memory, 0, 0)))
	pixels := unsafe.Slice((*uint32)(memory), size.X*size.Y)
	for i := range pixels {
		r, g, b, _ := picture.At(i%size.X, i/size.X).RGBA()
		pixels[i] = r>>8<<16 | g>>8<<8 | b>>8
	}
	return dc, int32(size.X), int32(size.Y), nil
}

func window(path string, x, y, height int32) error {
	var top int32
	picture, width, length, err := load(path)
	if err != nil {
		return err
	}
	class := win.WNDCLASSEX{
		LpszClassName: win32.Text("StandIn"),
		HCursor:       win.LoadCursor(0, win.MAKEINTRESOURCE(win.IDC_ARROW)),
	}
	class.CbSize = uint32(unsafe.Sizeof(class))
	class.LpfnWndProc = windows.NewCallback(func(window win.HWND, kind uint32, w, l uintptr) uintptr {
		switch kind {
		case win.WM_PAINT:
			var paint win.PAINTSTRUCT
			win.BitBlt(win.BeginPaint(window, &paint), 0, 0, width, height, picture, 0, top, win.SRCCOPY)
			win.EndPaint(window, &paint)
		case win.WM_MOUSEWHEEL:
			const unitsPerPixel = 3
			top = max(0, min(top-int32(int16(w>>16))/unitsPerPixel, length-height))
			win.InvalidateRect(window, nil, false)
			fmt.Println("wheel")
		case win.WM_KEYDOWN:
			fmt.Printf("key %c\n", rune(w))
		case win.WM_LBUTTONUP:
			fmt.Println("click")
		}
		return win.DefWindowProc(window, kind, w, l)
	})
	win.RegisterClassEx(&class)
	title := win32.Text(`Grüße: <a|b>?`)
	const style = win.WS_POPUP | win.WS_VISIBLE
	created := win.CreateWindowEx(0, class.LpszClassName, title, style, x, y, width, height, 0, 0, 0, nil)
	win.SetForegroundWindow(created)
	pump()
	return nil
}

func paste(name string) error {
	format, err := strconv.Atoi(name)
	if err != nil {
		format = int(uint32(win32.Call(win32.RegisterClipboardFormat, uintptr(unsafe.Pointer(win32.Text(name))))))
	}
	for !win.OpenClipboard(0) { // the test has a time limit
		time.Sleep(5 * time.Millisecond)
	}
	defer win.CloseClipboard()
	memory := win.HGLOBAL(win.GetClipboardData(uint32(format)))
	if memory == 0 {
		return errors.New("not on the clipboard")
	}
	size := win32.Call(windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalSize"), uintptr(memory))
	_, err = os.Stdout.Write(unsafe.Slice((*byte)(win.GlobalLock(memory)), size))
	return err
}

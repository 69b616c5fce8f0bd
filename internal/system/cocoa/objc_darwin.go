package cocoa

import (
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"
	"github.com/ebitengine/purego/objc"
)

// Object is an Objective-C object or class. A message to the zero value does nothing and returns zero.
type Object uintptr

// loadFrameworks loads the frameworks that every Mac has, so that their symbols and classes are found.
var loadFrameworks = sync.OnceFunc(func() {
	for _, name := range []string{"AppKit", "Carbon", "CoreGraphics"} {
		err := loadFramework(name)
		if err != nil {
			panic(err)
		}
	}
})

func loadFramework(name string) error {
	_, err := purego.Dlopen("/System/Library/Frameworks/"+name+".framework/"+name, purego.RTLD_LAZY|purego.RTLD_GLOBAL)
	return err
}

// constant returns the object that a global variable of the system holds.
func constant(name string) Object {
	loadFrameworks()
	address, err := purego.Dlsym(purego.RTLD_DEFAULT, name)
	if err != nil {
		panic(err) // the name is wrong
	}
	return **(**Object)(unsafe.Pointer(&address))
}

// release frees what a function with Create or Copy in its name has returned. It must not be zero.
func release(o Object) { Func[func(Object)]("CFRelease")(o) }

// Func returns a C function of the system, whose signature F must be.
func Func[F any](name string) (f F) {
	loadFrameworks()
	purego.RegisterLibFunc(&f, purego.RTLD_DEFAULT, name)
	return f
}

// Class returns a class, or zero if there is none of that name.
func Class(name string) Object {
	loadFrameworks()
	return Object(objc.GetClass(name))
}

// Subclass returns a class of ours with one method, and makes it if need be. Call it on the main thread.
func Subclass[F any](name, parent, selector string, method F) Object {
	if class := Class(name); class != 0 {
		return class
	}
	methods := []objc.MethodDef{{Cmd: objc.RegisterName(selector), Fn: method}}
	class, err := objc.RegisterClass(name, objc.Class(Class(parent)), nil, nil, methods)
	if err != nil {
		panic(err) // the method's signature is wrong
	}
	return Object(class)
}

// Send sends a message that returns an object or nothing.
// Each argument must have its C type: float64 for CGFloat, int for NSInteger.
func (o Object) Send(selector string, args ...any) Object { return Get[Object](o, selector, args...) }

// Get sends a message that returns a T.
func Get[T any](o Object, selector string, args ...any) T {
	return objc.Send[T](objc.ID(o), objc.RegisterName(selector), args...)
}

// Pool runs f and frees what was autoreleased meanwhile. A pool belongs to one thread.
func Pool(f func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer Class("NSAutoreleasePool").Send("new").Send("drain")
	f()
}

// String returns an autoreleased NSString.
func String(text string) Object {
	valid := strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "")
	return Class("NSString").Send("stringWithUTF8String:", valid)
}

// Data returns an autoreleased NSData with a copy of the bytes.
func Data(data []byte) Object {
	return Class("NSData").Send("dataWithBytes:length:", unsafe.SliceData(data), len(data))
}

// Bytes returns a copy of what an NSData holds.
func (o Object) Bytes() []byte {
	data := make([]byte, Get[int](o, "length"))
	o.Send("getBytes:length:", unsafe.SliceData(data), len(data))
	return data
}

// FileURL returns an autoreleased NSURL for an absolute path.
func FileURL(path string) Object {
	const selector = "fileURLWithFileSystemRepresentation:isDirectory:relativeToURL:"
	return Class("NSURL").Send(selector, path, false, Object(0))
}

// Text returns what an NSString holds.
func (o Object) Text() string { return Get[string](o, "UTF8String") }

// Items returns what an NSArray holds.
func (o Object) Items() []Object {
	items := make([]Object, Get[int](o, "count"))
	for i := range items {
		items[i] = o.Send("objectAtIndex:", i)
	}
	return items
}

// Number returns an NSDictionary's number or truth value for a key, or 0.
func (o Object) Number(key string) int { return Get[int](o.value(key), "integerValue") }

func (o Object) float(key string) float64 { return Get[float64](o.value(key), "doubleValue") }

func (o Object) value(key string) Object { return o.Send("objectForKey:", String(key)) }

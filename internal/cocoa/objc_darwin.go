package cocoa

import (
	"runtime"
	"strings"
	"sync"

	"github.com/ebitengine/purego"
	"github.com/ebitengine/purego/objc"
)

// Object is an Objective-C object or class. A message to the zero value does nothing and returns zero.
type Object uintptr

// loadFrameworks makes their symbols and classes known. Every Mac has them.
var loadFrameworks = sync.OnceFunc(func() {
	for _, name := range []string{"AppKit", "Carbon", "CoreGraphics"} {
		if _, err := purego.Dlopen("/System/Library/Frameworks/"+name+".framework/"+name, purego.RTLD_LAZY|purego.RTLD_GLOBAL); err != nil {
			panic(err)
		}
	}
})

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

// Subclass returns a class of ours with one method, and makes it if need be. It belongs to the main thread.
func Subclass[F any](name, parent, selector string, method F) Object {
	if class := Class(name); class != 0 {
		return class
	}
	class, err := objc.RegisterClass(name, objc.Class(Class(parent)), nil, nil, []objc.MethodDef{{Cmd: objc.RegisterName(selector), Fn: method}})
	if err != nil {
		panic(err) // the method's signature is wrong
	}
	return Object(class)
}

// Send sends a message that returns an object or nothing. Each argument must have its C type: float64 for CGFloat, int for NSInteger.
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
	return Class("NSString").Send("stringWithUTF8String:", strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", ""))
}

// FileURL returns an autoreleased NSURL for an absolute path.
func FileURL(path string) Object {
	return Class("NSURL").Send("fileURLWithFileSystemRepresentation:isDirectory:relativeToURL:", path, false, Object(0))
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
func (o Object) Number(key string) int {
	return Get[int](o.Send("objectForKey:", String(key)), "integerValue")
}
